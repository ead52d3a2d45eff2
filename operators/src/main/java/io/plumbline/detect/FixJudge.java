package io.plumbline.detect;

import static io.plumbline.navigation.FixAid.Errors.HEALTHY;
import static io.plumbline.navigation.FixAid.Errors.HEALTHY_AND_OFFSET;
import static io.plumbline.navigation.States.FIX_ERROR;
import static io.plumbline.navigation.States.FIX_OFFSET;

import io.plumbline.detect.FixOffset.Explanation;
import io.plumbline.detect.Judgement.Recovery;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.DriftProbe;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.FixAid;
import io.plumbline.navigation.Innovation;
import io.plumbline.navigation.Measurement;
import io.plumbline.navigation.Navigator;
import io.plumbline.sample.Fix;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/**
 * Tests each fix's position, and gives the filter as much of it as can be believed.
 *
 * <p>Two questions are kept apart. Is the fix wrong enough to say so? The tests answer that. And
 * what explains it best: no fault, the fault already carried, or a new one? That decides how it is
 * fused, and it also catches jumps that are too small to report.
 */
public final class FixJudge implements Persistent {
  /** A fix that could jump further than this unnoticed is not judged. */
  private static final double BLIND_M = 50;

  private static final double PRECISE_M = 0.1;
  private static final int WARM_UP_FIXES = 3;

  /** Scatter among this many first fixes is the receiver's own, and no fault. */
  private static final int SETTLING_FIXES = 12;

  /** A carried fault ends when its offset is this insignificant: one chance in a hundred. */
  private static final double CLEAR_GATE = 11.3;

  /** An offset this small, that our own uncertainty can explain, is agreement and not defeat. */
  private static final double AGREEMENT_M = 5;

  /** The share of a carried offset that may have leaked into the track. */
  private static final double LEAK_SHARE = 0.05;

  /** One fix against the track: taken as healthy, and as having the carried offset. */
  private record Comparison(
      FixNoise.Model model,
      Innovation plain,
      Innovation held,
      Vec3 scatterM2,
      Explanation explanation,
      LandmarkJudge.Deviation deviation,
      boolean creptUp) {

    boolean scattered() {
      return scatterM2.x() > 0;
    }
  }

  private final Navigator navigator;
  private final WheelJudge wheels;
  private final LandmarkJudge landmarks;
  private final Filter filter;
  private final FixNoise noise;
  private final SnapshotTest snapshotTest;
  private final WindowTest windowTest;
  private final DriftTest driftTest;
  private final Scatter scatter = new Scatter();
  private final FixOffset offset;
  private final LockOut lockOut;
  private double lastTime = Double.NaN;
  private int fixes;
  private boolean faulty;

  /** How the present fault began, unless it has since shown itself as drift or noise. */
  private Symptom beginning = Symptom.JUMP;

  public FixJudge(
      Navigator navigator, WheelJudge wheels, LandmarkJudge landmarks, Settings settings) {
    double falseAlarm = settings.get(MonitorSettings.FALSE_ALARM);
    this.navigator = navigator;
    this.wheels = wheels;
    this.landmarks = landmarks;
    filter = navigator.filter();
    noise = new FixNoise(settings.get(MonitorSettings.GNSS_ACCURACY));
    snapshotTest = new SnapshotTest(falseAlarm);
    windowTest = new WindowTest(falseAlarm);
    driftTest = new DriftTest(filter.probes(), falseAlarm);
    offset = new FixOffset(navigator);
    lockOut = new LockOut(settings.get(MonitorSettings.LOCK_OUT));
  }

  public FixNoise noise() {
    return noise;
  }

  /** Whether the fixes are moving away from the track, as opposed to standing off it. */
  public boolean isDrifting() {
    return offset.isDrifting();
  }

  /** Whether the track rests on fixes that were accepted only because exclusion had to end. */
  public boolean isUnverified() {
    return lockOut.isUnverified();
  }

  /** From the track that a reset abandoned to the present one; zero if there is no such doubt. */
  public Vec3 departureM() {
    return lockOut.departureM();
  }

  /** Landmarks vouch for the track. Says whether that ends the doubt left by a reset. */
  public boolean verifyByLandmarks() {
    return lockOut.verify();
  }

  public void seed(Fix fix, double scatterM) {
    noise.seed(fix, scatterM);
  }

  /** The IMU has been found at fault, so an offset that arose lately was not the fixes' doing. */
  public void acquit(double since) {
    if (offset.isOpen() && (offset.isDrifting() || offset.onset() >= since)) {
      offset.yieldTo(offset.valueM());
      faulty = false;
    }
    windowTest.clear();
  }

  /** The fixes have frozen, which explains whatever they seemed to do just before. */
  public void forgetFault() {
    offset.close();
    filter.probes().clear();
    faulty = false;
  }

  public Judgement judge(Fix fix) {
    double time = fix.time();
    double dt = Double.isNaN(lastTime) ? 1 : Math.max(time - lastTime, 1e-3);
    lastTime = time;
    fixes = Math.min(fixes + 1, SETTLING_FIXES);
    Comparison c = compare(fix, dt);

    SnapshotTest.Result single = testAlone(fix, c);
    Outcome snapshot = withHysteresis(single.statistic(), c);
    // What neither explanation accounts for: a step adds to this once, and noise every time.
    double unexplained = Math.min(single.statistic(), snapshotTest.test(c.held(), 0).statistic());
    Outcome windowed = windowTest.add(unexplained);
    Outcome landmark = c.deviation().outcome();
    // A track that landmarks hold has nothing to recover from.
    boolean adrift = !landmarks.hold(time);
    double driftOnset = adrift && snapshot.alarm() ? endDrift(time, c) : Double.NaN;
    Recovery recovery = adrift ? recover(snapshot, c, dt, driftOnset) : Recovery.NONE;

    boolean excluded = false;
    if (recovery == Recovery.NONE) {
      boolean alarm = snapshot.alarm() || landmark.alarm();
      if (faulty && !alarm) {
        filter.probes().clear();
      } else if (alarm && !faulty) {
        beginning =
            c.explanation() == Explanation.NEW_FAULT && !c.creptUp()
                ? Symptom.JUMP
                : c.deviation().first() ? Symptom.OFFSET : Symptom.DRIFT;
        beginning = landmark.alarm() ? beginning : Symptom.JUMP;
      }
      faulty = alarm;
      // Scattered fixes have no one offset to carry; they are fused with next to no weight.
      boolean mustExclude = faulty && !c.scattered();
      excluded = offset.follow(c.explanation(), faulty, mustExclude, time, dt, c.plain(), c.held());
    } else {
      offset.yieldTo(c.plain().residual().times(100));
      windowTest.clear();
      faulty = false;
    }
    Vec3 varianceM2 = c.model().whiteM2().plus(c.scatterM2());
    varianceM2 = varianceM2.plus(FixOffset.allowanceM2(excluded ? c.held() : c.plain()));
    filter.fuse(observe(fix, excluded ? HEALTHY_AND_OFFSET : HEALTHY, varianceM2));

    DriftTest.Result drift = driftTest.test(time, navigator.hasWitness(), fix.hasVelocity());
    DriftProbe probe = drift.probe();
    if (probe != null && drift.outcome().alarm()) {
      offset.takeOver(probe);
      faulty = true;
      excluded = true;
    } else if (probe != null && drift.wheel().alarm()) {
      probe.undo(filter);
      wheels.condemn(probe.onset());
    }
    boolean clean =
        !faulty && !windowed.alarm() && !drift.suspicious() && recovery == Recovery.NONE;
    if (clean && c.explanation() != Explanation.SAME_FAULT && fixes >= WARM_UP_FIXES) {
      noise.learn(c.model(), c.held().normalised(), dt, navigator.hasWitness());
    }
    Measurement[] left = observe(fix, HEALTHY, varianceM2);
    Vec3 leftM = new Vec3(left[0].residual(), left[1].residual(), left[2].residual());
    scatter.settle(leftM);
    navigator.align(time, Math.sqrt(varianceM2.x() + 3 * c.model().wanderM2ps().x()));

    boolean blind = single.detectableM() > BLIND_M && !snapshot.alarm();
    boolean judged = fixes > WARM_UP_FIXES && !blind && recovery == Recovery.NONE;
    Verdict verdict =
        new Verdict(
            List.of(
                judged ? snapshot : snapshot.unjudged(),
                judged ? windowed : windowed.unjudged(),
                drift.outcome(),
                landmark),
            (faulty && fixes > WARM_UP_FIXES) || (judged && windowTest.condemns(unexplained)),
            excluded,
            offset.isDrifting() || recovery == Recovery.RETURNED
                ? Symptom.DRIFT
                : windowed.alarm() ? Symptom.NOISE : beginning,
            Math.max(c.plain().residual().norm(), leftM.norm()),
            recovery == Recovery.RETURNED
                ? driftOnset
                : offset.isDrifting() ? offset.onset() : time);
    // The landmarks catch what crosses their threshold, give or take their noise.
    double jumpM =
        c.deviation().sure()
            ? Math.min(single.detectableM(), 1.5 * landmark.threshold())
            : single.detectableM();
    return new Judgement(
        verdict,
        drift.wheel().judged() ? List.of(drift.wheel()) : List.of(),
        noise.statedM(),
        new Judgement.Unseen(jumpM, single.verticalM(), adrift ? drift.dragM() : 0),
        recovery);
  }

  private Comparison compare(Fix fix, double dt) {
    FixNoise.Model model = noise.next(fix);
    // An error that the landmarks have measured is not expected to fade for being large.
    double measuredM =
        landmarks.hold(fix.time()) ? 2 * filter.state().vector(FIX_ERROR).horizontalNorm() : 0;
    FixAid.ageErrors(
        filter,
        dt,
        model.errorM2().plus(Vec3.all(measuredM * measuredM).level()),
        model.wanderM2ps());
    if (model.newError()) {
      filter.reset(FIX_ERROR, Vec3.ZERO, model.errorM2().sqrt());
    }
    if (noise.statedSdM() < PRECISE_M) {
      navigator.freeLeverArm();
    }
    LandmarkJudge.Deviation deviation = landmarks.test(fix, model, noise.statedSdM());
    boolean creptUp = reconcile(deviation.outcome(), model);
    offset.age(dt, landmarks.hold(fix.time()));
    if (offset.isOpen() && beginning != Symptom.JUMP && landmarks.wasMistaken(fix.time())) {
      acquit(offset.onset());
    }
    Innovation plain = filter.innovation(observe(fix, HEALTHY, model.whiteM2()));
    Innovation held =
        offset.isOpen()
            ? filter.innovation(observe(fix, HEALTHY_AND_OFFSET, model.whiteM2()))
            : plain;
    Vec3 scatterM2 = scatter.excessM2(plain.residual(), held.horizontalSd(), model.whiteM2().x());
    if (fixes < SETTLING_FIXES && scatterM2.x() > 0) {
      noise.seed(fix, scatter.horizontalSdM());
    }
    return new Comparison(
        model, plain, held, scatterM2, offset.explain(plain, held, scatterM2), deviation, creptUp);
  }

  /**
   * What has crept into the healthy error is not one, if the landmarks now condemn the fix or find
   * it to be exact. Forgets it then, and says whether there was much to forget.
   */
  private boolean reconcile(Outcome landmark, FixNoise.Model model) {
    double creptM = filter.state().vector(FIX_ERROR).horizontalNorm();
    boolean condemned = landmark.alarm() && !offset.isOpen();
    boolean exact =
        creptM > DeviationThreshold.LEAST_M && landmark.statistic() < creptM / 3 && faulty;
    if (condemned || exact) {
      filter.reset(FIX_ERROR, 0, Math.sqrt(model.errorM2().x()));
      filter.reset(FIX_ERROR + 1, 0, Math.sqrt(model.errorM2().y()));
    }
    return condemned && creptM > landmark.statistic() / 3;
  }

  private SnapshotTest.Result testAlone(Fix fix, Comparison c) {
    SnapshotTest.Result result = snapshotTest.test(c.plain(), LEAK_SHARE * offset.valueM().norm());
    double usualM2 = noise.usualVarianceM2();
    if (!snapshotTest.isUnusual(c.model().horizontalVarianceM2(), usualM2)) {
      return result;
    }
    Innovation distance = filter.innovation(observe(fix, FixAid.Errors.NONE, Vec3.ZERO));
    return result.stricter(snapshotTest.testAgainstUsual(distance, usualM2));
  }

  /** A fault that goes on as before stays one until its offset, from all its fixes, is trivial. */
  private Outcome withHysteresis(double statistic, Comparison c) {
    if (faulty && c.explanation() == Explanation.SAME_FAULT && !c.scattered()) {
      double carried = snapshotTest.test(filter.significance(FIX_OFFSET), 0).statistic();
      return new Outcome(
          Detector.INNOVATION, Sensor.GNSS, "", Math.max(statistic, carried), CLEAR_GATE);
    }
    return new Outcome(Detector.INNOVATION, Sensor.GNSS, "", statistic, snapshotTest.threshold());
  }

  /**
   * A drift drags the track along, so its end looks like a jump away. If this fix is such a jump
   * back, takes that drift out of the estimate and returns when it began; otherwise NaN.
   */
  private double endDrift(double time, Comparison c) {
    if (c.explanation() != Explanation.NEW_FAULT || c.scattered()) {
      return Double.NaN;
    }
    if (offset.isOpen()) {
      return offset.isUndoneBy(c.plain(), c.held()) ? offset.onset() : Double.NaN;
    }
    DriftProbe probe = driftTest.driftUndoneBy(time, c.plain().residual());
    if (probe == null) {
      return Double.NaN;
    }
    offset.takeOver(probe);
    return probe.onset();
  }

  private Recovery recover(Outcome snapshot, Comparison c, double dt, double driftOnset) {
    Vec3 residualM = c.plain().residual();
    if (snapshot.alarm() && lockOut.verifiedBy(residualM)) {
      return Recovery.VERIFIED;
    }
    if (!Double.isNaN(driftOnset)) {
      return Recovery.RETURNED;
    }
    // The offset is as large as ever, but we have become too uncertain to go on calling it one.
    boolean outgrown =
        faulty
            && !snapshot.alarm()
            && c.explanation() == Explanation.SAME_FAULT
            && !c.scattered()
            && residualM.plus(filter.state().vector(FIX_ERROR)).horizontalNorm() > AGREEMENT_M
            && offset.valueM().horizontalNorm() > AGREEMENT_M;
    boolean expired = lockOut.expires(dt, snapshot.alarm() && offset.isOpen(), navigator.atRest());
    if (expired || outgrown) {
      lockOut.giveIn(residualM);
      return Recovery.RESET;
    }
    return Recovery.NONE;
  }

  private Measurement[] observe(Fix fix, FixAid.Errors errors, Vec3 varianceM2) {
    return navigator.fixAid().observe(filter.state(), fix, errors, varianceM2);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("noise", noise);
    fields.part("window", windowTest);
    fields.part("drift", driftTest);
    fields.part("scatter", scatter);
    fields.part("offset", offset);
    fields.part("lock-out", lockOut);
    lastTime = fields.number("last-time", lastTime);
    fixes = fields.integer("fixes", fixes);
    beginning = fields.choice("beginning", beginning);
    faulty = fields.flag("faulty", faulty);
  }
}
