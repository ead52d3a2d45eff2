package io.plumbline.source.folder;

import io.plumbline.packet.StreamKind;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.CsvFiles;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.planar.SweepFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells which stream a table holds: by its name, or if it is given alone, by its columns. */
final class StreamTables {
  /** One logger's file may hold all of these. */
  private static final List<StreamKind> SHARING =
      List.of(StreamKind.IMU, StreamKind.MAG, StreamKind.GNSS);

  /** Those with more columns come first. */
  private static final List<StreamKind> ALONE =
      List.of(
          StreamKind.PSEUDORANGES,
          StreamKind.ODOMETRY,
          StreamKind.LINES,
          StreamKind.SPEED,
          StreamKind.ATTITUDE);

  private StreamTables() {}

  /** Excel gives tab-separated text the ending .txt, which a receiver's log may have too. */
  static Optional<StreamKind> named(Path entry) {
    String name = FolderContents.name(entry);
    return name.endsWith(".txt") && CsvFiles.stem(entry).isEmpty()
        ? StreamKind.labelled(name.replace(".txt", "")).filter(stream -> fits(entry, stream))
        : StreamKind.labelled(CsvFiles.stem(entry));
  }

  static boolean isSweeps(Path entry) {
    return (CsvFiles.stem(entry) + ".csv").equals(SweepFile.NAME);
  }

  /** Whether it makes its folder a drive. A map or a starting pose does not. */
  static boolean isSensor(Path entry) {
    return isSweeps(entry)
        || named(entry)
            .filter(stream -> stream != StreamKind.PLANES && stream != StreamKind.START)
            .isPresent();
  }

  static boolean isForScoring(Path entry) {
    return List.of("truth", "faults").contains(CsvFiles.stem(entry));
  }

  /**
   * The streams of a file that the user named; none if it is no table.
   *
   * @throws InputException for a table whose stream cannot be told
   */
  static List<StreamKind> of(Path file) {
    if (isForScoring(file)) {
      throw new InputException(file + ": only score reads this file; give the drive's folder");
    }
    if (isSensor(file)) {
      return List.of(named(file).orElse(StreamKind.LINES));
    }
    List<StreamKind> found = SHARING.stream().filter(stream -> fits(file, stream)).toList();
    if (found.isEmpty()) {
      found = ALONE.stream().filter(stream -> fits(file, stream)).limit(1).toList();
    }
    if (found.isEmpty() && fits(file, StreamKind.RADAR)) {
      throw new InputException(
          file + ": it could hold radar targets or poles; name it radar.csv or poles.csv");
    }
    if (found.isEmpty() && !CsvFiles.stem(file).isEmpty()) {
      CsvReader.open(file).close();
      throw new InputException(
          file
              + ": its columns are those of no stream. Name it gnss.csv, imu.csv or the like to hear which it lacks");
    }
    return found;
  }

  /** Worth naming, since a misspelt optional column would otherwise pass unseen. */
  static List<String> unreadColumns(Path file, List<StreamKind> streams) {
    try (CsvReader csv = RowParser.open(file, streams.get(0))) {
      streams.forEach(stream -> stream.columns().forEach(column -> csv.column(column.name())));
      List<String> header = csv.header();
      Stream<String> codes =
          streams.contains(StreamKind.GNSS) && RowParser.hasFixCodes(csv)
              ? Stream.of(
                  "fix (its codes differ between receivers; write single, rtk-fixed and so on)")
              : Stream.empty();
      return Stream.concat(
              IntStream.range(0, header.size())
                  .filter(index -> !csv.isUsed(index) && !header.get(index).isEmpty())
                  .mapToObj(header::get),
              codes)
          .toList();
    }
  }

  private static boolean fits(Path file, StreamKind stream) {
    return Files.isRegularFile(file) && CsvFiles.hasColumns(file, RowParser.required(stream));
  }
}
