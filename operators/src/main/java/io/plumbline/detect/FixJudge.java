package io.plumbline.detect;

import static io.plumbline.navigation.FixAid.Errors.HEALTHY;
import static io.plumbline.navigation.FixAid.Errors.HEALTHY_AND_OFFSET;
import static io.plumbline.navigation.States.FIX_ERROR;
import static io.plumbline.navigation.States.FIX_OFFSET;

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
 * <p>Two questions are kept apart. Is the fix wrong enough to say so? The three tests answer that.
 * And what explains it best: no fault, the fault already carried, or a new one? That decides how it
 * is fused, and it also catches jumps that are too small to report.
 */
public final class FixJudge implements Persistent {
  /** A fix that could jump further than this unnoticed is not judged. */
  public static final double BLIND_M = 50;

  private static final int WINDOW = 10;
  private static final int WARM_UP_FIXES = 3;

  /** An explanation fits if it leaves a chi-squared below the gate, given this floor. */
  private static final Vec3 FIT_FLOOR_M2 = SnapshotTest.SHAPE.times(Math.pow(0.08, 2));

  private static final double FIT_GATE = 21;

  /** A carried fault ends when its offset is this insignificant: one chance in a hundred. */
  private static final double CLEAR_GATE = 11.3;

  /** An offset this small, that our own uncertainty can explain, is agreement and not defeat. */
  private static final double AGREEMENT_M = 5;

  /** What became of the track, beyond an ordinary update. */
  public enum Recovery {
    NONE,
    /** It was moved onto fixes that had long disagreed with it. */
    RESET,
    /** The fixes came back to the track that a reset had abandoned. */
    VERIFIED
  }

  /** A verdict, with the smallest jump that could have been caught and any recovery. */
  public record Judgement(Verdict verdict, double detectableM, Recovery recovery) {}

  private enum Explanation {
    NO_FAULT,
    SAME_FAULT,
    NEW_FAULT
  }

  private final Navigator navigator;
  private final Filter filter;
  private final FixNoise noise;
  private final SnapshotTest snapshot;
  private final Window window = new Window(WINDOW);
  private final double windowThreshold;
  private final DriftTest driftTest;
  private final Scatter scatter = new Scatter();
  private final FixOffset offset;
  private final LockOut lockOut;
  private double lastTime = Double.NaN;
  private int fixes;
  private boolean faulty;
  private double minorSeconds;

  public FixJudge(Navigator navigator, Settings settings) {
    double falseAlarm = settings.get(MonitorSettings.FALSE_ALARM);
    this.navigator = navigator;
    filter = navigator.filter();
    noise = new FixNoise(settings.get(MonitorSettings.GNSS_ACCURACY));
    snapshot = new SnapshotTest(falseAlarm);
    windowThreshold = Thresholds.chiSquared(3 * WINDOW, falseAlarm);
    driftTest = new DriftTest(filter.probes(), falseAlarm);
    offset = new FixOffset(filter);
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

  public void seed(Fix fix, double scatterM) {
    noise.seed(fix, scatterM);
  }

  /** The IMU has been found at fault, so a drift or a fresh jump was not the fixes' doing. */
  public void acquit(double since) {
    if (offset.isDrifting() || (offset.isOpen() && offset.onset() >= since)) {
      offset.yieldTo(offset.valueM());
      faulty = false;
    }
    window.clear();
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
    fixes = Math.min(fixes + 1, WINDOW);
    FixNoise.Model model = ageErrors(fix, dt);

    Innovation plain = filter.innovation(observe(fix, HEALTHY, model.whiteM2()));
    Innovation held =
        offset.isOpen()
            ? filter.innovation(observe(fix, HEALTHY_AND_OFFSET, model.whiteM2()))
            : plain;
    Vec3 residual = plain.residual();
    Vec3 scatterM2 = scatter.excessM2(residual, held.horizontalSd()).times(4);
    boolean scattered = scatterM2.x() > 0;
    Explanation explanation = explain(plain, held, scatterM2);

    SnapshotTest.Result single = testSnapshot(fix, model, plain);
    double statistic = single.statistic();
    double threshold = snapshot.threshold();
    boolean outgrown = false;
    if (faulty && explanation == Explanation.SAME_FAULT && !scattered) {
      statistic =
          Math.max(statistic, snapshot.test(filter.significance(FIX_OFFSET), 0).statistic());
      threshold = CLEAR_GATE;
      outgrown = statistic <= threshold && offset.valueM().horizontalNorm() > AGREEMENT_M;
    }
    boolean blind = single.detectableM() > BLIND_M && !(statistic > threshold);
    boolean alarm = statistic > threshold;
    // What neither explanation accounts for: a step adds to this once, and noise every time.
    double unexplained = Math.min(single.statistic(), snapshot.test(held, 0).statistic());
    window.add(Math.min(unexplained, snapshot.threshold()));

    Recovery recovery = Recovery.NONE;
    if (alarm && lockOut.verifiedBy(residual)) {
      recovery = Recovery.VERIFIED;
    } else if ((lockOut.expires(dt, alarm, navigator.atRest()) && !scattered) || outgrown) {
      recovery = Recovery.RESET;
      lockOut.giveIn(residual);
    }
    boolean excluded = false;
    if (recovery == Recovery.NONE) {
      excluded = carry(explanation, alarm, scattered, time, dt, plain, held);
    } else {
      offset.yieldTo(residual.times(100));
      window.clear();
      alarm = false;
    }
    faulty = alarm;
    boolean noisy = window.sum() > windowThreshold;
    boolean settling = fixes < WINDOW;
    boolean instructive =
        !alarm && !noisy && recovery == Recovery.NONE && explanation != Explanation.SAME_FAULT;
    if ((instructive || (settling && !alarm)) && fixes >= WARM_UP_FIXES && !model.newError()) {
      noise.learn(held.normalised(), dt);
    }
    filter.fuse(
        observe(fix, excluded ? HEALTHY_AND_OFFSET : HEALTHY, model.whiteM2().plus(scatterM2)));

    DriftTest.Result drift = driftTest.test(time, filter.state().isInertial(), fix.hasVelocity());
    DriftProbe probe = drift.probe();
    if (probe != null && drift.outcome().alarm()) {
      offset.takeOver(probe);
      faulty = true;
      excluded = true;
    }
    Vec3 left = filter.innovation(observe(fix, HEALTHY, model.whiteM2())).residual();
    scatter.settle(left);
    navigator.align(
        time, Math.sqrt(model.whiteM2().x() + scatterM2.x() + 3 * model.wanderM2ps().x()));

    boolean judged = fixes > WARM_UP_FIXES && !blind && recovery == Recovery.NONE;
    Verdict verdict =
        new Verdict(
            List.of(
                outcome(Detector.INNOVATION, judged ? statistic : Double.NaN, threshold),
                outcome(
                    Detector.INNOVATION_WINDOWED,
                    judged ? window.sum() : Double.NaN,
                    windowThreshold),
                drift.outcome()),
            // A noisy spell condemns only those of its fixes that are themselves out of the
            // ordinary.
            fixes > WARM_UP_FIXES && (faulty || (noisy && unexplained > 4)),
            excluded,
            offset.isDrifting() ? Symptom.DRIFT : noisy ? Symptom.NOISE : Symptom.JUMP,
            Math.max(residual.norm(), left.norm()),
            offset.isDrifting() ? offset.onset() : time);
    return new Judgement(verdict, single.detectableM(), recovery);
  }

  private FixNoise.Model ageErrors(Fix fix, double dt) {
    FixNoise.Model model = noise.next(fix);
    FixAid.ageErrors(filter, dt, model.errorM2(), model.wanderM2ps());
    if (model.newError()) {
      filter.reset(FIX_ERROR, Vec3.ZERO, model.errorM2().sqrt());
    }
    offset.age(dt);
    return model;
  }

  private SnapshotTest.Result testSnapshot(Fix fix, FixNoise.Model model, Innovation plain) {
    SnapshotTest.Result result = snapshot.test(plain, 0.05 * offset.valueM().norm());
    if (!snapshot.isUnusual(model.horizontalVarianceM2(), noise.usualVarianceM2())) {
      return result;
    }
    Innovation distance = filter.innovation(observe(fix, FixAid.Errors.NONE, Vec3.ZERO));
    return result.stricter(snapshot.testAgainstUsual(distance, noise.usualVarianceM2()));
  }

  private Explanation explain(Innovation plain, Innovation held, Vec3 scatterM2) {
    Innovation asHealthy = plain.widened(1, FIT_FLOOR_M2.plus(scatterM2));
    Innovation asHeld = held.widened(1, FIT_FLOOR_M2.plus(scatterM2));
    boolean healthyFits = asHealthy.chiSquared() < FIT_GATE;
    if (offset.isOpen()
        && asHeld.chiSquared() < FIT_GATE
        && (!healthyFits || asHeld.misfit() + 2 < asHealthy.misfit())) {
      return Explanation.SAME_FAULT;
    }
    return healthyFits ? Explanation.NO_FAULT : Explanation.NEW_FAULT;
  }

  /** Brings the offset into line with the explanation, and says whether the fix is excluded. */
  private boolean carry(
      Explanation explanation,
      boolean alarm,
      boolean scattered,
      double time,
      double dt,
      Innovation plain,
      Innovation held) {
    minorSeconds =
        offset.isOpen() && !alarm
            ? minorSeconds + Math.min(dt, 1) * (navigator.atRest() ? 0.1 : 1)
            : 0;
    if (explanation == Explanation.NO_FAULT && (!alarm || scattered)) {
      if (faulty) {
        filter.probes().clear();
      }
      offset.close();
      return false;
    }
    if (minorSeconds > 2) {
      offset.yieldTo(plain.residual());
      return false;
    }
    if (explanation == Explanation.SAME_FAULT) {
      offset.hold();
    } else {
      offset.jump(time, dt, plain.residual(), held.residual());
    }
    return true;
  }

  private Measurement[] observe(Fix fix, FixAid.Errors errors, Vec3 varianceM2) {
    return navigator.fixAid().observe(filter.state(), fix, errors, varianceM2);
  }

  private static Outcome outcome(Detector detector, double statistic, double threshold) {
    return new Outcome(detector, Sensor.GNSS, "", statistic, threshold);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("noise", noise);
    fields.part("window", window);
    fields.part("drift", driftTest);
    fields.part("scatter", scatter);
    fields.part("offset", offset);
    fields.part("lock-out", lockOut);
    lastTime = fields.number("last-time", lastTime);
    fixes = fields.integer("fixes", fixes);
    faulty = fields.flag("faulty", faulty);
    minorSeconds = fields.number("minor-seconds", minorSeconds);
  }
}
