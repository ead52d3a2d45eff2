package io.plumbline.match;

import io.plumbline.geo.Vec3;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.LandmarkAid;
import io.plumbline.navigation.NavState;
import io.plumbline.navigation.States;
import io.plumbline.sample.PoleScan;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/**
 * Keeps track of where the landmarks put the vehicle, as a shift from the filter's track.
 *
 * <p>A pattern search finds the shift. From then on single poles follow it, through a narrow gate:
 * the shift changes only as fast as the track drifts, so a pole that is suddenly elsewhere is
 * false, or moved, or seen by a knocked scanner. A larger change takes another pattern.
 */
public final class Matcher implements Persistent {
  private static final double MOST_TRACK_SD_M = 0.6;
  private static final double STEADY_TRACK_SD_M = 0.1;
  private static final double SURPRISE_M = 0.4;
  private static final double SURPRISE_MEMORY_S = 1.1;
  private static final double SHIFT_MEMORY_S = 0.15;
  private static final double SEARCH_EVERY_S = 0.45;

  /**
   * With no match for this long the matcher searches; a little longer, and it wants two landmarks.
   */
  private static final double SEARCH_AFTER_S = 0.35;

  private static final double DOUBT_AFTER_S = 3;
  private static final double LOST_AFTER_S = 20;
  private static final double STEADY_BEARING_RAD = Math.toRadians(0.45);
  private static final double LEAST_KNOCK_RAD = Math.toRadians(2.3);
  private static final double SURE_BEARING_RAD = Math.toRadians(1);

  /** How sure the matcher is of its shift. */
  public enum Lock {
    NONE,
    /** The pattern repeats, or one landmark is all there has been since a gap. */
    PRESUMED,
    SURE
  }

  /** A pole and its landmark; the residual runs from the one to the other. */
  public record Match(Scene.Sight sight, Scene.Mark mark, double varianceM2) {
    public Vec3 residualM() {
      return mark.atM().minus(sight.atM());
    }
  }

  /**
   * What one scan showed.
   *
   * @param pairs every landmark that had a pole at or beside its place, the matches among them
   * @param knockRad NaN unless the scanner has just been found turned by that angle
   */
  public record Result(
      List<Match> matches, List<Match> pairs, double knockRad, List<Visits.Moved> moved) {
    /** A scan that was not paired with the map. */
    public static Result unpaired(double knockRad) {
      return new Result(List.of(), List.of(), knockRad, List.of());
    }
  }

  private final Filter filter;
  private final Constellation constellation = new Constellation();
  private final KnockWatch knocks = new KnockWatch();
  private final Visits visits = new Visits();
  private boolean locked;
  private boolean unique;
  private double gapEndTime = Double.NaN;
  private double matchedTime = Double.NEGATIVE_INFINITY;
  private double searchedTime = Double.NEGATIVE_INFINITY;
  private double lastTime = Double.NaN;
  private Vec3 lastVelocityMps = Vec3.ZERO;
  private double lastTurnedRad;
  private Vec3 lastSurpriseM = Vec3.ZERO;
  private double surpriseTime = Double.NEGATIVE_INFINITY;

  /** The shift plus all corrections to the track so far, which no correction changes. */
  private Vec3 heldShiftM = Vec3.ZERO;

  public Matcher(Filter filter) {
    this.filter = filter;
  }

  /** From the track to where the landmarks put the vehicle. */
  public Vec3 shiftM() {
    return heldShiftM.minus(filter.state().correctedM()).level();
  }

  public double matchedTime() {
    return matchedTime;
  }

  /** Whether the shift rests on a pattern that was not the only one to fit. */
  public boolean isUnproven() {
    return locked && !unique;
  }

  public Lock lock() {
    return !locked ? Lock.NONE : unique && Double.isNaN(gapEndTime) ? Lock.SURE : Lock.PRESUMED;
  }

  /** {@code noiseFactor} scales the variance that the poles claim. */
  public Result match(PoleScan scan, LandmarkMap map, double noiseFactor, boolean fusing) {
    double time = scan.time();
    double dt = Double.isNaN(lastTime) ? 1 : time - lastTime;
    if (time - matchedTime > LOST_AFTER_S) {
      locked = false;
    }
    if (!locked || (fusing && time - matchedTime > SEARCH_AFTER_S + dt)) {
      setShift(Vec3.ZERO); // The track has since been kept as well as anything can keep it.
    }
    boolean searching =
        (!unique || !locked || time - matchedTime > SEARCH_AFTER_S + dt)
            && time - searchedTime > SEARCH_EVERY_S;
    double beyondM = shiftM().norm() + (searching ? 2 * PatternSearch.REACH_M : Pairing.BESIDE_M);
    Scene scene = Scene.of(scan, filter.state(), map, beyondM);
    carryConstellation(scene, dt);

    double knockRad =
        locked && bearingSdRad() < STEADY_BEARING_RAD ? knocks.add(scene, shiftM()) : Double.NaN;
    if (Math.abs(knockRad) < LEAST_KNOCK_RAD) { // As likely the heading, and harmless either way.
      LandmarkAid.turnSights(filter, knockRad);
      forgetView();
      return Result.unpaired(Double.NaN);
    } else if (!Double.isNaN(knockRad)) {
      filter.reset(
          States.LIDAR_YAW, filter.state().get(States.LIDAR_YAW) + knockRad, SURE_BEARING_RAD / 2);
      forgetView();
      return Result.unpaired(knockRad);
    }
    if (searching && search(scene)) {
      scene = Scene.of(scan, filter.state(), map, shiftM().norm() + Pairing.BESIDE_M);
    }
    if (!locked) {
      return new Result(List.of(), List.of(), Double.NaN, visits.leave(time));
    }
    // Only across a gap does the track's own uncertainty widen the gate.
    boolean gap = time - matchedTime > SEARCH_AFTER_S + dt;
    double trackSd =
        fusing && gap ? Math.min(filter.horizontalSd(States.POSITION), MOST_TRACK_SD_M) : 0;
    Pairing pairing = Pairing.of(scene, shiftM(), noiseFactor, bearingSdRad(), trackSd, visits);
    List<Match> matches = follow(pairing, time, dt, trackSd, fusing);
    return new Result(matches, pairing.all(), Double.NaN, visits.leave(time));
  }

  /** The landmarks found moved that are still in view. */
  public List<Visits.Moved> finish() {
    return visits.leave(Double.POSITIVE_INFINITY);
  }

  /** Without an attitude no pole can be placed. */
  public void lose() {
    locked = false;
    lastTime = Double.NaN;
    forgetView();
  }

  private void forgetView() {
    constellation.clear();
    knocks.clear();
    visits.clear();
  }

  private void carryConstellation(Scene scene, double dt) {
    NavState s = filter.state();
    Vec3 velocity = s.vector(States.VELOCITY).level();
    double turnedRad = LandmarkAid.turnedRad(s);
    constellation.move(velocity.toward(lastVelocityMps, 0.5).times(dt), turnedRad - lastTurnedRad);
    constellation.add(scene, dt);
    lastTime = scene.time();
    lastVelocityMps = velocity;
    lastTurnedRad = turnedRad;
  }

  /** Says whether the shift has been replaced. */
  private boolean search(Scene scene) {
    double time = scene.time();
    searchedTime = time;
    boolean following = locked && time - matchedTime < DOUBT_AFTER_S && !unique;
    // Poles last seen while the old shift still held would only vote for it again.
    List<Vec3> poles =
        constellation.confirmedAfter(locked && !following ? matchedTime : Double.NEGATIVE_INFINITY);
    double plausibleM = 3 + 3 * filter.horizontalSd(States.POSITION);
    // On a bend, a wrong match draws the heading after it, and would hide its rivals.
    double turnSdRad = Math.max(bearingSdRad(), following ? 2 * SURE_BEARING_RAD : 0);
    searchedTime += following ? 3 * SEARCH_EVERY_S : 0;
    PatternSearch.Fit fit =
        PatternSearch.find(poles, scene.marks(), shiftM(), plausibleM, turnSdRad);
    // Two poles may start a match, but not overturn one.
    if (fit == null
        || (locked
            && fit.count() < 3
            && fit.shiftM().minus(shiftM()).norm() > PatternSearch.CLOSE_M)) {
      return false;
    }
    boolean same = locked && fit.shiftM().minus(shiftM()).norm() < 0.4;
    unique = fit.unique() || (locked && unique);
    if (same && time - matchedTime < DOUBT_AFTER_S) {
      return false;
    }
    if (bearingSdRad() > SURE_BEARING_RAD) {
      filter.fuse(LandmarkAid.bearing(fit.turnRad(), SURE_BEARING_RAD));
    }
    setShift(fit.shiftM());
    locked = true;
    matchedTime = time - SEARCH_AFTER_S;
    gapEndTime = Double.NaN;
    knocks.clear();
    visits.clear();
    return true;
  }

  private List<Match> follow(
      Pairing pairing, double time, double dt, double trackSd, boolean fusing) {
    Vec3 shift = shiftM();
    List<Match> matches = pairing.matches();
    List<Match> beside = pairing.beside();
    for (Match match : beside) {
      visits.displaced(
          match.mark().id(),
          time,
          match.residualM().minus(shift),
          !matches.isEmpty() || (time - matchedTime < 2 && trackSd < STEADY_TRACK_SD_M));
    }
    if (matches.isEmpty() || KnockWatch.couldExplain(matches, beside, fusing ? Vec3.ZERO : shift)) {
      return List.of();
    }
    if (matches.size() == 1 && isUnconfirmed(matches.get(0).residualM().minus(shift), time)) {
      return List.of();
    }
    matches.forEach(match -> visits.matched(match.mark().id(), time));
    setShift(
        shift.toward(
            pairing.meanResidualM(),
            (time - matchedTime + 1e-3) / (time - matchedTime + SHIFT_MEMORY_S)));
    gapEndTime = time - matchedTime > DOUBT_AFTER_S + dt ? time : gapEndTime;
    gapEndTime = visits.matchedAfter(gapEndTime) >= 2 ? Double.NaN : gapEndTime;
    matchedTime = time;
    return matches;
  }

  /**
   * A false detection can fall inside the gate, so a lone surprise counts only if it comes twice.
   */
  private boolean isUnconfirmed(Vec3 surpriseM, double time) {
    boolean again =
        time - surpriseTime < SURPRISE_MEMORY_S
            && surpriseM.minus(lastSurpriseM).norm() < SURPRISE_M;
    lastSurpriseM = surpriseM;
    surpriseTime = time;
    return surpriseM.norm() > SURPRISE_M && !again;
  }

  private double bearingSdRad() {
    return LandmarkAid.bearingSdRad(filter);
  }

  private void setShift(Vec3 shiftM) {
    heldShiftM = shiftM.plus(filter.state().correctedM());
  }

  @Override
  public void persist(Fields fields) {
    fields.part("constellation", constellation);
    fields.part("knocks", knocks);
    fields.part("visits", visits);
    locked = fields.flag("locked", locked);
    unique = fields.flag("unique", unique);
    gapEndTime = fields.number("gap-end-time", gapEndTime);
    matchedTime = fields.number("matched-time", matchedTime);
    searchedTime = fields.number("searched-time", searchedTime);
    lastTime = fields.number("last-time", lastTime);
    lastVelocityMps = fields.vector("last-velocity", lastVelocityMps);
    lastTurnedRad = fields.number("last-turned", lastTurnedRad);
    lastSurpriseM = fields.vector("surprise", lastSurpriseM);
    surpriseTime = fields.number("surprise-time", surpriseTime);
    heldShiftM = fields.vector("held-shift", heldShiftM);
  }
}
