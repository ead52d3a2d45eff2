package io.plumbline.detect;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.FixAid;
import io.plumbline.navigation.Innovation;
import io.plumbline.navigation.Measurement;
import io.plumbline.navigation.Navigator;
import io.plumbline.sample.Fix;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.MonitorSettings.Method;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * The filters that Wang et al. (2022) compare, to measure the default against. Each takes a fix at
 * its stated accuracy and excludes none. The numbers in brackets are that paper's equations.
 */
public final class BaselineJudge implements Persistent {
  private static final double LONGEST_FAULT_S = 25;
  private static final int WINDOW = 10;
  private static final int WARM_UP_FIXES = 3;

  /** Beyond this, scaling the attitude's covariance would leave the filter's linear range. */
  private static final double MOST_FADING = 100;

  private final Navigator navigator;
  private final Filter filter;
  private final LandmarkJudge landmarks;
  private final Method method;
  private final FixNoise noise;
  private final SnapshotTest snapshotTest;
  private final double normalQuantile;
  private final Window[] innovations = {new Window(WINDOW), new Window(WINDOW), new Window(WINDOW)};
  private final Window deviations = new Window(WINDOW);
  private double faultSince;
  private double total;
  private double fixes;

  public BaselineJudge(Navigator navigator, LandmarkJudge landmarks, Settings settings) {
    double falseAlarm = settings.get(MonitorSettings.FALSE_ALARM);
    this.navigator = navigator;
    this.landmarks = landmarks;
    filter = navigator.filter();
    method = settings.get(MonitorSettings.FILTER_METHOD);
    noise = new FixNoise(settings.get(MonitorSettings.GNSS_ACCURACY));
    snapshotTest = new SnapshotTest(falseAlarm);
    normalQuantile =
        new NormalDistribution(null, 0, 1).inverseCumulativeProbability(1 - falseAlarm);
  }

  public Judgement judge(Fix fix) {
    FixNoise.Model model = noise.next(fix);
    Vec3 statedM = noise.statedM();
    Measurement[] axes =
        navigator.fixAid().observe(filter.state(), fix, FixAid.Errors.NONE, statedM.squared());
    Innovation innovation = filter.innovation(axes);
    Outcome snapshot =
        new Outcome(
            Detector.INNOVATION,
            Sensor.GNSS,
            "",
            innovation.chiSquared(),
            snapshotTest.threshold());
    Outcome landmark = landmarks.test(fix, model, statedM.x()).outcome();
    fixes++;
    total += innovation.chiSquared();

    double noiseM2 = statedM.dot(statedM);
    double predictedM2 = innovation.trace() - noiseM2;
    // Left to its own chi-squared test, a filter that ignores its innovations would never recover.
    boolean detected = landmark.judged() ? landmark.alarm() : snapshot.alarm();
    faultSince = detected ? faultSince : fix.time();
    boolean replaced =
        method == Method.FADING && detected && fix.time() - faultSince < LONGEST_FAULT_S;
    Vec3 used = replaced ? meanInnovation() : innovation.residual();
    for (int i = 0; i < 3; i++) {
      innovations[i].add(used.get(i));
    }
    deviations.add(landmark.judged() ? landmark.statistic() : 0);
    double lambda = 1;
    if (method == Method.OFFAF) {
      // (26): S = (g'g - tr R) / tr(H P H')
      filter.fade(Math.max(1, Math.min(MOST_FADING, (used.dot(used) - noiseM2) / predictedM2)));
    } else if (method == Method.LIDAR_ADAPTIVE && landmark.alarm()) {
      // (28): lambda = (g'g - tr(H P H')) / tr R, with g from (30)
      Vec3 weighted = weightedInnovation();
      lambda = Math.max(1, (weighted.dot(weighted) - predictedM2) / noiseM2);
    }
    for (int i = 0; i < 3; i++) {
      axes[i] = axes[i].withResidual(used.get(i)).loosened((lambda - 1) * axes[i].variance());
    }
    filter.fuse(axes);
    navigator.align(fix.time(), Math.sqrt(model.whiteM2().x() + 3 * model.wanderM2ps().x()));

    boolean judged = fixes > WARM_UP_FIXES;
    Verdict verdict =
        new Verdict(
            List.of(judged ? snapshot : snapshot.unjudged(), landmark),
            (judged && snapshot.alarm()) || landmark.alarm(),
            false,
            Symptom.JUMP,
            Math.max(innovation.residual().norm(), landmark.judged() ? landmark.statistic() : 0),
            fix.time());
    SnapshotTest.Result reach = snapshotTest.test(innovation, 0);
    // Nothing is excluded, so the track may be as far off as the landmarks say the fix is.
    double dragM = landmark.alarm() ? landmark.statistic() : 0;
    return new Judgement(
        verdict,
        List.of(totalOutcome()),
        statedM,
        new Judgement.Unseen(reach.detectableM(), reach.verticalM(), dragM),
        Judgement.Recovery.NONE);
  }

  /** (7), against Wilson and Hilferty's approximation of its ever growing threshold. */
  private Outcome totalOutcome() {
    double degrees = 3 * fixes;
    double spread = 2 / (9 * degrees);
    double threshold = degrees * Math.pow(1 - spread + normalQuantile * Math.sqrt(spread), 3);
    return new Outcome(Detector.INNOVATION_TOTAL, Sensor.GNSS, "", total, threshold);
  }

  /** (20) */
  private Vec3 meanInnovation() {
    return new Vec3(innovations[0].sum(), innovations[1].sum(), innovations[2].sum())
        .times(1.0 / WINDOW);
  }

  /** (29) and (30), with weights that sum to one, and are equal if the deviations are. */
  private Vec3 weightedInnovation() {
    double mean = deviations.sum() / WINDOW;
    Vec3 sum = Vec3.ZERO;
    double weights = 0;
    for (int k = 0; k < WINDOW; k++) {
      double weight = Math.abs(deviations.get(k) - mean) + 1e-9;
      sum =
          sum.plus(
              new Vec3(innovations[0].get(k), innovations[1].get(k), innovations[2].get(k))
                  .times(weight));
      weights += weight;
    }
    return sum.times(1 / weights);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("noise", noise);
    for (int i = 0; i < 3; i++) {
      fields.part("innovations-" + i, innovations[i]);
    }
    fields.part("deviations", deviations);
    faultSince = fields.number("fault-since", faultSince);
    total = fields.number("total", total);
    fixes = fields.number("fixes", fixes);
  }
}
