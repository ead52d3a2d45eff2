package io.plumbline.setup;

import io.plumbline.geo.Vec3;
import io.plumbline.monitor.SampleQueue;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Samples as they were stamped, which come out in the order of their corrected times. */
final class Backlog implements Persistent {
  private static final int IMU_WIDTH = 7;

  private final Deque<ImuSample> imu = new ArrayDeque<>();
  private final Deque<SpeedSample> wheels = new ArrayDeque<>();
  private final SampleQueue others = new SampleQueue();

  void add(Sample sample) {
    if (sample instanceof ImuSample reading) {
      imu.add(reading);
    } else if (sample instanceof SpeedSample speed) {
      wheels.add(speed);
    } else {
      others.add(sample);
    }
  }

  int size() {
    return imu.size() + wheels.size() + others.size();
  }

  /** Removes the earliest sample, if its corrected time is no later than {@code time}. */
  @Nullable Sample poll(Setup setup, double time) {
    Sample other = others.peek();
    double never = Double.POSITIVE_INFINITY;
    double imuTime = imu.isEmpty() ? never : imu.getFirst().time() - setup.imuLateS();
    double wheelTime = wheels.isEmpty() ? never : wheels.getFirst().time() - setup.wheelLateS();
    double first = Math.min(Math.min(imuTime, wheelTime), other == null ? never : other.time());
    if (first > time) {
      return null;
    }
    return first == imuTime ? imu.poll() : first == wheelTime ? wheels.poll() : others.poll();
  }

  /** The fast streams are saved as plain arrays, since a minute of them may be waiting. */
  @Override
  public void persist(Fields fields) {
    double[] readings = new double[IMU_WIDTH * imu.size()];
    int at = 0;
    for (ImuSample sample : imu) {
      readings[at] = sample.time();
      System.arraycopy(sample.forceMps2().toArray(), 0, readings, at + 1, 3);
      System.arraycopy(sample.rateRadps().toArray(), 0, readings, at + 4, 3);
      at += IMU_WIDTH;
    }
    readings = fields.numbers("imu", readings);
    for (; at < readings.length; at += IMU_WIDTH) {
      imu.add(new ImuSample(readings[at], Vec3.of(readings, at + 1), Vec3.of(readings, at + 4)));
    }
    double[] speeds = new double[2 * wheels.size()];
    at = 0;
    for (SpeedSample sample : wheels) {
      speeds[at++] = sample.time();
      speeds[at++] = sample.speedMps();
    }
    speeds = fields.numbers("wheels", speeds);
    for (; at < speeds.length; at += 2) {
      wheels.add(new SpeedSample(speeds[at], speeds[at + 1]));
    }
    fields.part("others", others);
  }
}
