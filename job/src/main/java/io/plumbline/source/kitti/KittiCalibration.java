package io.plumbline.source.kitti;

import io.plumbline.geo.Vec3;
import io.plumbline.settings.LidarSettings;
import io.plumbline.source.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** calib_imu_to_velo.txt, whose R and T give p_scanner = R p_imu + T. */
final class KittiCalibration {
  static final String NAME = "calib_imu_to_velo.txt";

  private KittiCalibration() {}

  /** The scanner's mounting, as settings. */
  static Map<String, String> read(Path file) {
    List<String> lines = KittiSensor.lines(file);
    double[] r = numbers(file, lines, "R:", 9);
    double[] t = numbers(file, lines, "T:", 3);
    // p_imu = R' p_scanner - R' T, so R's rows are the scanner's axes on the vehicle.
    Vec3 x = Vec3.of(r, 0);
    Vec3 y = Vec3.of(r, 3);
    Vec3 z = Vec3.of(r, 6);
    Vec3 leverArmM = x.times(-t[0]).plus(y.times(-t[1])).plus(z.times(-t[2]));
    double misfit =
        x.cross(y).minus(z).norm() + y.cross(z).minus(x).norm() + Math.abs(x.norm() - 1);
    if (!(misfit < 0.01 && leverArmM.norm() < 100)) {
      throw new InputException(file + ": R must be a rotation, and T under 100 m");
    }
    Vec3 anglesRad =
        new Vec3(
            Math.atan2(y.z(), z.z()),
            Math.atan2(-x.z(), x.horizontalNorm()),
            Math.atan2(x.y(), x.x()));
    return Map.of(
        LidarSettings.LEVER_ARM.key(), text(leverArmM),
        LidarSettings.ROTATION.key(), text(anglesRad.times(180 / Math.PI)));
  }

  private static double[] numbers(Path file, List<String> lines, String key, int count) {
    String expected = "expected a line of %s and %d numbers".formatted(key, count);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.startsWith(key)) {
        String[] words = line.substring(key.length()).strip().split("\\s+", -1);
        String complaint = file + ":" + (i + 1) + ": " + expected;
        if (words.length != count) {
          throw new InputException(complaint);
        }
        try {
          return Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
        } catch (NumberFormatException e) {
          throw new InputException(complaint, e);
        }
      }
    }
    throw new InputException(file + ": " + expected);
  }

  private static String text(Vec3 v) {
    return String.format(Locale.ROOT, "[%.6f, %.6f, %.6f]", v.x(), v.y(), v.z());
  }
}
