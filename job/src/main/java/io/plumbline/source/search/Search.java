package io.plumbline.source.search;

import io.plumbline.settings.Layers;
import io.plumbline.source.Backlog;
import io.plumbline.source.InputException;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import java.nio.file.Path;
import java.util.List;

/** Turns a run's inputs into its backlog. */
public final class Search {
  private Search() {}

  public static Backlog find(List<String> inputs, Layers layers, Selection selection) {
    List<DriveFolder> folders =
        DriveFolders.find(inputs.stream().map(Path::of).toList(), layers).stream()
            .filter(folder -> selection.takes(folder.vehicle(), folder::span))
            .toList();
    if (folders.isEmpty()) {
      throw new InputException("no drive fits --vehicle, --from and --to");
    }
    return new Backlog(folders, folders.stream().map(DriveFolder::described).toList(), List.of());
  }
}
