package io.plumbline.source.kitti;

import io.plumbline.packet.StreamKind;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.source.scan.ScanFormat;
import io.plumbline.source.store.Locations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A drive of KITTI's raw data (Geiger, Lenz, Stiller and Urtasun, 2013), synced or not. */
public record KittiDrive(Path folder) {
  private static final String OXTS = "oxts";
  private static final String VELODYNE = "velodyne_points";

  /** One stream of such a drive. */
  public record Origin(String drive, StreamKind stream) implements Feed.Origin {
    /** The name of its folder. */
    public String name() {
      return stream == StreamKind.POLES ? VELODYNE : OXTS;
    }

    public List<Path> files() {
      return sensor().files();
    }

    @Override
    public Feed open() {
      return FrameFeed.open(
          sensor().folder(),
          sensor()::frames,
          stream == StreamKind.POLES ? new ScanFormat() : new OxtsFormat(stream));
    }

    private KittiSensor sensor() {
      return new KittiSensor(Locations.path(drive).resolve(name()));
    }
  }

  /** The streams that the folder holds in KITTI's layout; none if it is no such drive. */
  public List<Origin> origins() {
    return Stream.of(StreamKind.IMU, StreamKind.POLES, StreamKind.GNSS)
        .map(stream -> new Origin(folder.toString(), stream))
        .filter(origin -> origin.sensor().exists())
        .toList();
  }

  /**
   * What is known of the sensor behind a stream, as settings.
   *
   * @param reachedAs the path that led to the drive, which may be a link beside the calibration
   * @throws InputException if its times or its calibration are missing
   */
  public Map<String, String> settings(Origin origin, Path reachedAs) {
    double[] times = origin.sensor().times("timestamps.txt");
    return switch (origin.stream()) {
      case IMU -> Map.of(MonitorSettings.IMU_AXES.key(), "forward-left-up");
      case POLES -> scanner(times, reachedAs);
      default -> Map.of(MonitorSettings.GNSS_LEVER_ARM.key(), "[0, 0, 0]");
    };
  }

  /**
   * A sweep begins at the rear and is stamped as it faces forward. Seen from above it turns
   * clockwise, although the development kit says otherwise.
   */
  private Map<String, String> scanner(double[] times, Path reachedAs) {
    Map<String, String> settings = new HashMap<>(KittiCalibration.read(calibration(reachedAs)));
    settings.put(LidarSettings.STAMP.key(), "middle");
    settings.put(LidarSettings.SWEEP.key(), "clockwise");
    settings.put(LidarSettings.SWEEP_START.key(), "180");
    settings.put(LidarSettings.SWEEP_TIME.key(), String.format(Locale.ROOT, "%.4f", sweepS(times)));
    return settings;
  }

  /** Each sweep begins where the last one ended, so it lasts the median step between stamps. */
  private static double sweepS(double[] times) {
    double[] stepsS =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .filter(stepS -> stepS > 0.05 && stepS < 0.15)
            .sorted()
            .toArray();
    return stepsS.length == 0 ? 0.1 : stepsS[stepsS.length / 2];
  }

  private Path calibration(Path reachedAs) {
    Path above = folder.resolveSibling(KittiCalibration.NAME);
    return Stream.of(
            folder.resolve(KittiCalibration.NAME),
            above,
            reachedAs.toAbsolutePath().normalize().resolveSibling(KittiCalibration.NAME))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    above
                        + ": no such file. A KITTI drive's scans need the calibration of its day"));
  }
}
