package io.plumbline.source.ros;

import static java.util.Objects.requireNonNull;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The fixed transforms between a vehicle's frames. */
final class Transforms {
  private static final int MAX_FRAMES = 4_096;

  /** An empty header and name, and seven numbers. */
  private static final int LEAST_TRANSFORM_BYTES = 72;

  /** How often a transform on /tf must come unchanged to count as fixed. */
  private static final int REPEATS = 3;

  /** A frame's place in its parent; {@code repeats} is negative once it has moved. */
  private record Link(String parent, Pose pose, int repeats) {}

  private final Map<String, Link> links = new HashMap<>();

  /** Takes a TFMessage. Those of /tf_static are fixed by definition, and the last one holds. */
  void add(Decoder in, boolean isStatic) {
    for (int i = in.length(LEAST_TRANSFORM_BYTES); i > 0; i--) {
      String parent = in.header().frame();
      String child = in.string();
      Vec3 shiftM = in.vector();
      Vec3 axis = in.vector();
      double w = in.float64();
      double norm = Math.hypot(axis.norm(), w);
      if (!(Math.abs(norm - 1) < 0.1 && shiftM.isFinite()) || links.size() >= MAX_FRAMES) {
        continue;
      }
      Rotation turn = new Rotation(w / norm, axis.x() / norm, axis.y() / norm, axis.z() / norm);
      Pose pose = new Pose(turn, shiftM);
      Link old = links.get(child);
      if (isStatic || old == null) {
        links.put(child, new Link(parent, pose, isStatic ? REPEATS : 1));
      } else {
        boolean same = old.repeats > 0 && old.parent.equals(parent) && old.pose.equals(pose);
        links.put(child, new Link(parent, pose, same ? old.repeats + 1 : -1));
      }
    }
  }

  /** Where {@code inner} lies in {@code outer}; empty unless fixed transforms join them. */
  Optional<Pose> between(String outer, String inner) {
    Map<String, Pose> aboveOuter = ancestors(outer);
    return ancestors(inner).entrySet().stream()
        .filter(common -> aboveOuter.containsKey(common.getKey()))
        .findFirst()
        .map(
            common ->
                requireNonNull(aboveOuter.get(common.getKey())).inverse().times(common.getValue()));
  }

  /** The vehicle's own frame, by the names of REP 105 and REP 120, if it is joined to this one. */
  Optional<String> base(String frame) {
    return Stream.of("base_link", "base_footprint")
        .flatMap(
            name ->
                ancestors(frame).keySet().stream()
                    .filter(above -> above.equals(name) || above.endsWith("/" + name)))
        .findFirst()
        .or(() -> between("base_link", frame).map(pose -> "base_link"));
  }

  /** The frame's place in itself and in each frame above it, nearest first. */
  private Map<String, Pose> ancestors(String frame) {
    Map<String, Pose> poses = new LinkedHashMap<>();
    Pose pose = Pose.IDENTITY;
    String at = frame;
    while (poses.putIfAbsent(at, pose) == null) {
      Link link = links.get(at);
      if (link != null && link.repeats >= REPEATS) {
        pose = link.pose.times(pose);
        at = link.parent;
      }
    }
    return poses;
  }
}
