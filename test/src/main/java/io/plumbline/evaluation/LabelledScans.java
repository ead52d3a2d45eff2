package io.plumbline.evaluation;

import io.plumbline.geo.Vec3;
import io.plumbline.lidar.PoleDetector;
import io.plumbline.lidar.PoleDetector.Detection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The pole detector against the labels of SemanticKITTI scans. */
public final class LabelledScans {
  private static final int POLE = 80;
  private static final int TRUNK = 71;
  private static final double RANGE_M = 25;
  private static final double LINK_M = 0.5;
  private static final double ON_M = 0.3;

  record Tally(long targets, long found, long detections, long onLabels) {}

  /** Points as x, y, z, in the order of the rings, and those of them that are poles or trunks. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Scan(float[] xyz, List<Vec3> labelled) {}

  private final List<Scan> scans = new ArrayList<>();

  public LabelledScans(Path recordings) throws IOException {
    try (Stream<Path> files = Files.list(recordings.resolve("labelled-scans"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".bin")).sorted().toList()) {
        scans.add(read(file));
      }
    }
  }

  /** Each whole scan's points, as x, y, z. */
  public List<float[]> points() {
    return scans.stream().map(Scan::xyz).toList();
  }

  String table() {
    Markdown table =
        new Markdown(
            "Poles and trunks in one scan",
            "SemanticKITTI scans, whole and thinned. The targets are always those of the whole scan.",
            "Rings",
            "Targets found",
            "Detections on labelled points");
    for (int rings : new int[] {64, 32, 16}) {
      Tally tally = tally(rings);
      table.row(rings, share(tally.found, tally.targets), share(tally.onLabels, tally.detections));
    }
    return table.toString();
  }

  /** Over all scans, and all ways of keeping evenly spaced rings. */
  Tally tally(int rings) {
    long targets = 0;
    long found = 0;
    long detections = 0;
    long onLabels = 0;
    for (Scan scan : scans) {
      List<List<Vec3>> groups = targets(scan.labelled);
      for (int first = 0; first < 64 / rings; first++) {
        float[] xyz = thinned(scan.xyz, 64 / rings, first);
        List<Vec3> axes =
            PoleDetector.detect(xyz, xyz.length / 3).stream().map(Detection::positionM).toList();
        List<Vec3> near = axes.stream().filter(axis -> axis.horizontalNorm() <= RANGE_M).toList();
        targets += groups.size();
        found += groups.stream().filter(g -> axes.stream().anyMatch(a -> isOn(a, g))).count();
        detections += near.size();
        onLabels += near.stream().filter(axis -> isOn(axis, scan.labelled)).count();
      }
    }
    return new Tally(targets, found, detections, onLabels);
  }

  private static boolean isOn(Vec3 axisM, List<Vec3> points) {
    return points.stream().anyMatch(point -> point.minus(axisM).horizontalNorm() <= ON_M);
  }

  /** Linked groups of 15 points or more that are over 1 m tall and within range. */
  private static List<List<Vec3>> targets(List<Vec3> labelled) {
    List<List<Vec3>> targets = new ArrayList<>();
    List<Vec3> left = new ArrayList<>(labelled);
    while (!left.isEmpty()) {
      List<Vec3> group = new ArrayList<>(List.of(left.remove(0)));
      for (int i = 0; i < group.size(); i++) {
        Vec3 from = group.get(i);
        left.removeIf(point -> point.minus(from).horizontalNorm() <= LINK_M && group.add(point));
      }
      var heights = group.stream().mapToDouble(Vec3::z).summaryStatistics();
      Vec3 centreM = group.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / group.size());
      if (group.size() >= 15
          && heights.getMax() - heights.getMin() > 1
          && centreM.horizontalNorm() <= RANGE_M) {
        targets.add(group);
      }
    }
    return targets;
  }

  /** Each ring starts straight ahead, and runs counter-clockwise. */
  private static float[] thinned(float[] xyz, int every, int first) {
    FloatBuffer kept = FloatBuffer.allocate(xyz.length);
    int ring = 0;
    double last = 0;
    for (int i = 0; i < xyz.length; i += 3) {
      double bearing = (Math.atan2(xyz[i + 1], xyz[i]) + 2 * Math.PI) % (2 * Math.PI);
      ring += bearing < last - 4 ? 1 : 0;
      last = bearing;
      if (ring % every == first) {
        kept.put(xyz, i, 3);
      }
    }
    return Arrays.copyOf(kept.array(), kept.position());
  }

  private static Scan read(Path file) throws IOException {
    FloatBuffer points = bytes(file).asFloatBuffer();
    IntBuffer labels = bytes(Path.of(file.toString().replaceAll("bin$", "label"))).asIntBuffer();
    float[] xyz = new float[3 * labels.limit()];
    List<Vec3> labelled = new ArrayList<>();
    for (int i = 0; i < labels.limit(); i++) {
      points.get(4 * i, xyz, 3 * i, 3);
      int label = labels.get(i) & 0xffff;
      if (label == POLE || label == TRUNK) {
        labelled.add(new Vec3(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]));
      }
    }
    return new Scan(xyz, labelled);
  }

  private static ByteBuffer bytes(Path file) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String share(long part, long whole) {
    return String.format(Locale.ROOT, "%d of %d (%.0f %%)", part, whole, 100.0 * part / whole);
  }
}
