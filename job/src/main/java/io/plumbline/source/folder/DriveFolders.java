package io.plumbline.source.folder;

import static io.plumbline.source.folder.FolderContents.isScans;
import static io.plumbline.source.folder.FolderContents.name;
import static java.util.stream.Collectors.groupingBy;

import io.plumbline.packet.StreamKind;
import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import io.plumbline.source.kitti.KittiDrive;
import io.plumbline.source.recognise.LogFormat;
import io.plumbline.source.recognise.Unreadable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the drives and logs in folder trees, checks that they can be read, and names them. */
public final class DriveFolders {
  private final Layers layers;
  private final Predicate<Path> otherFormats;
  private final Map<Path, Boolean> holdsDrive = new HashMap<>();
  private final LogFiles logs = new LogFiles();
  private final List<DriveFolder> drives = new ArrayList<>();

  private DriveFolders(Layers layers, Predicate<Path> otherFormats) {
    this.layers = layers;
    this.otherFormats = otherFormats;
  }

  public static List<DriveFolder> find(List<Path> inputs) {
    return find(inputs, Layers.NONE);
  }

  /**
   * Each drive once, however many inputs or links lead to it, in order of vehicle and drive.
   *
   * @throws InputException for an input with no drive, a missing column or an unusable setting
   */
  public static List<DriveFolder> find(List<Path> inputs, Layers layers) {
    return find(inputs, layers, file -> false);
  }

  /**
   * Likewise, for inputs that may hold recordings of other formats too.
   *
   * @param otherFormats is offered each path outside a drive's folder, and says if it takes it
   */
  public static List<DriveFolder> find(
      List<Path> inputs, Layers layers, Predicate<Path> otherFormats) {
    DriveFolders search = new DriveFolders(layers, otherFormats);
    for (Path input : inputs) {
      if (otherFormats.test(input)) {
        continue;
      }
      if (Files.exists(input) && !Files.isDirectory(input)) {
        search.addFile(input);
      } else {
        search.logs.finish(input, search.visit(input));
      }
    }
    search.drives.addAll(search.logs.drives(layers));
    return withDistinctNames(search.drives);
  }

  /** A log or a table that the user named. */
  private void addFile(Path file) {
    boolean noTable = LogFormat.of(file).isPresent() || Unreadable.isBinary(file);
    List<StreamKind> streams = noTable ? List.of() : StreamTables.of(file);
    if (streams.isEmpty()) {
      logs.addNamed(file);
      return;
    }
    try {
      if (holdsDrive.putIfAbsent(file.toRealPath(), true) == null) {
        drives.add(FolderContents.describeTable(file.toRealPath(), streams, layers));
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private boolean visit(Path folder) {
    try {
      Path real = folder.toRealPath();
      Boolean known = holdsDrive.putIfAbsent(real, false);
      if (known != null) {
        return known;
      }
      List<Path> entries;
      try (Stream<Path> listing = Files.list(folder)) {
        entries = listing.filter(entry -> !name(entry).startsWith(".")).sorted().toList();
      }
      boolean found =
          entries.stream().anyMatch(entry -> StreamTables.isSensor(entry) || isScans(entry))
              || entries.stream().anyMatch(LogFiles::standsForGnss)
              || !new KittiDrive(real).origins().isEmpty();
      boolean isDrive = found;
      if (isDrive) {
        drives.add(FolderContents.describe(folder, entries, layers));
      }
      for (Path entry : entries) {
        found |= (!isDrive && otherFormats.test(entry)) || logs.offer(entry, isDrive);
      }
      for (Path entry : entries) {
        found |= Files.isDirectory(entry) && !isScans(entry) && visit(entry);
      }
      holdsDrive.put(real, found);
      return found;
    } catch (IOException e) {
      throw InputException.of(folder, e);
    } catch (UncheckedIOException e) {
      throw InputException.of(folder, new IOException(e.getMessage(), e));
    }
  }

  /** Drives that share their names get as much of their paths as tells them apart. */
  private static List<DriveFolder> withDistinctNames(List<DriveFolder> drives) {
    List<DriveFolder> named = new ArrayList<>(drives);
    boolean clash = true;
    for (int depth = 1; clash; depth++) {
      Map<List<String>, List<DriveFolder>> byName =
          named.stream().collect(groupingBy(DriveFolders::names));
      clash = byName.size() < named.size();
      for (int i = 0; i < named.size(); i++) {
        if (byName.getOrDefault(names(named.get(i)), List.of()).size() > 1) {
          DriveFolder drive = drives.get(i);
          String tail = lastNames(drive.path(), depth);
          boolean namedByFolder = drive.drive().equals(lastNames(drive.path(), 1));
          named.set(i, drive.renamedTo(namedByFolder ? tail : drive.drive() + " (" + tail + ")"));
        }
      }
    }
    named.sort(Comparator.comparing(DriveFolder::vehicle).thenComparing(DriveFolder::drive));
    return List.copyOf(named);
  }

  private static List<String> names(DriveFolder drive) {
    return List.of(drive.vehicle(), drive.drive());
  }

  static String lastNames(Path path, int count) {
    int length = path.getNameCount();
    return (count > length ? path : path.subpath(length - count, length)).toString();
  }
}
