package io.plumbline.source.folder;

import io.plumbline.packet.StreamKind;
import io.plumbline.settings.GmmSettings;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Layers;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.Settings;
import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.CsvFiles;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.source.kitti.KittiDrive;
import io.plumbline.source.log.LogSurvey;
import io.plumbline.source.planar.PlaneFile;
import io.plumbline.source.planar.SweepFile;
import io.plumbline.source.recognise.LogFormat;
import io.plumbline.source.scan.ScanFolder;
import io.plumbline.source.store.Locations;
import io.plumbline.source.yaml.SettingsFile;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Sorts out what one drive's folder holds. A stream's CSV file goes before its other forms. */
final class FolderContents {

  /** Notepad adds .txt unasked. */
  private static final List<String> SETTINGS =
      List.of("vehicle.yaml", "vehicle.yml", "vehicle.yaml.txt");

  private final Path real;
  private final Map<String, String> own = new HashMap<>();
  private final Map<StreamKind, String> files = new EnumMap<>(StreamKind.class);
  private final Map<StreamKind, Feed.Origin> frames = new EnumMap<>(StreamKind.class);
  private final List<String> unused = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private Path source;
  private Path namesake;
  private long bytes;
  private boolean hasSettings;

  private FolderContents(Path real) {
    this.real = real;
    source = real;
    namesake = real;
  }

  /** Checks the headers and settings of the drive at {@code folder}, and names it. */
  static DriveFolder describe(Path folder, List<Path> entries, Layers layers) throws IOException {
    FolderContents contents = new FolderContents(survivingAsText(folder.toRealPath()));
    for (Path entry : entries) {
      contents.addFile(entry);
    }
    entries.stream().filter(FolderContents::isScans).forEach(contents::addScans);
    contents.addKitti(folder);
    contents.addReceiverLog(entries, layers);
    contents.addRinex(entries, layers);
    contents.addPlanar(entries, layers);
    return contents.drive(layers, contents.unused);
  }

  /**
   * A log as a drive, with the settings, the plane map and the start of the folder that it lies in.
   */
  static DriveFolder describeLog(LogFormat format, List<Path> parts, Layers layers)
      throws IOException {
    Path first = survivingAsText(parts.get(0));
    FolderContents contents = new FolderContents(Objects.requireNonNull(first.getParent()));
    contents.source = first;
    contents.namesake = format.fillsItsFolder(parts) ? contents.real : first;
    contents.addSettingsBeside(first);
    contents.addLog(format, parts, layers);
    Path start = first.resolveSibling("start.csv");
    if (contents.frames.containsKey(StreamKind.LINES) && Files.exists(start)) {
      contents.addFile(start);
    }
    contents.addPlanar(List.of(), layers);
    return contents.drive(layers, contents.unused);
  }

  /** One table as a drive, with the settings and the plane map of the folder that it lies in. */
  static DriveFolder describeTable(Path file, List<StreamKind> streams, Layers layers)
      throws IOException {
    FolderContents contents =
        new FolderContents(Objects.requireNonNull(survivingAsText(file).getParent()));
    contents.source = file;
    contents.namesake = file;
    contents.addSettingsBeside(file);
    if (!StreamTables.isSweeps(file)) {
      contents.addTable(file, streams);
    }
    contents.addPlanar(List.of(file), layers);
    return contents.drive(layers, contents.unused);
  }

  private void addSettingsBeside(Path file) throws IOException {
    for (String name : SETTINGS) {
      if (Files.exists(file.resolveSibling(name))) {
        addFile(file.resolveSibling(name));
      }
    }
  }

  /** The job will get the path as text. */
  private static Path survivingAsText(Path real) {
    if (real.getFileSystem().equals(FileSystems.getDefault()) && !real.toFile().exists()) {
      throw new InputException(
          real + ": the name is not valid in this locale; set LC_ALL=C.UTF-8, or rename it");
    }
    return real;
  }

  /** A folder named lidar may just as well hold the drives that have LiDAR. */
  static boolean isScans(Path entry) {
    return name(entry).equals("lidar")
        && Files.isDirectory(entry)
        && !FrameFeed.files(entry, ".bin", ".pcd").isEmpty();
  }

  static String name(Path entry) {
    return String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
  }

  private void addFile(Path entry) throws IOException {
    String name = name(entry);
    StreamKind stream = StreamTables.named(entry).orElse(null);
    if (stream != null && files.containsKey(stream)) {
      Path other = Locations.path(files.get(stream));
      if (name(other).equals(name)) {
        throw new InputException(entry + ": the folder has another " + name + "; keep one");
      }
      unused.add("%s (%s is used instead)".formatted(entry.getFileName(), other.getFileName()));
    } else if (stream != null && stream != StreamKind.PLANES) {
      addTable(entry, List.of(stream));
    } else if (SETTINGS.contains(name) && !hasSettings) {
      own.putAll(SettingsFile.read(entry));
      hasSettings = true;
    } else if (name.matches(".*\\.([ct]sv(\\..*)?|ya?ml|avro)")
        && !StreamTables.isForScoring(entry)) {
      unused.add(entry.getFileName().toString()); // unless addPlanar finds its use
    } else if (name.equals("lidar") && !isScans(entry)) {
      unused.add(entry.getFileName() + "/ (it has no .bin or .pcd files)");
    }
  }

  private void addTable(Path entry, List<StreamKind> streams) throws IOException {
    StreamTables.unreadColumns(entry, streams)
        .forEach(column -> unused.add(name(entry) + " column " + column));
    for (StreamKind stream : streams) {
      files.put(stream, real.resolve(entry.getFileName()).toString());
      bytes += Files.size(entry);
    }
  }

  private void addScans(Path entry) {
    ScanFolder scans = new ScanFolder(real.resolve(entry.getFileName()).toString());
    List<Path> scanFiles = scans.files();
    if (add(StreamKind.POLES, scans, entry.getFileName() + "/", scanFiles)) {
      int others = FrameFeed.files(entry, "").size() - scanFiles.size();
      if (others > 0) {
        unused.add("%d in %s/ (not .bin or .pcd)".formatted(others, entry.getFileName()));
      }
    }
  }

  private void addKitti(Path reachedAs) {
    KittiDrive kitti = new KittiDrive(real);
    for (KittiDrive.Origin origin : kitti.origins()) {
      if (add(origin.stream(), origin, origin.name() + "/", origin.files())) {
        kitti.settings(origin, reachedAs).forEach(own::putIfAbsent);
      }
    }
  }

  /** An NMEA log or an RTKLIB solution gives the fixes, unless another file does. */
  private void addReceiverLog(List<Path> entries, Layers layers) throws IOException {
    boolean hasFixes = files.containsKey(StreamKind.GNSS) || frames.containsKey(StreamKind.GNSS);
    Map<Path, LogFormat> logs = LogFiles.among(entries, LogFormat::isFixesAlone);
    Path chosen = hasFixes || logs.isEmpty() ? null : LogFiles.choose(real, logs.keySet());
    for (Map.Entry<Path, LogFormat> log : logs.entrySet()) {
      String name = String.valueOf(log.getKey().getFileName());
      if (log.getKey().equals(chosen)) {
        unused.remove(name);
        addLog(log.getValue(), List.of(real.resolve(name)), layers);
        notes.set(0, name + ", " + notes.get(0));
      } else {
        unused.add(name + " (another file gives the fixes)");
      }
    }
  }

  /** A RINEX observation file gives the pseudoranges, if nothing else could. */
  private void addRinex(List<Path> entries, Layers layers) throws IOException {
    Set<Path> logs = LogFiles.among(entries, LogFormat.RINEX::equals).keySet();
    for (Path log : logs) {
      if (logs.size() == 1 && !files.containsKey(StreamKind.PSEUDORANGES)) {
        addLog(LogFormat.RINEX, List.of(real.resolve(log.getFileName())), layers);
      } else {
        unused.add(log.getFileName() + " (a drive takes its pseudoranges from one file alone)");
      }
    }
  }

  private void addLog(LogFormat format, List<Path> parts, Layers layers) throws IOException {
    DriveFolder rest = drive(layers, new ArrayList<>());
    Set<String> declared = new HashSet<>(own.keySet());
    declared.addAll(layers.overrides().keySet());
    LogSurvey survey =
        format.survey(
            parts, new LogFormat.Context(rest.inForce(), declared, () -> rest.span().start()));
    survey.settings().forEach(own::putIfAbsent);
    frames.putAll(survey.origins());
    notes.addAll(survey.notes());
    unused.addAll(survey.unused());
    bytes += FrameFeed.bytes(parts);
  }

  /** The 2D scans, and the map of whatever lines the drive has. */
  private void addPlanar(List<Path> entries, Layers layers) {
    for (Path entry : entries) {
      if (StreamTables.isSweeps(entry)) {
        Path file = real.resolve(entry.getFileName());
        unused.remove(entry.getFileName().toString());
        add(StreamKind.LINES, SweepFile.checked(file), SweepFile.NAME, List.of(file));
      }
    }
    if (!files.containsKey(StreamKind.LINES) && !frames.containsKey(StreamKind.LINES)) {
      return;
    }
    DriveFolder drive = drive(layers, new ArrayList<>());
    String named = drive.inForce().get(GmmSettings.MAP);
    Path map =
        named.contains("://") ? Locations.path(named) : CsvFiles.orAlike(real.resolve(named));
    if (Files.exists(map) || !named.equals(GmmSettings.MAP.defaultText())) {
      unused.remove(String.valueOf(map.getFileName()));
      Feed lines = Objects.requireNonNull(drive.feeds().get(StreamKind.LINES));
      add(StreamKind.PLANES, PlaneFile.checked(map, lines), named, List.of(map));
    }
  }

  /** Returns false if the stream is there in another form. */
  private boolean add(StreamKind stream, Feed.Origin origin, String name, List<Path> itsFiles) {
    if (files.containsKey(stream) || frames.containsKey(stream)) {
      String other = files.containsKey(stream) ? stream.label() + ".csv" : "lidar/";
      unused.add("%s (%s is used instead)".formatted(name, other));
      return false;
    }
    frames.put(stream, origin);
    bytes += FrameFeed.bytes(itsFiles);
    return true;
  }

  private DriveFolder drive(Layers layers, List<String> unused) {
    String named = layers.around(own).get(JobSettings.VEHICLE);
    String vehicle = named.isEmpty() ? DriveFolders.lastNames(real, 1) : named;
    Settings settings = layers.around(vehicle, own);
    String type = settings.get(JobSettings.TYPE);
    if (!type.isEmpty() && !layers.profiles().types().containsKey(type)) {
      unused.add("the type %s (--config has no such name under types)".formatted(type));
    }
    LidarSettings.Sweep sweep = settings.get(LidarSettings.SWEEP);
    if (frames.containsKey(StreamKind.POLES)
        && sweep != LidarSettings.Sweep.UNKNOWN
        && sweep != LidarSettings.Sweep.DESKEWED
        && settings.get(LidarSettings.STAMP) == LidarSettings.Stamp.UNKNOWN) {
      unused.add("the setting lidar.sweep (it needs lidar.stamp too)");
    }
    String drive = settings.get(JobSettings.DRIVE);
    return new DriveFolder(
        source.toString(),
        vehicle,
        drive.isEmpty() ? DriveFolders.lastNames(namesake, 1) : drive,
        false,
        own,
        layers,
        files,
        frames,
        unused,
        notes,
        bytes);
  }
}
