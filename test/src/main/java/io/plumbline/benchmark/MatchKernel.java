package io.plumbline.benchmark;

import io.plumbline.evaluation.KittiCopies;
import io.plumbline.odometry.Follower;
import io.plumbline.packet.ScanReduction;
import io.plumbline.publish.Schedule;
import io.plumbline.sample.PoleScan;
import io.plumbline.schema.Cloud;
import io.plumbline.settings.LidarSettings.Matching;
import io.plumbline.settings.Settings;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import java.util.List;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Odometry along the KITTI drive, from raw scans in memory: thinning, deskewing and matching. */
@State(Scope.Thread)
public class MatchKernel {
  private static final int SCANS = 154;

  private final DriveFolder drive =
      DriveFolders.find(List.of(KittiCopies.unaltered(Recordings.folder()).drive())).get(0);
  private final Settings settings = drive.inForce();
  private final List<Cloud> scans =
      Recordings.packets(Schedule.flatOut(drive)).stream()
          .map(due -> due.packet().getCloud())
          .filter(Objects::nonNull)
          .toList();

  @Benchmark
  @OperationsPerInvocation(SCANS)
  public int ndt() {
    return follow(Matching.NDT);
  }

  @Benchmark
  @OperationsPerInvocation(SCANS)
  public int icp() {
    return follow(Matching.ICP);
  }

  private int follow(Matching method) {
    Follower follower = new Follower(settings);
    int matched = 0;
    for (int i = 0; i < SCANS; i++) {
      PoleScan scan = ScanReduction.thin(scans.get(i), settings);
      if (follower.follow(scan.time(), Objects.requireNonNull(scan.cloud()), method).accepted()) {
        matched++;
      }
    }
    if (matched < 0.95 * SCANS) {
      throw new IllegalStateException("only " + matched + " scans were matched");
    }
    return matched;
  }
}
