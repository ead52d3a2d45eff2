package io.plumbline.monitor;

import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * Holds back the IMU or the other streams by the learned offset between their clocks, so that each
 * measurement meets the estimate for its own instant. Extrapolating across the offset instead would
 * need accelerations that are yet to come, and would bias the offset itself toward zero.
 */
final class Retimer implements Persistent {
  /** Smaller offsets are extrapolated across, and larger ones are a mistake in the set-up. */
  private static final double LEAST_S = 0.03;

  private static final double MOST_S = 1;
  private static final int MOST_SAMPLES = 4000;

  private final SampleQueue imu = new SampleQueue();
  private final SampleQueue others = new SampleQueue();
  private double imuLateS;
  private double latestTime;

  /** How late the IMU's stamps are taken to be. */
  double imuLateS() {
    return imuLateS;
  }

  void follow(double learnedImuLateS) {
    imuLateS =
        Math.abs(learnedImuLateS) > LEAST_S
            ? Math.max(-MOST_S, Math.min(MOST_S, learnedImuLateS))
            : 0;
  }

  /** Takes a sample, unless it has nothing to wait for: then it returns false, and keeps none. */
  boolean holds(Sample sample) {
    latestTime = sample.time();
    boolean ofImu = sample instanceof ImuSample;
    if (waitS(ofImu) == 0 && imu.size() + others.size() == 0) {
      return false;
    }
    (ofImu ? imu : others).add(sample);
    return true;
  }

  /** The sample's time on the fixes' clock. */
  double timeOf(Sample sample) {
    return sample.time() - (sample instanceof ImuSample ? imuLateS : 0);
  }

  /** The next sample that nothing still to come can precede; when draining, the next of all. */
  @Nullable Sample next(boolean draining) {
    Sample nextImu = imu.peek();
    Sample nextOther = others.peek();
    boolean imuFirst =
        nextOther == null || (nextImu != null && timeOf(nextImu) <= nextOther.time());
    Sample first = imuFirst ? nextImu : nextOther;
    if (first == null) {
      return null;
    }
    boolean due =
        first.time() + waitS(imuFirst) <= latestTime || imu.size() + others.size() > MOST_SAMPLES;
    return due || draining ? (imuFirst ? imu : others).poll() : null;
  }

  private double waitS(boolean ofImu) {
    return Math.max(0, ofImu ? -imuLateS : imuLateS);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("imu", imu);
    fields.part("others", others);
    imuLateS = fields.number("imu-late", imuLateS);
    latestTime = fields.number("latest-time", latestTime);
  }
}
