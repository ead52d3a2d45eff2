package io.plumbline.evaluation;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.source.csv.IsoTime;
import io.plumbline.source.frame.FrameFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;

/**
 * Writes variants of the KITTI drive, in KITTI's own layout. Scans are linked, not copied.
 *
 * @param rebuilt whether the fixes are rebuilt by integrating the recorded velocity
 * @param keepsScan by frame number
 * @param offsetEnuM added to each fix's position, by the seconds since the first fix
 */
public record KittiCopies(
    Path drive, boolean rebuilt, IntPredicate keepsScan, DoubleFunction<Vec3> offsetEnuM) {
  private static final String DRIVE = "kitti/2011_09_26/2011_09_26_drive_0005_sync";
  private static final String CALIBRATION = "calib_imu_to_velo.txt";

  /** The drive as it was recorded, whose fixes drift by over 2 m. */
  public static KittiCopies unaltered(Path recordings) {
    return new KittiCopies(
        recordings.resolve(DRIVE).toAbsolutePath(), false, frame -> true, seconds -> Vec3.ZERO);
  }

  /** The drive with fixes that agree with its velocity, and so with its scans. */
  public static KittiCopies healthy(Path recordings) {
    KittiCopies recorded = unaltered(recordings);
    return new KittiCopies(recorded.drive, true, recorded.keepsScan, recorded.offsetEnuM);
  }

  KittiCopies evenScans() {
    return new KittiCopies(drive, rebuilt, frame -> frame % 2 == 0, offsetEnuM);
  }

  KittiCopies oddScans() {
    return new KittiCopies(drive, rebuilt, frame -> frame % 2 == 1, offsetEnuM);
  }

  /** Moves the positions, and leaves the velocity as it was. */
  public KittiCopies offset(DoubleFunction<Vec3> enuM) {
    return new KittiCopies(drive, rebuilt, keepsScan, enuM);
  }

  /** Writes the drive's folder, which is returned, and puts the calibration in the one above. */
  public Path write(Path folder) throws IOException {
    for (String sensor : List.of("oxts", "velodyne_points")) {
      Files.createDirectories(folder.resolve(sensor).resolve("data"));
      for (Path file : FrameFeed.files(drive.resolve(sensor), ".txt")) {
        Files.write(folder.resolve(drive.relativize(file)), Files.readAllBytes(file));
      }
    }
    Files.write(
        folder.resolveSibling(CALIBRATION), Files.readAllBytes(drive.resolveSibling(CALIBRATION)));
    for (Path scan : FrameFeed.files(drive.resolve("velodyne_points/data"), ".bin")) {
      if (keepsScan.test(Integer.parseInt(FrameFeed.stem(scan)))) {
        Files.createSymbolicLink(folder.resolve(drive.relativize(scan)), scan);
      }
    }
    writeOxts(folder);
    return folder;
  }

  private void writeOxts(Path folder) throws IOException {
    double[] times =
        Files.readAllLines(drive.resolve("oxts/timestamps.txt")).stream()
            .mapToDouble(IsoTime::parse)
            .toArray();
    List<Path> records = FrameFeed.files(drive.resolve("oxts/data"), ".txt");
    Geodetic base = new Geodetic(0, 0, 0);
    Vec3 lastEnuMps = Vec3.ZERO;
    for (int i = 0; i < records.size(); i++) {
      String[] words = Files.readString(records.get(i)).strip().split(" ", -1);
      Vec3 enuMps = numbers(words, 7, 6, 10);
      Vec3 recorded = numbers(words, 0, 1, 2);
      base =
          rebuilt && i > 0 // p += (v0 + v1) dt / 2
              ? base.moved(lastEnuMps.plus(enuMps).times((times[i] - times[i - 1]) / 2))
              : new Geodetic(recorded.x(), recorded.y(), recorded.z());
      lastEnuMps = enuMps;
      Geodetic fix = base.moved(offsetEnuM.apply(times[i] - times[0]));
      words[0] = Double.toString(fix.latDeg());
      words[1] = Double.toString(fix.lonDeg());
      words[2] = Double.toString(fix.heightM());
      Files.writeString(
          folder.resolve(drive.relativize(records.get(i))), String.join(" ", words) + "\n");
    }
  }

  private static Vec3 numbers(String[] words, int x, int y, int z) {
    return new Vec3(
        Double.parseDouble(words[x]), Double.parseDouble(words[y]), Double.parseDouble(words[z]));
  }
}
