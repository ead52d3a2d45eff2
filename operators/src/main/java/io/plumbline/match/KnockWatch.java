package io.plumbline.match;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Notices a scanner that has been turned. A wrong position changes the ranges to the landmarks; a
 * turned scanner keeps every range and changes every bearing by the same angle.
 */
final class KnockWatch implements Persistent {
  private static final double LEAST_RAD = Math.toRadians(1.5);

  private static final double MOST_RAD = Math.toRadians(60);
  private static final double SAME_RAD = Math.toRadians(0.7);
  private static final double SAME_RANGE_M = 0.35;

  /** Nearer than this, a bearing is too rough. */
  private static final double LEAST_RANGE_M = 6;

  private static final double UNLIKE_SHIFT_M = 0.3;
  private static final double MEMORY_S = 4;
  private static final double LEAST_SPAN_S = 0.6;
  private static final int LEAST_VOTES = 8;
  private static final int MOST_VOTES = 120;
  private static final int WIDTH = 5;

  /** A pole at some landmark's range, and the angle between them. */
  private record Vote(double time, double turnRad, double landmark, Vec3 sightM) {}

  private final List<Vote> votes = new ArrayList<>();

  /**
   * Takes a scan whose poles are {@code shiftM} from their landmarks when all is well, and returns
   * the angle by which the scanner has turned, or NaN.
   */
  double add(Scene scene, Vec3 shiftM) {
    int before = votes.size();
    int straight = 0;
    for (Scene.Sight sight : scene.sights()) {
      double range = sight.atM().norm();
      for (Scene.Mark mark : scene.marks()) {
        Vec3 expected = mark.atM().minus(shiftM);
        if (range > LEAST_RANGE_M && Math.abs(expected.norm() - range) < SAME_RANGE_M) {
          double turn = turnRad(sight.atM(), expected);
          if (Math.abs(turn) < LEAST_RAD - SAME_RAD) {
            straight++;
          } else if (Math.abs(turn) < MOST_RAD) {
            votes.add(new Vote(scene.time(), turn, mark.id().hashCode(), sight.atM()));
          }
        }
      }
    }
    // One pole where it should be, of a few, shows that the scanner is straight.
    if (straight > 0 && 4 * straight >= votes.size() - before) {
      votes.clear();
    }
    votes.removeIf(vote -> scene.time() - vote.time() > MEMORY_S);
    votes.subList(0, Math.max(0, votes.size() - MOST_VOTES)).clear();
    return agreedTurn();
  }

  /**
   * Whether a turn that would explain a pole beside its landmark also fits all the matches better
   * than no turn does. Near poles stay within the gate after a knock, and would lead the track off.
   */
  static boolean couldExplain(
      List<Matcher.Match> matches, List<Matcher.Match> beside, Vec3 shiftM) {
    for (Matcher.Match other : beside) {
      Vec3 sight = other.sight().atM();
      Vec3 expected = other.mark().atM().minus(shiftM);
      Vec3 turn = new Vec3(0, 0, turnRad(sight, expected));
      if (Math.abs(expected.norm() - sight.norm()) < SAME_RANGE_M
          && matches.stream()
              .allMatch(m -> isNearer(m.residualM().minus(shiftM), turn.cross(m.sight().atM())))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNearer(Vec3 residualM, Vec3 turnedM) {
    return residualM.minus(turnedM).norm() < residualM.norm();
  }

  private static double turnRad(Vec3 from, Vec3 to) {
    return Math.atan2(from.cross(to).z(), from.dot(to));
  }

  void clear() {
    votes.clear();
  }

  private double agreedTurn() {
    List<Vote> best = List.of();
    for (Vote vote : votes.size() < LEAST_VOTES ? best : votes) {
      List<Vote> alike =
          votes.stream()
              .filter(other -> Math.abs(other.turnRad() - vote.turnRad()) < SAME_RAD)
              .toList();
      best = alike.size() > best.size() ? alike : best;
    }
    if (best.size() < Math.max(LEAST_VOTES, votes.size() / 2)
        || best.get(best.size() - 1).time() - best.get(0).time() < LEAST_SPAN_S) {
      return Double.NaN;
    }
    // It takes two landmarks to tell a turned scanner from a moved landmark.
    List<Vote> agreeing = best;
    long landmarks =
        agreeing.stream()
            .map(Vote::landmark)
            .distinct()
            .filter(id -> agreeing.stream().filter(vote -> vote.landmark() == id).count() >= 3)
            .count();
    double turn = agreeing.stream().mapToDouble(Vote::turnRad).average().orElseThrow();
    // Poles that are all in one place would look the same after a shift as after a turn.
    Vec3 centre =
        agreeing.stream()
            .map(Vote::sightM)
            .reduce(Vec3.ZERO, Vec3::plus)
            .times(1.0 / agreeing.size());
    double spreadM =
        agreeing.stream()
            .mapToDouble(vote -> vote.sightM().minus(centre).norm())
            .average()
            .orElseThrow();
    boolean unlikeShift = spreadM * Math.abs(turn) > UNLIKE_SHIFT_M;
    return landmarks >= 2 && unlikeShift && Math.abs(turn) > LEAST_RAD ? turn : Double.NaN;
  }

  @Override
  public void persist(Fields fields) {
    double[] flat =
        votes.stream()
            .flatMapToDouble(
                vote ->
                    DoubleStream.of(
                        vote.time(),
                        vote.turnRad(),
                        vote.landmark(),
                        vote.sightM().x(),
                        vote.sightM().y()))
            .toArray();
    flat = fields.numbers("votes", flat);
    for (int at = WIDTH * votes.size(); at < flat.length; at += WIDTH) {
      votes.add(
          new Vote(flat[at], flat[at + 1], flat[at + 2], new Vec3(flat[at + 3], flat[at + 4], 0)));
    }
  }
}
