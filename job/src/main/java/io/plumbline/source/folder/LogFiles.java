package io.plumbline.source.folder;

import static java.util.stream.Collectors.joining;

import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.source.recognise.LogFormat;
import io.plumbline.source.recognise.Unreadable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers the logs that a search comes upon, and makes drives of them once it has them all. */
final class LogFiles {
  /** Drives keep these by the thousand, and none is a log. */
  private static final Pattern OTHER_FILES =
      Pattern.compile("(?s).*\\.(png|jpe?g|pcd|ya?ml)|[0-9.]+\\.(bin|txt)");

  private final Map<LogFormat, Set<Path>> found = new EnumMap<>(LogFormat.class);
  private final List<Path> looseScans = new ArrayList<>();
  private @Nullable String hint;

  /** The format of a file that was met in a folder. */
  static Optional<LogFormat> formatOf(Path entry) {
    String name = FolderContents.name(entry);
    return OTHER_FILES.matcher(name).matches() || name.startsWith("truth.")
        ? Optional.empty()
        : LogFormat.of(entry);
  }

  /** Whether it is a receiver's log by the name of gnss.csv, which makes its folder a drive. */
  static boolean standsForGnss(Path entry) {
    return FolderContents.name(entry).matches("gnss\\.(?!csv).*")
        && formatOf(entry).filter(LogFormat::isFixesAlone).isPresent();
  }

  /** The logs of some formats among a drive's entries. */
  static Map<Path, LogFormat> among(List<Path> entries, Predicate<LogFormat> wanted) {
    Map<Path, LogFormat> logs = new TreeMap<>();
    entries.stream()
        .filter(entry -> !FolderContents.name(entry).contains(".csv"))
        .forEach(
            entry -> formatOf(entry).filter(wanted).ifPresent(format -> logs.put(entry, format)));
    return logs;
  }

  /** The only one, or the only one named gnss. RTKLIB writes a file of events beside a solution. */
  static Path choose(Path folder, Set<Path> logs) {
    for (String form : List.of("gnss\\..*", "(?s).*(?<!_events\\.pos)", "(?s).*")) {
      List<Path> fitting =
          logs.stream().filter(log -> FolderContents.name(log).matches(form)).toList();
      if (fitting.size() == 1) {
        return fitting.get(0);
      }
    }
    String names =
        logs.stream().map(log -> String.valueOf(log.getFileName())).collect(joining(", "));
    throw new InputException(
        "%s: several files could give the fixes: %s. Name one of them, and no other, gnss.nmea or gnss.pos"
            .formatted(folder, names));
  }

  /** Takes a file that the user named, or says what it is. */
  void addNamed(Path file) {
    LogFormat format = LogFormat.of(file).orElse(null);
    if (format == null) {
      String other =
          Files.isReadable(file)
              ? "this is a file, but no ROS bag, MCAP, ULog, NMEA, RTKLIB, RINEX or PCD, nor a table of a stream; give a log, a CSV file, or a drive's folder"
              : "permission denied";
      throw new InputException(file + ": " + Unreadable.explain(file).orElse(other));
    }
    add(format, file);
  }

  /**
   * Takes a folder's entry if it is a log.
   *
   * @param inDrive whether the folder is a drive, whose receiver's log is part of it
   */
  boolean offer(Path entry, boolean inDrive) {
    boolean skipped = inDrive && FolderContents.name(entry).contains(".csv");
    LogFormat format = skipped ? null : formatOf(entry).orElse(null);
    if (format == LogFormat.PCD || FrameFeed.endsWith(entry, ".pcd")) {
      looseScans.add(entry);
    } else if (format != null
        && !(inDrive && (format.isFixesAlone() || format == LogFormat.RINEX))) {
      add(format, entry);
      return true;
    } else if (hint == null
        && !inDrive
        && !OTHER_FILES.matcher(FolderContents.name(entry)).matches()) {
      hint = Unreadable.explain(entry).map(what -> entry + ": " + what).orElse(null);
    }
    return false;
  }

  /**
   * Ends the search of one input. Point clouds among drives are maps and the like, so they count
   * only if it has nothing else.
   *
   * @throws InputException if it has nothing at all
   */
  void finish(Path input, boolean hasDrive) {
    if (!hasDrive && looseScans.isEmpty()) {
      throw new InputException(
          hint != null
              ? hint
              : input
                  + ": no drive here. A drive is a log (ROS, MCAP, ULog, NMEA, RTKLIB or RINEX), a folder with gnss.csv, pseudoranges.csv, imu.csv, speed.csv, poles.csv or lidar/, or a KITTI raw drive; for run and publish, also an .avro archive");
    }
    if (!hasDrive) {
      looseScans.forEach(file -> add(LogFormat.PCD, file));
    }
    looseScans.clear();
    hint = null;
  }

  private void add(LogFormat format, Path file) {
    try {
      found.computeIfAbsent(format, key -> new TreeSet<>()).add(file.toRealPath());
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  List<DriveFolder> drives(Layers layers) {
    List<DriveFolder> drives = new ArrayList<>();
    found.forEach(
        (format, files) -> {
          for (List<Path> parts : format.recordings(files)) {
            try {
              drives.add(FolderContents.describeLog(format, parts, layers));
            } catch (IOException e) {
              throw InputException.of(parts.get(0), e);
            }
          }
        });
    return drives;
  }
}
