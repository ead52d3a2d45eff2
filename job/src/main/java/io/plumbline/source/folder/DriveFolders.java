package io.plumbline.source.folder;

import static java.util.stream.Collectors.groupingBy;

import io.plumbline.packet.StreamKind;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Layers;
import io.plumbline.settings.Settings;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.yaml.SettingsFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the drives in folder trees, checks that they can be read, and names them. */
public final class DriveFolders {
  private static final Set<String> SENSOR_FILES =
      Set.of(
          "imu.csv",
          "gnss.csv",
          "speed.csv",
          "mag.csv",
          "attitude.csv",
          "radar.csv",
          "poles.csv",
          "pseudoranges.csv");
  private static final Set<String> FOR_SCORING = Set.of("truth.csv", "faults.csv");
  private static final String SCANS = "lidar";

  private final Layers layers;
  private final Map<Path, Boolean> holdsDrive = new HashMap<>();
  private final List<DriveFolder> drives = new ArrayList<>();

  private DriveFolders(Layers layers) {
    this.layers = layers;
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
    DriveFolders search = new DriveFolders(layers);
    for (Path input : inputs) {
      if (Files.exists(input) && !Files.isDirectory(input)) {
        throw new InputException(input + ": this is a file; give the drive's folder");
      }
      if (!search.visit(input)) {
        throw new InputException(
            input + ": no drive here. A drive is a folder with gnss.csv, imu.csv or speed.csv");
      }
    }
    return withDistinctNames(search.drives);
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
          entries.stream().anyMatch(entry -> SENSOR_FILES.contains(name(entry)) || isScans(entry));
      if (found) {
        drives.add(describe(real, entries));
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

  /** A folder named lidar may just as well hold the drives that have LiDAR. */
  private static boolean isScans(Path entry) {
    if (!name(entry).equals(SCANS) || !Files.isDirectory(entry)) {
      return false;
    }
    try (Stream<Path> listing = Files.list(entry)) {
      return listing.anyMatch(scan -> name(scan).endsWith(".bin") || name(scan).endsWith(".pcd"));
    } catch (IOException e) {
      throw InputException.of(entry, e);
    }
  }

  private DriveFolder describe(Path real, List<Path> entries) throws IOException {
    if (!real.toFile().isDirectory()) {
      // The path did not survive as text, which is how the job will get it.
      throw new InputException(
          real + ": the name is not valid in this locale; set LC_ALL=C.UTF-8, or rename it");
    }
    Map<String, String> own = Map.of();
    Map<StreamKind, String> files = new EnumMap<>(StreamKind.class);
    List<String> unused = new ArrayList<>();
    long bytes = 0;
    for (Path entry : entries) {
      String name = name(entry);
      StreamKind stream =
          name.endsWith(".csv") ? StreamKind.labelled(name.replace(".csv", "")).orElse(null) : null;
      if (stream != null) {
        try (CsvReader csv = RowParser.open(entry, stream)) {
          unreadColumns(csv, stream).forEach(column -> unused.add(name + " column " + column));
        }
        if (files.put(stream, real.resolve(entry.getFileName()).toString()) != null) {
          throw new InputException(entry + ": the folder has another " + name + "; keep one");
        }
        bytes += Files.size(entry);
      } else if (name.equals("vehicle.yaml")) {
        own = SettingsFile.read(entry);
      } else if (isScans(entry)) {
        unused.add(entry.getFileName() + "/");
      } else if (name.matches(".*\\.(csv(\\..*)?|ya?ml)") && !FOR_SCORING.contains(name)) {
        unused.add(entry.getFileName().toString());
      }
    }
    Settings settings = layers.around(own);
    String vehicle = settings.get(JobSettings.VEHICLE);
    String drive = settings.get(JobSettings.DRIVE);
    return new DriveFolder(
        real.toString(),
        vehicle.isEmpty() ? lastNames(real, 1) : vehicle,
        drive.isEmpty() ? lastNames(real, 1) : drive,
        false,
        own,
        layers,
        files,
        unused,
        bytes);
  }

  /** Worth naming, since a misspelt optional column would otherwise pass unseen. */
  private static List<String> unreadColumns(CsvReader csv, StreamKind stream) {
    List<Integer> read = stream.columns().stream().map(each -> csv.column(each.name())).toList();
    List<String> header = csv.header();
    return IntStream.range(0, header.size())
        .filter(index -> !read.contains(index) && !header.get(index).isEmpty())
        .mapToObj(header::get)
        .toList();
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

  private static String lastNames(Path path, int count) {
    int length = path.getNameCount();
    return (count > length ? path : path.subpath(length - count, length)).toString();
  }

  private static String name(Path entry) {
    return String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
  }
}
