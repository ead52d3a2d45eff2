package io.plumbline.source.search;

import static java.util.stream.Collectors.toSet;

import io.plumbline.settings.Layers;
import io.plumbline.source.Backlog;
import io.plumbline.source.InputException;
import io.plumbline.source.RecordedDrive;
import io.plumbline.source.Recording;
import io.plumbline.source.archive.Archives;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.store.Locations;
import io.plumbline.source.store.StoreFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns a run's inputs into its backlog. */
public final class Search {
  private final Set<Path> archiveFiles = new HashSet<>();

  private Search() {}

  /** Each input is a local path or a URI, of a drive's folder, an archive or a tree of them. */
  public static Backlog find(List<String> inputs, Layers layers, Selection selection) {
    try {
      return new Search().among(inputs.stream().map(Locations::path).toList(), layers, selection);
    } catch (StoreFailure e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private Backlog among(List<Path> inputs, Layers layers, Selection selection) {
    List<DriveFolder> folders = DriveFolders.find(inputs, layers, this::takesArchive);
    Backlog archived =
        Archives.find(
            archiveFiles,
            folders.stream().map(each -> List.of(each.vehicle(), each.drive())).collect(toSet()),
            (vehicle, span) -> selection.takes(vehicle, () -> span));
    List<Recording> recordings = new ArrayList<>(archived.recordings());
    List<RecordedDrive> drives = new ArrayList<>(archived.drives());
    for (DriveFolder folder : folders) {
      if (selection.takes(folder.vehicle(), folder::span)) {
        recordings.add(folder);
        drives.add(folder.described());
      }
    }
    if (drives.isEmpty()) {
      throw new InputException(
          selection.equals(Selection.ALL)
              ? archiveFiles.stream().sorted().findFirst().orElseThrow()
                  + ": no packet of a drive can be read from it, or from any other archive"
              : "no drive fits --vehicle, --from and --to");
    }
    drives.sort(Comparator.comparing(RecordedDrive::vehicle).thenComparing(RecordedDrive::drive));
    return new Backlog(recordings, drives, archived.archives());
  }

  private boolean takesArchive(Path file) {
    if (!Archives.isArchive(file)) {
      return false;
    }
    try {
      archiveFiles.add(file.toRealPath());
      return true;
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }
}
