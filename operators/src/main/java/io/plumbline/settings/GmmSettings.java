package io.plumbline.settings;

import io.plumbline.geo.Vec3;
import io.plumbline.mixture.Mixture;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The 2D scanners, their map, the mixtures of their noise and the IMU's, and the tests on them. */
public final class GmmSettings {
  /** How lines are tested and fused. */
  public enum Method {
    SEQUENTIAL,
    PAPER,
    GAUSSIAN
  }

  private static final String ANY_NAME = "NAME";
  private static final Pattern SCANNER_KEY =
      Pattern.compile("scanners\\.([^\\p{Cntrl}]{1,100})\\.([a-z-]+)");

  public static final Setting<Vec3> LEVER_ARM =
      Setting.vector(
          "scanners.NAME.lever-arm",
          "[0.0, 0.0, 0.0]",
          100,
          "From the IMU to the 2D scanner called NAME, in metres forward, left and up. A scanner with no name takes lidar.lever-arm and lidar.rotation.");

  public static final Setting<Vec3> ROTATION =
      Setting.vector(
          "scanners.NAME.rotation",
          "[0.0, 0.0, 0.0]",
          360,
          "That scanner's roll, pitch and yaw, in degrees, as for lidar.rotation. It sweeps its own x-y plane.");

  public static final Setting<String> MAP =
      new Setting<>(
          "lines.map",
          "planes.csv",
          "The file of the planes that 2D scanners' lines are matched to, from the drive's folder.",
          text -> {
            if (text.isBlank()) {
              throw new IllegalArgumentException("expected a file's path");
            }
            return text.strip();
          });

  public static final Setting<Mixture> RANGE_NOISE =
      new Setting<>(
          "lines.range-noise",
          "N(0, 0.05)",
          "The noise of a line's range, in metres, as a Gaussian mixture: weights, means and standard deviations, as in 0.9 N(-0.01, 0.02) + 0.1 N(0.03, 0.06). The command fit finds it.",
          text -> Mixture.parse(text, 1));

  public static final Setting<Mixture> BEARING_NOISE =
      new Setting<>(
          "lines.bearing-noise",
          "N(0, 0.01)",
          "The same for its bearing, in radians.",
          text -> Mixture.parse(text, 0.1));

  public static final Setting<Optional<Mixture>> ACCEL_NOISE =
      new Setting<>(
          "imu.accel-noise",
          "learned",
          "The noise of one accelerometer reading, in m/s2, as a Gaussian mixture; or learned, from the vibration.",
          text -> unlessLearned(text, 100));

  public static final Setting<Optional<Mixture>> GYRO_NOISE =
      new Setting<>(
          "imu.gyro-noise",
          "learned",
          "The same for one gyro reading, in rad/s.",
          text -> unlessLearned(text, 10));

  public static final Setting<Method> METHOD =
      Setting.choice(
          "gmm.method",
          Method.SEQUENTIAL,
          "sequential excludes faulty scanners, and sets thresholds by the mixture. paper fuses every matched line and takes the chi-squared threshold; gaussian also takes the noise to have no mean.");

  public static final Setting<Double> FALSE_ALARM =
      Setting.number(
          "gmm.false-alarm",
          "0.000001",
          1e-12,
          0.1,
          "The chance, at one scan, that a test of the lines is in alarm though all scanners are healthy.");

  static final List<Setting<?>> ALL =
      List.of(
          LEVER_ARM,
          ROTATION,
          MAP,
          RANGE_NOISE,
          BEARING_NOISE,
          ACCEL_NOISE,
          GYRO_NOISE,
          METHOD,
          FALSE_ALARM);

  private GmmSettings() {}

  /** The names of the scanners that have a setting, in order. */
  public static List<String> scanners(Settings settings) {
    return settings.values().keySet().stream()
        .map(SCANNER_KEY::matcher)
        .filter(Matcher::matches)
        .map(key -> key.group(1))
        .distinct()
        .sorted()
        .toList();
  }

  /** {@link #LEVER_ARM} or {@link #ROTATION}, for one scanner. */
  public static Setting<Vec3> of(String scanner, Setting<Vec3> any) {
    return new Setting<>(
        any.key().replace(ANY_NAME, scanner), any.defaultText(), any.description(), any.parser());
  }

  /** A key as the catalogue lists it. */
  static String listed(String key) {
    Matcher named = SCANNER_KEY.matcher(key);
    return named.matches() ? "scanners." + ANY_NAME + "." + named.group(2) : key;
  }

  private static Optional<Mixture> unlessLearned(String text, double limit) {
    return text.strip().equals("learned")
        ? Optional.empty()
        : Optional.of(Mixture.parse(text, limit));
  }
}
