package io.plumbline.setup;

import io.plumbline.geo.Vec3;
import io.plumbline.monitor.SampleQueue;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/** Samples as they were stamped, which come out in the order of their corrected times. */
final class Backlog implements Persistent {
  private final Readings imu = new Readings(7);
  private final Readings wheels = new Readings(2);
  private final SampleQueue others = new SampleQueue();

  void add(Sample sample) {
    if (sample instanceof ImuSample reading) {
      Vec3 f = reading.forceMps2();
      Vec3 w = reading.rateRadps();
      imu.add(reading.time(), f.x(), f.y(), f.z(), w.x(), w.y(), w.z());
    } else if (sample instanceof SpeedSample speed) {
      wheels.add(speed.time(), speed.speedMps());
    } else {
      others.add(sample);
    }
  }

  boolean isEmpty() {
    return imu.isEmpty() && wheels.isEmpty() && others.size() == 0;
  }

  int size() {
    return imu.size() + wheels.size() + others.size();
  }

  /** Removes the earliest sample, if its corrected time is no later than {@code time}. */
  @Nullable Sample poll(Setup setup, double time) {
    Sample other = others.peek();
    double never = Double.POSITIVE_INFINITY;
    double imuTime = imu.firstTime() - setup.imuLateS();
    double wheelTime = wheels.firstTime() - setup.wheelLateS();
    double first = Math.min(Math.min(imuTime, wheelTime), other == null ? never : other.time());
    if (first > time || first == never) {
      return null;
    }
    if (first == imuTime) {
      double[] reading = imu.poll();
      return new ImuSample(reading[0], Vec3.of(reading, 1), Vec3.of(reading, 4));
    }
    if (first == wheelTime) {
      double[] reading = wheels.poll();
      return new SpeedSample(reading[0], reading[1]);
    }
    return others.poll();
  }

  @Override
  public void persist(Fields fields) {
    fields.part("imu", imu);
    fields.part("wheels", wheels);
    fields.part("others", others);
  }
}
