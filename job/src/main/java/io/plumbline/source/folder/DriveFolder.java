package io.plumbline.source.folder;

import io.plumbline.packet.StreamKind;
import io.plumbline.settings.Layers;
import io.plumbline.source.Recording;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One drive's folder, whose headers and settings have been checked.
 *
 * @param source the folder's real path
 * @param renamed whether the drive's name was made longer, to keep it apart from another input
 * @param settings those of its vehicle.yaml
 * @param files the path of each stream's file
 * @param unused the data files and columns that nothing reads
 * @param bytes the size of {@code files}
 */
public record DriveFolder(
    String source,
    String vehicle,
    String drive,
    boolean renamed,
    Map<String, String> settings,
    Layers layers,
    Map<StreamKind, String> files,
    List<String> unused,
    long bytes)
    implements Recording {

  public Path path() {
    return Path.of(source);
  }

  @Override
  public Reader open() {
    return new FolderReader(this);
  }

  DriveFolder renamedTo(String name) {
    return new DriveFolder(source, vehicle, name, true, settings, layers, files, unused, bytes);
  }
}
