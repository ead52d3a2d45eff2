package io.plumbline.lidar;

import io.plumbline.lidar.PoleDetector.Detection;
import io.plumbline.lidar.Silhouette.Cut;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Decides whether a silhouette is that of a pole or trunk, and finds its axis. */
final class Shaft {
  private static final double MAX_WIDTH_M = 0.8;
  private static final double MIN_SPAN_M = 0.75;
  private static final int MIN_CUTS = 3;
  private static final double MAX_LEAN = 0.2;
  private static final double BREAST_HEIGHT_M = 1.3;
  private static final double PERSON_HEIGHT_M = 2.05;
  private static final double PERSON_WIDTH_M = 0.2;

  private Shaft() {}

  static Optional<Detection> of(Silhouette picture) {
    List<Cut> all = picture.cuts();
    List<Cut> free = all.stream().filter(c -> c.free() && c.widthM() < MAX_WIDTH_M).toList();
    if (free.size() < MIN_CUTS) {
      return Optional.empty();
    }
    double narrowM = quantile(free, Cut::widthM, 0.35);
    List<Cut> slim = free.stream().filter(c -> c.widthM() <= 1.4 * narrowM + 0.1).toList();
    Line roughLeft = Line.fit(slim, Cut::leftM);
    Line roughDepth = Line.fit(slim, Cut::depthM);
    List<Cut> cuts =
        slim.stream().filter(c -> Math.hypot(roughLeft.miss(c), roughDepth.miss(c)) < 0.1).toList();
    if (cuts.size() < MIN_CUTS) {
      return Optional.empty();
    }
    Line left = Line.fit(cuts, Cut::leftM);
    Line depth = Line.fit(cuts, Cut::depthM);
    double bottomM = cuts.get(0).heightM();
    double topM = cuts.get(cuts.size() - 1).heightM();
    double lean = Math.hypot(left.slope(), depth.slope());
    double reachM = all.get(all.size() - 1).heightM();
    long between = all.stream().filter(c -> c.heightM() >= bottomM && c.heightM() <= topM).count();
    long alone = cuts.stream().filter(c -> !c.crowded()).count();
    int holes = picture.holes(0.4, topM, left.at(bottomM));
    double widthM = quantile(cuts, Cut::widthM, 0.5);
    boolean person =
        quantile(all, Cut::widthM, 0.75) > PERSON_WIDTH_M
            && reachM < Math.min(PERSON_HEIGHT_M, picture.ceilingM - 0.25);
    if (topM - bottomM < MIN_SPAN_M
        || lean > MAX_LEAN
        || person
        || cuts.size() < 0.5 * between
        || alone < Math.max(MIN_CUTS, 0.5 * cuts.size())
        || bottomM > 2.2
        || holes > 0.35 * cuts.size()) {
      return Optional.empty();
    }
    double heightM = Math.max(bottomM, Math.min(topM, BREAST_HEIGHT_M));
    double radiusM = widthM / 2;
    double sdM = Math.hypot(0.03 + 0.001 * picture.rangeM, 0.2 * radiusM);
    return Optional.of(
        new Detection(
            picture.place(depth.at(heightM) + Math.PI / 4 * radiusM, left.at(heightM), heightM),
            Math.hypot(sdM, 0.5 * lean)));
  }

  private static double quantile(List<Cut> cuts, ToDoubleFunction<Cut> of, double share) {
    return cuts.stream().mapToDouble(of).sorted().toArray()[(int) (share * cuts.size())];
  }

  /** A coordinate of the cuts as a straight function of height, by Theil and Sen's medians. */
  private record Line(ToDoubleFunction<Cut> of, double atGround, double slope) {
    static Line fit(List<Cut> cuts, ToDoubleFunction<Cut> of) {
      int half = (cuts.size() + 1) / 2;
      double[] slopes = new double[Math.max(1, cuts.size() - half)];
      for (int i = 0; i + half < cuts.size(); i++) {
        Cut low = cuts.get(i);
        Cut high = cuts.get(i + half);
        slopes[i] =
            (of.applyAsDouble(high) - of.applyAsDouble(low)) / (high.heightM() - low.heightM());
      }
      java.util.Arrays.sort(slopes);
      double slope = (slopes[slopes.length / 2] + slopes[(slopes.length - 1) / 2]) / 2;
      return new Line(
          of, quantile(cuts, c -> of.applyAsDouble(c) - slope * c.heightM(), 0.5), slope);
    }

    double at(double heightM) {
      return atGround + slope * heightM;
    }

    double miss(Cut cut) {
      return of.applyAsDouble(cut) - at(cut.heightM());
    }
  }
}
