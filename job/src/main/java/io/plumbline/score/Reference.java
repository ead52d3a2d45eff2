package io.plumbline.score;

import io.plumbline.geo.Geodetic;
import io.plumbline.packet.StreamKind;
import io.plumbline.packet.Validation;
import io.plumbline.sample.Fix;
import io.plumbline.sample.Sample;
import io.plumbline.settings.SetupSettings;
import io.plumbline.settings.SetupSettings.Clock;
import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.BadRowException;
import io.plumbline.source.csv.CsvFiles;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.SampleFile;
import io.plumbline.source.text.CodePage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a drive's folder says really happened.
 *
 * @param start the IMU's first stamp; with no IMU, the first of the fixes or else of the truth
 * @param end the IMU's last stamp; infinite with no IMU
 * @param fixes with none, the epochs of pseudoranges, which have no position of their own
 * @param faults null if the drive has no faults.csv
 */
record Reference(
    double start,
    double end,
    NavigableMap<Double, Geodetic> fixes,
    TrueTrack truth,
    @Nullable List<KnownFault> faults) {
  private static final Geodetic NO_POSITION = new Geodetic(Double.NaN, Double.NaN, Double.NaN);
  private static final String TRUTH = "truth.csv";
  private static final String FAULTS = "faults.csv";

  static boolean existsFor(DriveFolder drive) {
    return Files.exists(file(drive, TRUTH)) || Files.exists(file(drive, FAULTS));
  }

  private static Path file(DriveFolder drive, String name) {
    return CsvFiles.orAlike(drive.folder().resolve(name));
  }

  static Reference read(DriveFolder drive) {
    TrueTrack truth = readTruth(file(drive, TRUTH));
    List<KnownFault> faults = readFaults(file(drive, FAULTS));
    Clock gnssClock = drive.inForce().get(SetupSettings.GNSS_CLOCK);
    Clock imuClock = drive.inForce().get(SetupSettings.IMU_CLOCK);
    NavigableMap<Double, Geodetic> fixes = new TreeMap<>();
    forEach(
        drive,
        StreamKind.GNSS,
        sample -> {
          if (sample instanceof Fix fix && fix.hasPosition()) {
            fixes.putIfAbsent(gnssClock.toUtc(fix.time()), fix.position());
          }
        });
    if (fixes.isEmpty()) {
      forEach(drive, StreamKind.PSEUDORANGES, epoch -> fixes.put(epoch.time(), NO_POSITION));
    }
    double[] imuSpan = {Double.NaN, Double.POSITIVE_INFINITY};
    forEach(
        drive,
        StreamKind.IMU,
        sample -> {
          imuSpan[1] = imuClock.toUtc(sample.time());
          imuSpan[0] = Double.isNaN(imuSpan[0]) ? imuSpan[1] : imuSpan[0];
        });
    double otherStart = fixes.isEmpty() ? truth.start() : fixes.firstKey();
    return new Reference(
        Double.isNaN(imuSpan[0]) ? otherStart : imuSpan[0], imuSpan[1], fixes, truth, faults);
  }

  /** Reads a stream from its CSV file, or from its file for each moment. */
  private static void forEach(DriveFolder drive, StreamKind stream, Consumer<Sample> action) {
    Feed.Origin origin = drive.frames().get(stream);
    if (origin == null) {
      SampleFile.forEach(drive, stream, action);
      return;
    }
    try (Feed feed = origin.open()) {
      while (!feed.hasEnded()) {
        feed.read(1).rows().stream()
            .filter(Validation::passes)
            .forEach(row -> action.accept(stream.sample(row.time(), row)));
      }
    }
  }

  private static TrueTrack readTruth(Path file) {
    TrueTrack truth = new TrueTrack();
    if (Files.exists(file)) {
      readRows(
          file,
          csv -> {
            double lat = csv.number(csv.column("lat"));
            double lon = csv.number(csv.column("lon"));
            if (Math.abs(lat) > 90 || Math.abs(lon) > 180) {
              throw new BadRowException("lat must be within 90 degrees, and lon within 180");
            }
            double time = csv.time(csv.column("time"));
            truth.add(time, new Geodetic(lat, lon, 0));
            if (!csv.text(csv.column("height")).isEmpty()) {
              truth.addHeight(time, csv.number(csv.column("height")));
            }
          },
          "time",
          "lat",
          "lon");
    }
    return truth;
  }

  private static @Nullable List<KnownFault> readFaults(Path file) {
    if (!Files.exists(file)) {
      return null;
    }
    List<KnownFault> faults = new ArrayList<>();
    readRows(
        file,
        csv -> {
          double start = csv.time(csv.column("start"));
          double end = csv.time(csv.column("end"));
          String sensor =
              CodePage.plain(csv.text(csv.column("sensor")))
                  .toLowerCase(Locale.ROOT)
                  .replaceFirst("\\.$", "");
          if (end < start || sensor.isEmpty()) {
            throw new BadRowException(end < start ? "end is before start" : "sensor is empty");
          }
          faults.add(
              new KnownFault(
                  start,
                  end,
                  sensor,
                  csv.text(csv.column("subject")),
                  csv.text(csv.column("kind")),
                  csv.text(csv.column("size"))));
        },
        "start",
        "end",
        "sensor");
    return faults;
  }

  /** A bad row stops the scoring: to skip it would quietly change the measures. */
  private static void readRows(Path file, Consumer<CsvReader> row, String... required) {
    try (CsvReader csv = CsvReader.open(file, required)) {
      try {
        while (csv.next()) {
          row.accept(csv);
        }
      } catch (BadRowException e) {
        throw new InputException(file + ":" + csv.line() + ": " + e.getMessage(), e);
      }
    }
  }
}
