package io.plumbline.odometry;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Keeps a step's height or roll from bending the map (Chiu et al., figure 6). A large value that
 * the IMU felt too is a bump in the road, and stays.
 */
final class Repair implements Persistent {
  private static final double MEAN_GAIN = 0.1;

  private final String subject;
  private final double limit;
  private double mean;

  /** A check, and the value to use. */
  record Result(Outcome outcome, double value) {}

  Repair(String subject, double limit) {
    this.subject = subject;
    this.limit = limit;
  }

  /** {@code slack} is added to the limit. */
  Result test(double matched, double initial, double slack) {
    double threshold = limit + slack;
    double statistic = Math.min(Math.abs(matched), Math.abs(matched - initial));
    double value = matched;
    if (statistic > threshold) {
      value =
          Math.abs(initial) <= threshold
              ? initial
              : mean + Math.max(-threshold, Math.min(threshold, matched - mean));
    }
    mean += MEAN_GAIN * (value - mean);
    return new Result(
        new Outcome(Detector.NDT, Sensor.LIDAR, subject, statistic, threshold), value);
  }

  @Override
  public void persist(Fields fields) {
    mean = fields.number("mean", mean);
  }
}
