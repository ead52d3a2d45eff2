package io.plumbline.detect;

import io.plumbline.geo.Vec3;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.match.Matcher;
import io.plumbline.match.Visits;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.FixAid;
import io.plumbline.navigation.LandmarkAid;
import io.plumbline.navigation.Measurement;
import io.plumbline.navigation.Navigator;
import io.plumbline.navigation.States;
import io.plumbline.sample.Fix;
import io.plumbline.sample.PoleScan;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;

/**
 * Aids the filter with matched landmarks, and tests each fix against them (Wang et al., 2022). The
 * fix itself is compared with the landmarks, never the fused position, which owes something to
 * both.
 */
public final class LandmarkJudge implements Persistent {
  /** A match stands for this long, carried by the IMU. */
  private static final double FRESH_S = 1.1;

  private static final double MISTAKEN_S = 5;
  private static final double CARRY_S = 15;
  private static final double CARRY_SIGMAS = 3;

  /** The track is not allowed further than this from where the landmarks put it. */
  private static final double LEASH_M = 0.3;

  /** A shift this large is a new match of the pattern, and says nothing about velocity. */
  private static final double LEAP_M = 1;

  /** A landmark's own error is the same in every scan, so it counts once in this time. */
  private static final double PASS_S = 1;

  private static final int MOST_FUSED = 6;
  private static final double CLEAR_SHARE = 0.85;

  /** The paper's window (13 to 18). Its length and ratio are not published. */
  private static final int PAPER_WINDOW = 10;

  private static final double PAPER_RATIO = 0.8;

  /**
   * The fix against the landmarks.
   *
   * @param sure whether the landmarks can also vouch for a fix, and not only condemn one
   * @param first whether no healthy deviation has come before this one
   */
  record Deviation(Outcome outcome, boolean sure, boolean first) {
    /** The landmarks catch what crosses their threshold, give or take their noise. */
    double detectableM() {
      return sure ? 1.5 * outcome.threshold() : Double.POSITIVE_INFINITY;
    }
  }

  private final Navigator navigator;
  private final Filter filter;
  private final boolean fusing;
  private final boolean paperThreshold;
  private final Matcher matcher;
  private final LearnedVariance noiseFactor = new LearnedVariance(1, 0.25, 16);
  private final DeviationThreshold threshold = new DeviationThreshold();
  private final Window paperWindow = new Window(PAPER_WINDOW);
  private double lastTime = Double.NaN;
  private double landmarksM2;
  private double mapM2;
  private boolean alarm;

  /** Each target's residual in the last scan less the shift, east and north in turn. */
  private double[] spreadM = new double[0];

  public LandmarkJudge(Navigator navigator, Settings settings) {
    this.navigator = navigator;
    filter = navigator.filter();
    fusing = settings.get(MonitorSettings.FILTER_METHOD) == MonitorSettings.Method.PLUMBLINE;
    paperThreshold =
        settings.get(MonitorSettings.LANDMARK_THRESHOLD) == MonitorSettings.Threshold.PAPER;
    matcher = new Matcher(filter);
  }

  /** Whether landmarks that cannot be mistaken for others hold the track at a time. */
  public boolean vouch(double time) {
    return fusing && isFresh(time) && matcher.lock() == Matcher.Lock.SURE;
  }

  /** Whether any landmarks hold the track at a time. */
  public boolean hold(double time) {
    return fusing && isFresh(time);
  }

  /** Whether a match that was never sure has since found nothing, and was probably chance. */
  boolean wasMistaken(double time) {
    return fusing && matcher.isUnproven() && time - matcher.matchedTime() > MISTAKEN_S;
  }

  /** The standard deviation of the last matched landmarks' places. */
  public double mapSdM() {
    return Math.sqrt(mapM2);
  }

  public List<Visits.Moved> finish() {
    return matcher.finish();
  }

  public Matcher.Result judge(PoleScan scan, LandmarkMap map) {
    double dt = Double.isNaN(lastTime) ? 1 : Math.max(scan.time() - lastTime, 1e-3);
    lastTime = scan.time();
    if (!filter.state().isInertial()) {
      matcher.lose();
      return Matcher.Result.unpaired(Double.NaN);
    }
    Matcher.Result result = matcher.match(scan, map, noiseFactor.value(), fusing);
    if (!result.matches().isEmpty()) {
      summarise(result.matches(), dt);
      if (fusing) {
        fuse(scan.time(), result.matches(), dt);
      }
    }
    return result;
  }

  Deviation test(Fix fix, FixNoise.Model model, double statedM) {
    if (isFresh(fix.time())) {
      threshold.tested(fix.time());
    }
    double limitM =
        paperThreshold
            ? Math.max(DeviationThreshold.LEAST_M, paperWindow.geometricMean(PAPER_RATIO))
            : threshold.valueM(fix.time(), model, Math.hypot(statedM, mapSdM()), landmarksM2)
                * (alarm ? CLEAR_SHARE : 1);
    limitM = Math.max(DeviationThreshold.LEAST_M, limitM);
    boolean first = !threshold.isSeeded();
    boolean fresh = isFresh(fix.time());
    // Condemned fixes have no say in the track, so it can stand in for the landmarks across a gap.
    boolean carried =
        fusing
            && alarm
            && filter.state().isInertial()
            && fix.time() - matcher.matchedTime() < CARRY_S
            && !wasMistaken(fix.time());
    if (!fresh && !carried) {
      alarm = false;
      return new Deviation(outcome(Double.NaN, limitM), false, first);
    }
    limitM =
        fresh ? limitM : Math.hypot(limitM, CARRY_SIGMAS * filter.horizontalSd(States.POSITION));
    Measurement[] off =
        navigator.fixAid().observe(filter.state(), fix, FixAid.Errors.NONE, Vec3.ZERO);
    Vec3 deviationM = matcher.shiftM().minus(new Vec3(off[0].residual(), off[1].residual(), 0));
    double sizeM = paperThreshold ? meanDistanceM(deviationM) : deviationM.norm();
    alarm = sizeM > limitM;
    paperWindow.add(sizeM);
    if (alarm) {
      threshold.alarm();
    } else if (fresh) {
      threshold.healthy(fix.time(), sizeM, model);
    }
    // Where the pattern repeats, the fix is at least this far off, and may be further.
    boolean sure = fresh && matcher.lock() == Matcher.Lock.SURE;
    return new Deviation(outcome(alarm || sure ? sizeM : Double.NaN, limitM), sure, first);
  }

  private boolean isFresh(double time) {
    return filter.state().isInertial()
        && matcher.lock() != Matcher.Lock.NONE
        && time - matcher.matchedTime() < FRESH_S;
  }

  /**
   * The paper's (11): the mean of each target's own distance, which noise does not average out of.
   */
  private double meanDistanceM(Vec3 deviationM) {
    double sum = 0;
    for (int at = 0; at < spreadM.length; at += 2) {
      sum += deviationM.plus(new Vec3(spreadM[at], spreadM[at + 1], 0)).norm();
    }
    return spreadM.length == 0 ? deviationM.norm() : 2 * sum / spreadM.length;
  }

  private void summarise(List<Matcher.Match> matches, double dt) {
    spreadM = new double[2 * matches.size()];
    double information = 0;
    double surprise = 0;
    mapM2 = 0;
    for (int i = 0; i < matches.size(); i++) {
      Matcher.Match match = matches.get(i);
      Vec3 spread = match.residualM().minus(matcher.shiftM());
      spreadM[2 * i] = spread.x();
      spreadM[2 * i + 1] = spread.y();
      double variance = match.varianceM2() + match.mark().varianceM2();
      information += 1 / variance;
      surprise += spread.dot(spread) / (2 * variance);
      mapM2 += match.mark().sdM() * match.mark().sdM() / matches.size();
    }
    landmarksM2 = 1 / information;
    if (matches.size() > 1 && !alarm) {
      noiseFactor.learn(surprise / (matches.size() - 0.5) - 1, dt);
    }
  }

  private void fuse(double time, List<Matcher.Match> matches, double dt) {
    Vec3 shiftM = matcher.shiftM();
    int fixState = filter.sd(States.FIX_OFFSET) > 0 ? States.FIX_OFFSET : States.FIX_ERROR;
    Vec3 movedM = shiftM.norm() > LEAP_M ? shiftM : Vec3.ZERO;
    if (shiftM.norm() > LEAP_M) {
      LandmarkAid.moveTrack(filter, shiftM, fixState);
    } else if (shiftM.norm() > LEASH_M) {
      LandmarkAid.loosenTrack(filter, shiftM, fixState);
    }
    List<Measurement> measurements = new ArrayList<>();
    for (Matcher.Match match : matches.subList(0, Math.min(matches.size(), MOST_FUSED))) {
      double variance = match.varianceM2() + match.mark().varianceM2() * Math.max(1, PASS_S / dt);
      measurements.addAll(
          List.of(
              LandmarkAid.observe(
                  filter.state(),
                  time,
                  match.sight().atM(),
                  match.residualM().minus(movedM),
                  variance)));
    }
    filter.fuse(measurements.toArray(new Measurement[0]));
  }

  private static Outcome outcome(double statistic, double threshold) {
    return new Outcome(Detector.LANDMARK, Sensor.GNSS, "", statistic, threshold);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("matcher", matcher);
    fields.part("noise-factor", noiseFactor);
    fields.part("threshold", threshold);
    fields.part("paper-window", paperWindow);
    lastTime = fields.number("last-time", lastTime);
    landmarksM2 = fields.number("landmarks-variance", landmarksM2);
    mapM2 = fields.number("map-variance", mapM2);
    alarm = fields.flag("alarm", alarm);
    spreadM = fields.numbers("spread", spreadM);
  }
}
