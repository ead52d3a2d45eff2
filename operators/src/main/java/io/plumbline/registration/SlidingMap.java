package io.plumbline.registration;

import io.plumbline.geo.Pose;
import io.plumbline.sample.ThinCloud;
import io.plumbline.settings.LidarSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;

/** The last five scans that were placed, deskewed, in the frame of the latest scan. */
final class SlidingMap implements Persistent {
  static final int SCANS = 5;

  private record Placed(ThinCloud cloud, Pose latestFromScan) {}

  private final List<Placed> scans = new ArrayList<>();

  int size() {
    return scans.size();
  }

  ThinCloud newest() {
    return scans.get(scans.size() - 1).cloud();
  }

  void clear() {
    scans.clear();
  }

  /** The scanner has made a step, and the frame goes with it. */
  void move(Pose step) {
    Pose back = step.inverse();
    scans.replaceAll(scan -> new Placed(scan.cloud(), back.times(scan.latestFromScan())));
  }

  void add(ThinCloud cloud) {
    if (scans.size() == SCANS) {
      scans.remove(0);
    }
    scans.add(new Placed(cloud, Pose.IDENTITY));
  }

  /** It is made afresh for each scan, so that it depends on nothing but what is saved. */
  Target target(LidarSettings.Matching method) {
    List<float[]> placed =
        scans.stream().map(scan -> scan.cloud().placed(scan.latestFromScan())).toList();
    return method == LidarSettings.Matching.ICP ? new IcpTarget(placed) : new NdtTarget(placed);
  }

  @Override
  public void persist(Fields fields) {
    int held = scans.size();
    int count = fields.integer("count", held);
    for (int i = 0; i < count; i++) {
      ThinCloud cloud =
          ThinCloud.fromBytes(
              fields.bytes("cloud" + i, ThinCloud.toBytes(i < held ? scans.get(i).cloud() : null)));
      Pose pose = fields.pose("pose" + i, i < held ? scans.get(i).latestFromScan() : Pose.IDENTITY);
      if (i >= held && cloud != null) {
        scans.add(new Placed(cloud, pose));
      }
    }
  }
}
