package io.plumbline.simulate.instrument;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.LineScan.Line;
import io.plumbline.sample.ScannerCode;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.simulate.number.Precision;
import io.plumbline.simulate.scene.Blocks;
import io.plumbline.simulate.scene.Blocks.Face;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One 2D scanner on the roof, which casts its beams at the blocks. */
public record PlanarScanner(String name, Vec3 leverArmM, Vec3 anglesDeg) {
  /**
   * Seven round the roof, at different elevations. The three with a positive pitch look down, and
   * see the road.
   */
  public static final List<PlanarScanner> SEVEN =
      List.of(
          facing("front", 0, 10),
          facing("front-left", 50, -2),
          facing("front-right", -50, -6),
          facing("left", 105, -10),
          facing("right", -105, 12),
          facing("rear-left", 155, 8),
          facing("rear-right", -155, -14));

  public static final double FIELD_RAD = Math.toRadians(120);

  /** A raw sweep has these beams, and takes a third of the 0.1 s of a turn. */
  public static final int BEAMS = 241;

  public static final double BEAM_S = 0.1 / 720;

  /** For ready-made lines fewer beams do, to tell which planes are in view. */
  private static final int PROBES = 61;

  private static final int LEAST_PROBES = 4;
  private static final int MAX_LINES = 3;

  private static PlanarScanner facing(String name, double yawDeg, double pitchDeg) {
    double yaw = Math.toRadians(yawDeg);
    Vec3 armM = new Vec3(0.2 + 0.7 * Math.cos(yaw), 0.5 * Math.sin(yaw), 1.2);
    return new PlanarScanner(name, Precision.round(armM, 2), new Vec3(0, pitchDeg, yawDeg));
  }

  /** The faces as the scanner has them: each a line n'p = d in its plane, with two bounds. */
  public static final class View {
    private static final int WIDTH = 9;

    private final double[] cuts;
    private int count;
    private int lastHit;

    private View(Vec3 originM, Vec3 x, Vec3 y, List<Face> faces) {
      cuts = new double[WIDTH * faces.size()];
      for (Face face : faces) {
        Vec3 fromCorner = originM.minus(face.cornerM());
        int at = WIDTH * count++;
        for (Vec3 axis : List.of(face.normal(), face.perA(), face.perB())) {
          cuts[at++] = axis.dot(x);
          cuts[at++] = axis.dot(y);
          cuts[at++] = axis.dot(fromCorner);
        }
      }
    }

    /** The range to the first face along a beam; infinite if there is none within reach. */
    public double cast(double angleRad) {
      double cos = Math.cos(angleRad);
      double sin = Math.sin(angleRad);
      double nearest = Blocks.REACH_M;
      lastHit = -1;
      for (int at = 0; at < WIDTH * count; at += WIDTH) {
        double range = -cuts[at + 2] / (cuts[at] * cos + cuts[at + 1] * sin);
        if (range > 0
            && range < nearest
            && isInside(at + 3, range * cos, range * sin)
            && isInside(at + 6, range * cos, range * sin)) {
          nearest = range;
          lastHit = at / WIDTH;
        }
      }
      return lastHit < 0 ? Double.POSITIVE_INFINITY : nearest;
    }

    private boolean isInside(int at, double x, double y) {
      double share = cuts[at] * x + cuts[at + 1] * y + cuts[at + 2];
      return share >= 0 && share <= 1;
    }

    /** Whether two faces cut the scanner's plane in one line, as the tiles of the road do. */
    private boolean isFlush(int a, int b) {
      return Math.abs(line(0, a, 0, 0).rangeM() - line(0, b, 0, 0).rangeM()) < 0.05
          && Math.abs(Math.sin(line(0, a, 0, 0).bearingRad() - line(0, b, 0, 0).bearingRad()))
              < 1e-3;
    }

    private Line line(long scanner, int face, double x, double y) {
      int at = WIDTH * face;
      double side = cuts[at + 2] > 0 ? -1 : 1;
      double bearing = Math.atan2(side * cuts[at + 1], side * cuts[at]);
      double rangeM =
          Math.abs(cuts[at + 2]) / Math.sqrt(cuts[at] * cuts[at] + cuts[at + 1] * cuts[at + 1]);
      double none = Double.NaN;
      return new Line(
          scanner,
          bearing,
          rangeM,
          y * Math.cos(bearing) - x * Math.sin(bearing),
          none,
          none,
          none,
          none);
    }
  }

  public View view(Truth imu, List<Face> faces) {

    Rotation ecefFromVehicle = imu.position().ecefFromEnu().times(imu.enuFromVehicle());
    Rotation ecefFromScanner = ecefFromVehicle.times(Rotation.fromEulerDeg(anglesDeg));
    return new View(
        imu.position().toEcef().plus(ecefFromVehicle.apply(leverArmM)),
        ecefFromScanner.apply(Vec3.UNIT_X),
        ecefFromScanner.apply(Vec3.UNIT_Y),
        faces);
  }

  /** The exact lines of the planes that fill most of its view, the largest first. */
  public List<Line> lines(Truth imu, List<Face> faces) {
    View view = view(imu, faces);
    // For each face: its hits, and the sums of their x and y.
    Map<Integer, Vec3> hits = new TreeMap<>();

    for (int probe = 0; probe < PROBES; probe++) {
      double angleRad = FIELD_RAD * (probe / (PROBES - 1.0) - 0.5);
      double rangeM = view.cast(angleRad);
      if (view.lastHit >= 0) {
        int face = view.lastHit;
        hits.merge(
            hits.containsKey(face)
                ? face
                : hits.keySet().stream()
                    .filter(other -> view.isFlush(other, face))
                    .findFirst()
                    .orElse(face),
            new Vec3(rangeM * Math.cos(angleRad), rangeM * Math.sin(angleRad), 1),
            Vec3::plus);
      }
    }
    return hits.entrySet().stream()
        .filter(hit -> hit.getValue().z() >= LEAST_PROBES)
        .sorted(Comparator.comparingDouble(hit -> -hit.getValue().z()))
        .limit(MAX_LINES)
        .map(
            hit ->
                view.line(
                    ScannerCode.of(name),
                    hit.getKey(),
                    hit.getValue().x() / hit.getValue().z(),
                    hit.getValue().y() / hit.getValue().z()))
        .toList();
  }
}
