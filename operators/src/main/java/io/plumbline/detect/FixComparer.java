package io.plumbline.detect;

import static io.plumbline.navigation.FixAid.Errors.HEALTHY;
import static io.plumbline.navigation.FixAid.Errors.HEALTHY_AND_OFFSET;
import static io.plumbline.navigation.States.FIX_ERROR;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.FixAid;
import io.plumbline.navigation.Innovation;
import io.plumbline.navigation.Measurement;
import io.plumbline.navigation.Navigator;
import io.plumbline.sample.Fix;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Brings the model of the fixes' errors up to each new fix, and works out its innovations. */
final class FixComparer implements Persistent {
  private static final double PRECISE_M = 0.1;

  /** Scatter among this many first fixes is the receiver's own, and no fault. */
  private static final int SETTLING_FIXES = 12;

  private final Navigator navigator;
  private final Filter filter;
  private final FixNoise noise;
  private final FixOffset offset;
  private final LandmarkJudge landmarks;
  private final Scatter scatter = new Scatter();
  private double lastTime = Double.NaN;
  private int fixes;

  FixComparer(Navigator navigator, FixNoise noise, FixOffset offset, LandmarkJudge landmarks) {
    this.navigator = navigator;
    this.filter = navigator.filter();
    this.noise = noise;
    this.offset = offset;
    this.landmarks = landmarks;
  }

  /** How many fixes there have been, while they are few. */
  int fixes() {
    return fixes;
  }

  /** {@code faulty} says whether the last fix was. */
  Comparison compare(Fix fix, boolean faulty) {
    double time = fix.time();
    double dt = Double.isNaN(lastTime) ? 1 : Math.max(time - lastTime, 1e-3);
    lastTime = time;
    fixes = Math.min(fixes + 1, SETTLING_FIXES);

    FixNoise.Model model = ageErrors(fix, dt);
    LandmarkJudge.Deviation deviation = landmarks.test(fix, model, noise.statedSdM());
    boolean creptUp = reconcile(deviation.outcome(), model, faulty);
    offset.age(dt, landmarks.hold(time));

    Innovation plain = filter.innovation(observe(fix, HEALTHY, model.whiteM2()));
    Innovation held =
        offset.isOpen()
            ? filter.innovation(observe(fix, HEALTHY_AND_OFFSET, model.whiteM2()))
            : plain;
    Vec3 scatterM2 = scatter.excessM2(plain.residual(), held.horizontalSd(), model.whiteM2().x());
    if (fixes < SETTLING_FIXES && scatterM2.x() > 0) {
      noise.seed(fix, scatter.horizontalSdM());
    }
    FixOffset.Explanation explanation = offset.explain(plain, held, scatterM2);
    return new Comparison(time, dt, model, plain, held, scatterM2, explanation, deviation, creptUp);
  }

  /** Call once the fix has been fused. Returns how far it is from the track then. */
  Vec3 settle(Fix fix) {
    Measurement[] left = observe(fix, HEALTHY, Vec3.ZERO);
    Vec3 leftM = new Vec3(left[0].residual(), left[1].residual(), left[2].residual());
    scatter.settle(leftM);
    return leftM;
  }

  Measurement[] observe(Fix fix, FixAid.Errors errors, Vec3 varianceM2) {
    return navigator.fixAid().observe(filter.state(), fix, errors, varianceM2);
  }

  private FixNoise.Model ageErrors(Fix fix, double dt) {
    FixNoise.Model model = noise.next(fix);
    // An error that the landmarks have measured is not expected to fade for being large.
    double measuredM =
        landmarks.hold(fix.time()) ? 2 * filter.state().vector(FIX_ERROR).horizontalNorm() : 0;
    Vec3 errorM2 = model.errorM2().plus(Vec3.all(measuredM * measuredM).level());
    FixAid.ageErrors(filter, dt, errorM2, model.wanderM2ps());
    if (model.newError()) {
      filter.reset(FIX_ERROR, Vec3.ZERO, model.errorM2().sqrt());
    }
    if (noise.statedSdM() < PRECISE_M) {
      navigator.freeLeverArm();
    }
    return model;
  }

  /**
   * What has crept into the healthy error is not one, if the landmarks now condemn the fix or find
   * it to be exact. Forgets it then, and says whether there was much to forget.
   */
  private boolean reconcile(Outcome landmark, FixNoise.Model model, boolean faulty) {
    double creptM = filter.state().vector(FIX_ERROR).horizontalNorm();
    boolean condemned = landmark.alarm() && !offset.isOpen();
    boolean exact =
        faulty && creptM > DeviationThreshold.LEAST_M && landmark.statistic() < creptM / 3;
    if (condemned || exact) {
      filter.reset(FIX_ERROR, 0, Math.sqrt(model.errorM2().x()));
      filter.reset(FIX_ERROR + 1, 0, Math.sqrt(model.errorM2().y()));
    }
    return condemned && creptM > landmark.statistic() / 3;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("scatter", scatter);
    lastTime = fields.number("last-time", lastTime);
    fixes = fields.integer("fixes", fixes);
  }
}
