package io.plumbline.match;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;

/** How each landmark in view has behaved during this pass, which shows one that has been moved. */
public final class Visits implements Persistent {
  private static final double GONE_S = 3;
  private static final int MOST = 60;

  /**
   * A landmark seen beside its place this often is not matched, even when it drifts into the gate.
   */
  private static final int BARRED_AFTER = 4;

  private static final int MOVED_AFTER = 8;
  private static final double STEADY_M = 0.3;

  /** A landmark that stood {@code byM} from its mapped place while others were at theirs. */
  public record Moved(String id, double byM) {}

  private static final class Visit implements Persistent {
    String id = "";
    double seenTime;
    int matched;
    int displaced;
    int witnessed;
    Vec3 meanM = Vec3.ZERO;
    double squaresM2;

    boolean isMoved() {
      return witnessed >= MOVED_AFTER
          && 4 * matched <= displaced
          && squaresM2 < 2 * STEADY_M * STEADY_M * displaced;
    }

    @Override
    public void persist(Fields fields) {
      id = fields.text("id", id);
      double[] v =
          fields.numbers(
              "visit", seenTime, matched, displaced, witnessed, meanM.x(), meanM.y(), squaresM2);
      seenTime = v[0];
      matched = (int) v[1];
      displaced = (int) v[2];
      witnessed = (int) v[3];
      meanM = new Vec3(v[4], v[5], 0);
      squaresM2 = v[6];
    }
  }

  private final List<Visit> visits = new ArrayList<>();

  boolean isBarred(String id) {
    return visits.stream()
        .anyMatch(
            v -> v.id.equals(id) && v.displaced >= BARRED_AFTER && v.displaced > 2 * v.matched);
  }

  void matched(String id, double time) {
    visit(id, time).matched++;
  }

  /** {@code witnessed} says that other landmarks have just been found at their places. */
  void displaced(String id, double time, Vec3 byM, boolean witnessed) {
    Visit visit = visit(id, time);
    Vec3 surprise = byM.minus(visit.meanM);
    visit.meanM = visit.meanM.plus(surprise.times(1.0 / ++visit.displaced));
    visit.squaresM2 += surprise.dot(byM.minus(visit.meanM));
    visit.witnessed += witnessed ? 1 : 0;
  }

  /** How many landmarks have been matched repeatedly, and last after a time. */
  int matchedAfter(double time) {
    return (int)
        visits.stream()
            .filter(v -> v.matched >= 2 && v.matched > v.displaced && v.seenTime > time)
            .count();
  }

  /** Ends the visits of the landmarks that are out of view by a time. */
  List<Moved> leave(double time) {
    List<Moved> moved = new ArrayList<>();
    for (Visit visit : visits) {
      if (time - visit.seenTime > GONE_S && visit.isMoved()) {
        moved.add(new Moved(visit.id, visit.meanM.norm()));
      }
    }
    visits.removeIf(visit -> time - visit.seenTime > GONE_S);
    return moved;
  }

  void clear() {
    visits.clear();
  }

  private Visit visit(String id, double time) {
    Visit visit = visits.stream().filter(known -> known.id.equals(id)).findFirst().orElse(null);
    if (visit == null) {
      visit = new Visit();
      visit.id = id;
      if (visits.size() < MOST) {
        visits.add(visit);
      }
    }
    visit.seenTime = time;
    return visit;
  }

  @Override
  public void persist(Fields fields) {
    int count = fields.integer("count", visits.size());
    for (int i = 0; i < count; i++) {
      if (i == visits.size()) {
        visits.add(new Visit());
      }
      fields.part(Integer.toString(i), visits.get(i));
    }
  }
}
