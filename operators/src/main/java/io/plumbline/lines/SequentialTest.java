package io.plumbline.lines;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.lines.Hypotheses.Hypothesis;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import java.util.List;

/**
 * The sequential likelihood-ratio test of one scanner, after Shiryaev and Roberts. For each fault
 * it keeps R = (c R + w) L, where L is this scan's likelihood ratio under the residuals' mixtures:
 * the odds of that fault, summed over when it may have begun. The statistic is ln sum R.
 */
final class SequentialTest implements Persistent {
  /** c, so that old evidence fades over about ten scans. */
  static final double KEPT = 0.9;

  /**
   * The odds are carried on at no more than this above the threshold, so that a recovery shows at
   * once.
   */
  private static final double HEADROOM = 4;

  /**
   * Where lines say little the sum below fails, and this keeps the threshold from falling with it.
   */
  private static final double LEAST_STAYS = 0.03;

  /** One residual that the other scanners leave unexplained, and its distribution in health. */
  record Evidence(boolean isRange, double value, Noise.Law law) {}

  private final List<Hypothesis> faults;
  private double[] odds;
  private boolean alarm;

  SequentialTest(List<Hypothesis> faults) {
    this.faults = faults;
    odds = new double[faults.size()];
  }

  boolean isAlarming() {
    return alarm;
  }

  void clear() {
    Arrays.fill(odds, 0);
    alarm = false;
  }

  /** The likeliest kind of fault. */
  Symptom symptom() {
    int likeliest = 0;
    for (int h = 1; h < odds.length; h++) {
      likeliest = odds[h] > odds[likeliest] ? h : likeliest;
    }
    return faults.get(likeliest).symptom();
  }

  /**
   * Takes a scan's evidence. In health the test is in alarm at a share {@code falseAlarm} of scans.
   */
  Outcome add(String scanner, List<Evidence> scan, double falseAlarm) {
    double[] healthy = scan.stream().mapToDouble(e -> e.law().density(e.value(), 0, 0)).toArray();
    double sum = 0;
    for (int h = 0; h < odds.length; h++) {
      odds[h] = (KEPT * odds[h] + faults.get(h).weight()) * ratio(faults.get(h), scan, healthy);
      sum += odds[h];
    }
    double statistic = Math.log(sum);
    double threshold = threshold(scan, falseAlarm);
    alarm = statistic > threshold;
    double scale = Math.min(1, Math.exp(threshold + HEADROOM - statistic));
    Arrays.setAll(odds, h -> scale * odds[h]);
    return new Outcome(
        Detector.GMM_SEQUENTIAL, Sensor.LIDAR, scanner, Math.max(0, statistic), threshold);
  }

  /**
   * One line that is off, scan after scan, is a matter of its plane unless another bears it out.
   */
  private static double ratio(Hypothesis fault, List<Evidence> scan, double[] healthy) {
    double ratio = 1;
    double best = 1;
    double second = 1;
    boolean bestIsOutlier = false;
    int lines = 0;
    for (int i = 0; i < healthy.length; i++) {
      Evidence e = scan.get(i);
      if (e.isRange() == fault.ofRange()) {
        double own = e.law().density(e.value(), fault.shift(), fault.variance()) / healthy[i];
        ratio *= own;
        lines++;
        second = Math.max(second, Math.min(best, own));
        if (own > best) {
          best = own;
          bestIsOutlier = !e.law().admitsDensity(healthy[i]);
        }
      }
    }
    boolean doubted = fault.symptom() == Symptom.NOISE || (bestIsOutlier && lines > 1);
    return doubted ? ratio * Math.min(1, second * second / best) : ratio;
  }

  /**
   * Under a fault ln R climbs by I + ln c a scan, so it spends 1 / (I + ln c) scans in each unit,
   * and reaches T after j = T / (I + ln c). A healthy scanner does the same exp(-T) c^j times as
   * often: P(ln sum R > T) = exp(-T) sum w c^j / (I + ln c).
   */
  private double threshold(List<Evidence> scan, double falseAlarm) {
    double rough = -Math.log(falseAlarm);
    double stays = 0;
    double idle = 0;
    for (Hypothesis fault : faults) {
      double climb = Math.log(KEPT);
      for (Evidence e : scan) {
        climb += e.isRange() == fault.ofRange() ? information(fault, e.law()) : 0;
      }
      // Where the lines say nothing of a fault, its R rests at w / (1 - c), which must be no alarm.
      idle += fault.weight() / (1 - Math.min(KEPT, Math.exp(-climb)));
      stays +=
          climb > 0 ? fault.weight() * Math.pow(KEPT, Math.max(0, rough / climb - 1)) / climb : 0;
    }
    return Math.max(Math.log(2 * idle), rough + Math.log(Math.max(stays, LEAST_STAYS)));
  }

  /** Doubt about the pose, or about the line, dilutes it. */
  private static double information(Hypothesis fault, Noise.Law law) {
    double variance = law.mixture().variance();
    double signal = Math.max(fault.information() * variance, fault.shift() * fault.shift() / 2);
    return Math.min(fault.information(), signal / (variance + law.extraVariance()));
  }

  @Override
  public void persist(Fields fields) {
    odds = Arrays.copyOf(fields.numbers("odds", odds), faults.size());
    alarm = fields.flag("alarm", alarm);
  }
}
