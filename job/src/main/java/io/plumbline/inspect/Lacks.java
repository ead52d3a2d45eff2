package io.plumbline.inspect;

import io.plumbline.packet.StreamKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a drive does not have, and what cannot be checked for want of it. */
final class Lacks {
  private Lacks() {}

  static List<String> of(Map<StreamKind, StreamTally> streams) {
    List<String> lacks = new ArrayList<>();
    StreamTally fixes = streams.get(StreamKind.GNSS);
    boolean ranges = streams.containsKey(StreamKind.PSEUDORANGES);
    if (fixes == null && !ranges && !streams.containsKey(StreamKind.PLANES)) {
      lacks.add("fixes or pseudoranges: there is no position to monitor");
    }
    if (fixes != null && !fixes.has("sd_east") && !fixes.has("fix")) {
      lacks.add(
          "the fixes' accuracy and type: gnss.accuracy is assumed until the noise is learned");
    }
    if (fixes != null && !fixes.has("v_east")) {
      lacks.add("the fixes' velocity: a slow drift takes longer to see");
    }
    if (!streams.containsKey(StreamKind.IMU)) {
      lacks.add("an IMU: nothing independent vouches for the fixes, and only their jumps are seen");
    }
    if (!streams.containsKey(StreamKind.SPEED)) {
      lacks.add("wheel speed: the track is carried less well through a GNSS fault");
    }
    if (fixes != null && !ranges) {
      lacks.add("pseudoranges: no single satellite can be named");
    }
    if (!streams.containsKey(StreamKind.POLES) && !streams.containsKey(StreamKind.LINES)) {
      lacks.add("LiDAR: no scan or landmark checks the position");
    }
    return lacks;
  }
}
