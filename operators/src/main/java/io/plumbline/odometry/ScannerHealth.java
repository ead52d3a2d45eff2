package io.plumbline.odometry;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.registration.Odometer;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.ThinCloud;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;

/** Tells from a scan alone whether the scanner is blocked, or is repeating itself. */
public final class ScannerHealth implements Persistent {
  /** Open sky alone can leave well over half of a scan's points without a return. */
  private static final double MOST_INVALID_SHARE = 0.9;

  /** Bare ground returns about half of what a street does. */
  private static final double MOST_LOST_SHARE = 0.8;

  private static final double MOST_NEW_NEAR_SHARE = 0.3;

  /** A scanner that has never seen further than arm's length is covered. */
  private static final double MOST_NEAR_SHARE = 0.9;

  private static final double USUAL_GAIN = 0.01;

  private final boolean ground;
  private double usualReturns = Double.NaN;
  private double usualNearShare = Double.NaN;
  private int lastHash;
  private double changedTime = Double.NaN;

  /** An aerial vehicle may climb out of range of everything, so few returns are no fault there. */
  public ScannerHealth(boolean ground) {
    this.ground = ground;
  }

  public Verdict blocked(PoleScan scan, double time) {
    List<Outcome> outcomes = new ArrayList<>();
    double invalidShare = scan.points() == 0 ? 0 : (double) scan.invalidPoints() / scan.points();
    outcomes.add(outcome("", invalidShare, MOST_INVALID_SHARE));
    ThinCloud cloud = scan.cloud();
    if (cloud != null) {
      int returns = cloud.census().returns();
      double nearShare =
          (double) cloud.census().near() / Math.max(1, returns + cloud.census().near());
      boolean first = Double.isNaN(usualReturns);
      outcomes.add(
          outcome("lost", ground ? 1 - returns / usualReturns : Double.NaN, MOST_LOST_SHARE));
      outcomes.add(
          outcome(
              "near", nearShare, first ? MOST_NEAR_SHARE : usualNearShare + MOST_NEW_NEAR_SHARE));
      if (outcomes.stream().noneMatch(Outcome::alarm) && !Odometer.isTiny(cloud)) {
        usualReturns = first ? returns : usualReturns + USUAL_GAIN * (returns - usualReturns);
        usualNearShare =
            first ? nearShare : usualNearShare + USUAL_GAIN * (nearShare - usualNearShare);
      }
    }
    boolean fault = outcomes.stream().anyMatch(Outcome::alarm);
    return new Verdict(outcomes, fault, fault, Symptom.BLOCKED, invalidShare, time);
  }

  /** Noise makes every real scan a new one. The statistic is for how long there has been none. */
  public Verdict frozen(ThinCloud cloud, double time) {
    int hash = cloud.hashCode();
    if (hash != lastHash || Odometer.isTiny(cloud) || Double.isNaN(changedTime)) {
      changedTime = time;
    }
    lastHash = hash;
    Outcome outcome = new Outcome(Detector.STUCK, Sensor.LIDAR, "", time - changedTime, 0);
    return new Verdict(
        List.of(outcome), outcome.alarm(), outcome.alarm(), Symptom.FROZEN, 0, changedTime);
  }

  private static Outcome outcome(String subject, double share, double most) {
    return new Outcome(Detector.INVALID_POINTS, Sensor.LIDAR, subject, share, most);
  }

  @Override
  public void persist(Fields fields) {
    usualReturns = fields.number("usual-returns", usualReturns);
    usualNearShare = fields.number("usual-near", usualNearShare);
    lastHash = fields.integer("last-hash", lastHash);
    changedTime = fields.number("changed-time", changedTime);
  }
}
