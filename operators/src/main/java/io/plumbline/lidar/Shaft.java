package io.plumbline.lidar;

import io.plumbline.geo.Vec3;
import io.plumbline.lidar.PoleDetector.Detection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The straight, free-standing part of a silhouette, and whether it makes a pole or trunk. */
final class Shaft {
  private static final int MIN_CUTS = 3;
  private static final double MAX_WIDTH_M = 0.9;
  private static final double MAX_MISS_M = 0.1;

  /** The lasers of one scanner agree less well on a range than on a bearing. */
  private static final double DEPTH_WEIGHT = 0.6;

  /** The least length over which a shaft must stand alone. */
  private static final double MIN_CLEAR_M = 0.7;

  private static final double MIN_CLEAR_SHARE = 0.45;
  private static final double MAX_LEAN = 0.25;

  /** A van may hide this much of a pole. */
  private static final double MAX_BOTTOM_M = 2.2;

  private static final double PERSON_HEIGHT_M = 2.05;
  private static final double PERSON_WIDTH_M = 0.2;
  private static final double BREAST_HEIGHT_M = 1.3;

  /** The outermost rays fall short of an edge by about half of their spacing, less their width. */
  private static final double UNSEEN_EDGE_RAD = 0.0015;

  private final Silhouette picture;
  private final List<Cut> all;
  private final List<Cut> cuts;
  private final Line left;
  private final Line depth;

  private Shaft(Silhouette picture, List<Cut> all, List<Cut> cuts) {
    this.picture = picture;
    this.all = all;
    this.cuts = cuts;
    left = Line.fit(cuts, Cut::leftM);
    depth = Line.fit(cuts, Cut::depthM);
  }

  /** Fits the narrower cuts, which leaves out signs, bins and branches; null if too few line up. */
  static @Nullable Shaft in(Silhouette picture) {
    List<Cut> all = picture.cuts();
    List<Cut> free = all.stream().filter(c -> c.free() && c.widthM() < MAX_WIDTH_M).toList();
    if (free.size() < MIN_CUTS) {
      return null;
    }
    double widestM = 1.4 * Cut.quantile(free, Cut::widthM, 0.35) + 0.1;
    Shaft rough =
        new Shaft(picture, all, free.stream().filter(c -> c.widthM() <= widestM).toList());
    List<Cut> cuts = rough.cuts.stream().filter(c -> rough.missM(c) < MAX_MISS_M).toList();
    return cuts.size() < Math.max(MIN_CUTS, 0.6 * rough.cuts.size())
        ? null
        : new Shaft(picture, all, cuts);
  }

  /** The middle of the side that faces the scanner. */
  Vec3 faceM() {
    return picture.place(depth.at(heightM()), left.at(heightM()), heightM());
  }

  boolean isPole() {
    // A sign or a bin that is centred on the shaft adds to its length.
    List<Cut> upright =
        all.stream()
            .filter(c -> c.free() && c.widthM() < MAX_WIDTH_M && missM(c) < 2 * MAX_MISS_M)
            .toList();
    if (upright.size() < MIN_CUTS) {
      return false;
    }
    double bottomM = upright.get(0).heightM();
    double topM = upright.get(upright.size() - 1).heightM();
    long between = all.stream().filter(c -> c.heightM() >= bottomM && c.heightM() <= topM).count();
    long alone = upright.stream().filter(Cut::standsAlone).count();
    return alone >= MIN_CUTS
        && (topM - bottomM) * alone / between >= MIN_CLEAR_M
        && alone >= MIN_CLEAR_SHARE * between
        && bottomM <= MAX_BOTTOM_M
        && lean() <= MAX_LEAN + MAX_MISS_M / (topM - bottomM)
        && picture.holes(0.4, topM, left) <= 0.35 * upright.size()
        && (!isShort() || isBollard());
  }

  Detection detection() {
    double radiusM = Cut.quantile(cuts, Cut::widthM, 0.5) / 2 + UNSEEN_EDGE_RAD * picture.rangeM;
    // Parallel rays meet a cylinder pi/4 of its radius before the axis, on average.
    Vec3 axisM =
        picture.place(depth.at(heightM()) + Math.PI / 4 * radiusM, left.at(heightM()), heightM());
    double sdM = Math.hypot(0.03 + 0.001 * picture.rangeM, 0.2 * radiusM);
    return new Detection(axisM, Math.hypot(sdM, 0.5 * lean()));
  }

  /** Whether nothing of it is seen above the height of a person. */
  boolean isLow() {
    return reachM() < PERSON_HEIGHT_M;
  }

  /** Whether it is low and ends there, rather than going behind a crown or out of view. */
  boolean isShort() {
    return isLow() && picture.endsAt(reachM(), left);
  }

  private double reachM() {
    return all.get(all.size() - 1).heightM();
  }

  /** Thin and clear nearly all the way, unlike a person or a part of a fence, car or shrub. */
  private boolean isBollard() {
    return Cut.quantile(all, Cut::widthM, 0.75) <= PERSON_WIDTH_M
        && all.stream().filter(Cut::standsAlone).count() >= 0.75 * all.size();
  }

  /** Every view must name the same point of a shaft that leans. */
  private double heightM() {
    return Math.max(
        cuts.get(0).heightM(), Math.min(cuts.get(cuts.size() - 1).heightM(), BREAST_HEIGHT_M));
  }

  private double lean() {
    return Math.hypot(left.slope(), depth.slope());
  }

  private double missM(Cut cut) {
    return Math.hypot(left.miss(cut), DEPTH_WEIGHT * depth.miss(cut));
  }
}
