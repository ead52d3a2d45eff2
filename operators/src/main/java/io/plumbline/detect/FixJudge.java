package io.plumbline.detect;

import static io.plumbline.navigation.FixAid.Errors.HEALTHY;
import static io.plumbline.navigation.FixAid.Errors.HEALTHY_AND_OFFSET;
import static io.plumbline.navigation.States.FIX_OFFSET;

import io.plumbline.detect.FixOffset.Explanation;
import io.plumbline.detect.Judgement.Recovery;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.DriftProbe;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.FixAid;
import io.plumbline.navigation.Innovation;
import io.plumbline.navigation.Navigator;
import io.plumbline.sample.Fix;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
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

  private static final int WARM_UP_FIXES = 3;

  /** A carried fault ends when its offset is this insignificant: one chance in a hundred. */
  private static final double CLEAR_GATE = 11.3;

  /** The share of a carried offset that may have leaked into the track. */
  private static final double LEAK_SHARE = 0.05;

  private final Navigator navigator;
  private final WheelJudge wheels;
  private final LandmarkJudge landmarks;
  private final Filter filter;
  private final FixNoise noise;
  private final SnapshotTest snapshotTest;
  private final WindowTest windowTest;
  private final DriftTest driftTest;
  private final FixOffset offset;
  private final LockOut lockOut;
  private final FixComparer comparer;
  private final Recoveries recoveries;
  private final ScanWitness scans;
  private boolean faulty;
  private boolean wary;

  /** Not state: it is said anew before each fix. */
  private boolean onPlanes;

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
    comparer = new FixComparer(navigator, noise, offset, landmarks);
    recoveries = new Recoveries(navigator, offset, driftTest, lockOut);
    scans = new ScanWitness(settings);
  }

  public FixNoise noise() {
    return noise;
  }

  public ScanWitness scans() {
    return scans;
  }

  /**
   * Whether the scans find the last fix somewhat off, so that nothing should be learned from it.
   */
  public boolean isWary() {
    return wary;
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

  /** Landmarks or planes vouch for the track. Says whether that ends the doubt left by a reset. */
  public boolean verifyByMap() {
    return lockOut.verify();
  }

  /** Whether mapped planes hold the track at the next fix. */
  public void onPlanes(boolean held) {
    onPlanes = held;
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
    if (offset.isOpen() && beginning != Symptom.JUMP && landmarks.wasMistaken(fix.time())) {
      acquit(offset.onset());
    }
    Comparison c = comparer.compare(fix, faulty);
    SnapshotTest.Result single = testAlone(fix, c);
    Outcome snapshot = withHysteresis(single.statistic(), c);
    // What neither explanation accounts for: a step adds to this once, and noise every time.
    double unexplained = Math.min(single.statistic(), snapshotTest.test(c.held(), 0).statistic());
    Outcome windowed = windowTest.add(unexplained);
    Outcome landmark = c.deviation().outcome();

    // A track that landmarks hold has nothing to recover from.
    boolean adrift = !landmarks.hold(c.time()) && !onPlanes;
    Recoveries.Decision decision =
        adrift ? recoveries.decide(c, snapshot.alarm(), faulty) : Recoveries.Decision.NONE;
    boolean recovering = decision.recovery() != Recovery.NONE;
    if (recovering || landmarks.vouch(c.time())) {
      scans.forgetFixes();
    }
    ScanWitness.Result path =
        scans.test(fix, c.model(), noise.statedSdM(), faulty || snapshot.alarm());
    boolean strays = path != null && path.outcome().alarm();
    wary = path != null && path.suspicious();
    if (recovering) {
      giveWay(c);
    } else {
      carry(c, snapshot.alarm() || landmark.alarm());
    }
    Vec3 varianceM2 = fuse(fix, c);

    DriftTest.Result drift = testDrift(fix, strays);
    // The fixes have left the scans' path, and the track has gone with them.
    boolean misled = strays && !faulty;
    boolean clean = !faulty && !windowed.alarm() && !drift.suspicious() && !recovering && !wary;
    if (clean && c.explanation() != Explanation.SAME_FAULT && comparer.fixes() >= WARM_UP_FIXES) {
      noise.learn(
          c.model(),
          c.held().normalised(),
          c.dt(),
          navigator.hasWitness(),
          scans.isFresh(c.time()));
    }
    double sizeM = Math.max(c.plain().residual().norm(), comparer.settle(fix).norm());
    navigator.align(c.time(), Math.sqrt(varianceM2.x() + 3 * c.model().wanderM2ps().x()));

    boolean warm = comparer.fixes() > WARM_UP_FIXES;
    boolean judged = warm && !recovering && (snapshot.alarm() || single.detectableM() <= BLIND_M);
    boolean returned = decision.recovery() == Recovery.RETURNED;
    List<Outcome> outcomes =
        new ArrayList<>(
            List.of(
                judged ? snapshot : snapshot.unjudged(),
                judged ? windowed : windowed.unjudged(),
                drift.outcome(),
                landmark));
    double onset = returned ? decision.onset() : offset.isDrifting() ? offset.onset() : c.time();
    double strayM = 0;
    if (path != null) {
      outcomes.add(path.outcome());
      strayM = misled ? path.deviationM() : 0;
      onset = misled ? path.onset() : onset;
    }
    Verdict verdict =
        new Verdict(
            outcomes,
            (warm && faulty) || misled || (judged && windowTest.condemns(unexplained)),
            offset.isOpen(),
            offset.isDrifting() || returned || misled
                ? Symptom.DRIFT
                : windowed.alarm() ? Symptom.NOISE : beginning,
            Math.max(sizeM, strayM),
            onset);
    double jumpM = Math.min(single.detectableM(), c.deviation().detectableM());
    return new Judgement(
        verdict,
        drift.wheel().judged() ? List.of(drift.wheel()) : List.of(),
        noise.statedM(),
        new Judgement.Unseen(
            jumpM, single.verticalM(), adrift ? Math.max(dragM(drift), strayM) : 0),
        decision.recovery());
  }

  private SnapshotTest.Result testAlone(Fix fix, Comparison c) {
    SnapshotTest.Result result = snapshotTest.test(c.plain(), LEAK_SHARE * offset.valueM().norm());
    double usualM2 = noise.usualVarianceM2();
    if (!snapshotTest.isUnusual(c.model().horizontalVarianceM2(), usualM2)) {
      return result;
    }
    Innovation distance = filter.innovation(comparer.observe(fix, FixAid.Errors.NONE, Vec3.ZERO));
    return result.stricter(snapshotTest.testAgainstUsual(distance, usualM2));
  }

  /** A fault that goes on as before stays one until its offset, from all its fixes, is trivial. */
  private Outcome withHysteresis(double statistic, Comparison c) {
    if (faulty && c.isSameFault()) {
      double carried = snapshotTest.test(filter.significance(FIX_OFFSET), 0).statistic();
      return new Outcome(
          Detector.INNOVATION, Sensor.GNSS, "", Math.max(statistic, carried), CLEAR_GATE);
    }
    return new Outcome(Detector.INNOVATION, Sensor.GNSS, "", statistic, snapshotTest.threshold());
  }

  /** A jump is the fixes' doing. A drift may be the IMU's, so then either track could be right. */
  private double dragM(DriftTest.Result drift) {
    return Math.max(drift.dragM(), offset.isDrifting() ? offset.valueM().horizontalNorm() : 0);
  }

  private void giveWay(Comparison c) {
    offset.yieldTo(c.plain().residual().times(100));
    windowTest.clear();
    faulty = false;
  }

  private void carry(Comparison c, boolean alarm) {
    if (faulty && !alarm) {
      filter.probes().clear();
    } else if (alarm && !faulty) {
      boolean jumped = c.explanation() == Explanation.NEW_FAULT && !c.creptUp();
      Symptom gradual = c.deviation().first() ? Symptom.OFFSET : Symptom.DRIFT;
      beginning = jumped || !c.deviation().outcome().alarm() ? Symptom.JUMP : gradual;
    }
    faulty = alarm;
    offset.follow(c, alarm, wary);
  }

  /** Returns the variance that the fix was given. */
  private Vec3 fuse(Fix fix, Comparison c) {
    Vec3 allowanceM2 = FixOffset.allowanceM2(offset.isOpen() ? c.held() : c.plain());
    Vec3 varianceM2 = c.model().whiteM2().plus(c.scatterM2()).plus(allowanceM2);
    filter.fuse(comparer.observe(fix, offset.isOpen() ? HEALTHY_AND_OFFSET : HEALTHY, varianceM2));
    return varianceM2;
  }

  private DriftTest.Result testDrift(Fix fix, boolean strays) {
    DriftTest.Result drift = driftTest.test(fix.time(), navigator.hasWitness(), fix.hasVelocity());
    DriftProbe probe = drift.probe();
    if (probe != null && (drift.outcome().alarm() || (strays && !faulty && drift.suspicious()))) {
      offset.takeOver(probe);
      faulty = true;
    } else if (probe != null && drift.wheel().alarm()) {
      probe.undo(filter);
      wheels.condemn(probe.onset());
    }
    return drift;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("noise", noise);
    fields.part("window", windowTest);
    fields.part("drift", driftTest);
    fields.part("comparer", comparer);
    fields.part("offset", offset);
    fields.part("lock-out", lockOut);
    fields.part("scans", scans);
    beginning = fields.choice("beginning", beginning);
    faulty = fields.flag("faulty", faulty);
    wary = fields.flag("wary", wary);
  }
}
