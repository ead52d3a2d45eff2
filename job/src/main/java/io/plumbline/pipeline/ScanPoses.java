package io.plumbline.pipeline;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Vec3;
import io.plumbline.odometry.Follower;
import io.plumbline.odometry.Step;
import io.plumbline.packet.ScanReduction;
import io.plumbline.packet.StreamKind;
import io.plumbline.registration.Odometer;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.ThinCloud;
import io.plumbline.schema.Cloud;
import io.plumbline.settings.Layers;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.Settings;
import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.scan.BareScans;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The poses of one recording's scanner, from its scans alone. */
public final class ScanPoses {
  /** Takes what became of each scan, in order. */
  public interface Listener {
    /** The scanner in its own axes at the first scan. */
    void pose(double time, Pose firstFromScanner);

    void warning(String message);
  }

  private final Settings settings;
  private final Listener listener;
  private final Follower follower;
  private final Pose vehicleFromScanner;
  private Pose pose = Pose.IDENTITY;
  private int posed;
  private int loose;

  private ScanPoses(Settings settings, Listener listener) {
    this.settings = settings;
    this.listener = listener;
    follower = new Follower(settings);
    vehicleFromScanner = new Pose(LidarSettings.vehicleFromScanner(settings), Vec3.ZERO);
  }

  /**
   * Reads a bare folder of scans, or one drive or log.
   *
   * @throws InputException if it is several drives, or has no scan that can be used
   */
  public static void follow(Path input, Layers layers, Listener listener) {
    Optional<BareScans> bare = BareScans.in(input);
    ScanPoses poses;
    if (bare.isPresent()) {
      poses = new ScanPoses(layers.around(Map.of()), listener);
      poses.read(bare.get().open(poses.settings.get(LidarSettings.SWEEP_TIME)));
    } else {
      List<DriveFolder> drives = DriveFolders.find(List.of(input), layers);
      if (drives.size() > 1) {
        throw new InputException(
            input + ": " + drives.size() + " drives are here; give one of them");
      }
      Feed.Origin scans = drives.get(0).frames().get(StreamKind.POLES);
      if (scans == null) {
        throw new InputException(input + ": it has no point clouds");
      }
      poses = new ScanPoses(drives.get(0).inForce(), listener);
      poses.read(scans.open());
    }
    if (poses.posed == 0) {
      throw new InputException(input + ": none of its scans has enough points to match");
    }
    if (poses.loose > 0) {
      listener.warning(
          "In %d of %d scans the scene left a direction free, along which the last motion was kept up."
              .formatted(poses.loose, poses.posed));
    }
  }

  private void read(Feed scans) {
    try (scans) {
      while (!scans.hasEnded()) {
        Feed.Batch batch = scans.read(1);
        batch
            .rejects()
            .forEach(
                reject ->
                    listener.warning(reject.getSource() + ": no pose: " + reject.getReason()));
        Cloud cloud = batch.cloud();
        if (cloud != null) {
          take(ScanReduction.thin(cloud, settings), batch.source());
        }
      }
    }
  }

  private void take(PoleScan scan, String source) {
    ThinCloud cloud = Objects.requireNonNull(scan.cloud());
    Step step = follower.follow(scan.time(), cloud, settings.get(LidarSettings.MATCHING));
    pose = pose.times(step.chosen());
    String noPose = "%s: no pose for the scan at %.3f s: %s";
    if (Odometer.isTiny(cloud)) {
      listener.warning(
          String.format(Locale.ROOT, noPose, source, scan.time(), "it has too few points"));
    } else if (step.accepted() || posed == 0) {
      posed++;
      loose += step.accepted() && !step.isMeasured() ? 1 : 0;
      listener.pose(
          scan.time(), vehicleFromScanner.inverse().times(pose).times(vehicleFromScanner));
    } else {
      String why =
          Double.isNaN(step.seconds())
              ? "there was nothing to match it to, so later poses lack the motion up to it"
              : step.match() == null
                  ? "it fits nowhere"
                  : "it fits only after an impossible change of motion";
      listener.warning(String.format(Locale.ROOT, noPose, source, scan.time(), why));
    }
  }
}
