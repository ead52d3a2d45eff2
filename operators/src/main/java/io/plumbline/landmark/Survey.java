package io.plumbline.landmark;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.schema.View;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows each thing that one drive sees from scan to scan, and keeps its encounters. */
final class Survey {
  /**
   * A scan from the same spot is no new evidence, and a wait at a light must not outvote a street.
   */
  private static final double MIN_STEP_M = 0.25;

  private static final double MIN_SD_M = 0.02;
  private static final double GATE_M = 0.5;
  private static final double MAX_GATE_M = 1.2;

  /** Two false detections can meet by chance. */
  private static final int MIN_SIGHTINGS = 3;

  private static final int MIN_WITNESSES = 3;

  private final List<Viewpoint> viewpoints = new ArrayList<>();
  private final List<Encounter> open = new ArrayList<>();
  private final List<Encounter> closed = new ArrayList<>();
  private int segment;

  /** How far the track has wandered, as the things in view show it. */
  private Vec3 driftM = Vec3.ZERO;

  private record Seen(Vec3 placeM, double sdM) {}

  /** Takes the drive's next view. */
  void add(View view) {
    Vec3 placeM = new Geodetic(view.getLat(), view.getLon(), 0).toEcef();
    if (!placeM.isFinite() || !Double.isFinite(view.getSd())) {
      return;
    }
    double travelledM = 0;
    if (!viewpoints.isEmpty()) {
      Viewpoint last = viewpoints.get(viewpoints.size() - 1);
      double stepM = placeM.minus(last.placeM()).norm();
      if (stepM < MIN_STEP_M) {
        return;
      }
      // A new segment has a new track.
      travelledM =
          last.travelledM() + stepM + (view.getSegment() == segment ? 0 : Viewpoint.PASS_GAP_M);
    }
    segment = view.getSegment();
    Viewpoint from = new Viewpoint(this, travelledM, placeM, Math.max(view.getSd(), MIN_SD_M));
    viewpoints.add(from);
    open.removeIf(encounter -> closes(encounter, from));
    List<Seen> sightings =
        view.getSightings().stream()
            .map(
                s ->
                    new Seen(
                        new Geodetic(s.getLat(), s.getLon(), 0).toEcef(),
                        Math.max(s.getSd(), MIN_SD_M)))
            .filter(seen -> seen.placeM.isFinite() && Double.isFinite(seen.sdM))
            .toList();
    followDrift(from, sightings);
    for (Seen seen : sightings) {
      Encounter known = likeliest(from, seen);
      if (known == null) {
        open.add(new Encounter(from, seen.placeM, seen.sdM, driftM));
      } else {
        known.add(from, seen.placeM, seen.sdM, driftM);
      }
    }
  }

  List<Viewpoint> viewpoints() {
    return viewpoints;
  }

  List<Encounter> encounters() {
    List<Encounter> all = new ArrayList<>(closed);
    open.stream().filter(encounter -> encounter.sightings() >= MIN_SIGHTINGS).forEach(all::add);
    return all;
  }

  private boolean closes(Encounter encounter, Viewpoint now) {
    boolean closes = !encounter.last().isOnThePassOf(now);
    if (closes && encounter.sightings() >= MIN_SIGHTINGS) {
      closed.add(encounter);
    }
    return closes;
  }

  /** When most things in view seem to move alike, it is the track that moved. */
  private void followDrift(Viewpoint from, List<Seen> sightings) {
    List<Vec3> movesM = new ArrayList<>();
    for (Seen seen : sightings) {
      Encounter known = likeliest(from, seen);
      if (known != null && known.sightings() >= MIN_SIGHTINGS) {
        movesM.add(seen.placeM.minus(known.steadiedM()));
      }
    }
    if (movesM.size() >= MIN_WITNESSES) {
      driftM = new Vec3(median(movesM, 0), median(movesM, 1), median(movesM, 2));
    }
  }

  private static double median(List<Vec3> vectors, int axis) {
    double[] sorted = vectors.stream().mapToDouble(v -> v.get(axis)).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** The nearest within the gate, but a stray detection does not draw sightings off a pole. */
  private @Nullable Encounter likeliest(Viewpoint from, Seen seen) {
    Vec3 placeM = seen.placeM.minus(driftM);
    double gateM = Math.min(GATE_M + 2 * seen.sdM, MAX_GATE_M);
    Encounter best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Encounter encounter : open) {
      double missM = encounter.recentM().minus(placeM).norm();
      double cost = missM + gateM / encounter.sightings();
      if (missM < gateM && cost < least && !encounter.last().equals(from)) {
        least = cost;
        best = encounter;
      }
    }
    return best;
  }
}
