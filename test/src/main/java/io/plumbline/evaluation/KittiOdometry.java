package io.plumbline.evaluation;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.pipeline.ScanPoses;
import io.plumbline.sample.Fix;
import io.plumbline.settings.Layers;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.Settings;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.frame.FrameFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Scan matching on the KITTI drive, against its OXTS unit. */
public final class KittiOdometry {
  static final double RAMP_MPS = 1;
  private static final double GOLDEN_ANGLE_RAD = Math.toRadians(137.5);

  private final Path drive;
  private final Path data;

  public KittiOdometry(Path data) {
    this.data = data;
    drive = KittiCopies.unaltered(data).drive();
  }

  /** The drive itself, with its calibration and its sweep. */
  public Path drive() {
    return drive;
  }

  /** Its scans with no times, which cannot be deskewed. */
  public Path bareScans() {
    return drive.resolve("velodyne_points/data");
  }

  /** What the command odometry gives. */
  static List<Pose> poses(Path input, String method) {
    List<Pose> poses = new ArrayList<>();
    ScanPoses.follow(
        input,
        new Layers(Map.of(), Map.of("lidar.matching", method)),
        new ScanPoses.Listener() {
          @Override
          public void pose(double time, Pose firstFromScanner) {
            poses.add(firstFromScanner);
          }

          @Override
          public void warning(String message) {
            System.err.println(message);
          }
        });
    return poses;
  }

  /** The mean distance between our step from each scan to the next, and the OXTS unit's. */
  public double meanStepErrorM(List<Pose> poses) throws IOException {
    Settings settings = DriveFolders.find(List.of(drive)).get(0).inForce();
    Pose mount =
        new Pose(LidarSettings.vehicleFromScanner(settings), settings.get(LidarSettings.LEVER_ARM));
    List<Pose> reference = new ArrayList<>();
    Geodetic origin = null;
    for (Path record : FrameFeed.files(drive.resolve("oxts/data"), ".txt")) {
      double[] v =
          Arrays.stream(Files.readString(record).strip().split(" ", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      Geodetic place = new Geodetic(v[0], v[1], v[2]);
      origin = origin == null ? place : origin;
      reference.add(
          new Pose(Rotation.fromEuler(v[3], v[4], v[5]), origin.enuTo(place)).times(mount));
    }
    if (poses.size() != reference.size()) {
      throw new IllegalStateException(poses.size() + " poses for " + reference.size() + " scans");
    }
    return IntStream.range(1, poses.size())
        .mapToDouble(i -> step(poses, i).minus(step(reference, i)).norm())
        .average()
        .orElseThrow();
  }

  private static Vec3 step(List<Pose> poses, int i) {
    return poses.get(i - 1).inverse().times(poses.get(i)).translationM();
  }

  /** The drive with fixes that agree with its scans. */
  ScannedDrive healthy() throws IOException {
    try (Trial trial = new Trial()) {
      AlignedDrive aligned = AlignedDrive.read(KittiCopies.healthy(data).write(trial.drives()));
      return new ScannedDrive(aligned.settings(), aligned.samples());
    }
  }

  /**
   * How far a ramp has gone at the first flagged fix: infinite if none is, negative if it is too
   * early.
   */
  static double flaggedAtM(ScannedDrive healthy, double onsetS, double directionRad) {
    double onset = healthy.samples().get(0).time() + onsetS;
    Vec3 rateMps = new Vec3(Math.cos(directionRad), Math.sin(directionRad), 0).times(RAMP_MPS);
    ScannedDrive ramped =
        healthy.edit(
            sample ->
                sample instanceof Fix fix && fix.time() > onset
                    ? new Fix(
                        fix.time(),
                        fix.position().moved(rateMps.times(fix.time() - onset)),
                        fix.sdEnuM(),
                        fix.velocityEnuMps(),
                        fix.satellites(),
                        fix.type())
                    : sample);
    return ramped.run(Map.of()).epochs.stream()
        .filter(epoch -> Boolean.TRUE.equals(epoch.getGnssFault()))
        .mapToDouble(epoch -> RAMP_MPS * (epoch.getTime() - onset))
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  String tables() throws IOException {
    Markdown steps =
        new Markdown(
            "Real scan odometry",
            "KITTI 2011_09_26_0005: the mean error between consecutive scans, against OXTS.",
            "Method",
            "The drive, deskewed",
            "Its bare scans");
    for (String method : List.of("ndt", "icp")) {
      double bareM = meanStepErrorM(poses(bareScans(), method));
      double driveM = meanStepErrorM(poses(drive, method));
      steps.row(method, centimetres(driveM), centimetres(bareM));
    }
    ScannedDrive healthy = healthy();
    Markdown ramps =
        new Markdown(
            "A real LiDAR with no map",
            "A 1 m/s ramp on the healthy base, in eight directions.",
            "Onset",
            "Flagged before 4 m",
            "Earliest",
            "Latest");
    for (int onsetS = 3; onsetS <= 11; onsetS += 2) {
      int from = onsetS;
      double[] atM =
          IntStream.range(0, 8)
              .mapToDouble(i -> flaggedAtM(healthy, from, (8 * from + i) * GOLDEN_ANGLE_RAD))
              .sorted()
              .toArray();
      ramps.row(
          onsetS + " s",
          Arrays.stream(atM).filter(m -> m > 0 && m < 4).count() + " of 8",
          String.format(Locale.ROOT, "%.1f m", atM[0]),
          String.format(Locale.ROOT, "%.1f m", atM[7]));
    }
    return steps
        + "\n"
        + ramps
        + "\nThe healthy base: "
        + healthy.run(Map.of()).incidents.size()
        + " incidents.\n";
  }

  private static String centimetres(double metres) {
    return String.format(Locale.ROOT, "%.2f cm", 100 * metres);
  }
}
