package io.plumbline.simulate;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.simulate.Fault.Kind;
import io.plumbline.simulate.Fault.Target;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies faults to the samples of one drive, simulated or real. Feed each stream in order. */
public final class Injector {
  private static final List<Target> IMU_AXES =
      List.of(
          Target.ACCEL_X,
          Target.ACCEL_Y,
          Target.ACCEL_Z,
          Target.GYRO_X,
          Target.GYRO_Y,
          Target.GYRO_Z);

  private final List<Breakage> breakages = new ArrayList<>();

  /** The seed decides the noise of noise faults. */
  public Injector(List<Fault> faults, long seed) {
    for (Fault fault : faults) {
      breakages.add(new Breakage(fault, new Dice(seed).fork("fault " + breakages.size())));
    }
  }

  /** The broken sample; the same object if no fault touches it; null if it is lost. */
  public @Nullable Sample apply(Sample sample) {
    Sample result = sample;
    for (int i = 0; i < breakages.size() && result != null; i++) {
      result = breakages.get(i).apply(result);
    }
    return result;
  }

  private static final class Breakage {
    private final Fault fault;
    private final Dice dice;
    private @Nullable Sample lastGood;

    Breakage(Fault fault, Dice dice) {
      this.fault = fault;
      this.dice = dice;
    }

    @Nullable Sample apply(Sample sample) {
      if (!concerns(sample)) {
        return sample;
      }
      boolean active = fault.covers(sample.time());
      if (active && fault.kind() == Kind.DROPOUT && !IMU_AXES.contains(fault.target())) {
        return null;
      }
      if (sample instanceof Fix fix && !fix.hasPosition()) {
        return sample;
      }
      if (lastGood == null || sample.time() < fault.start()) {
        lastGood = sample;
      }
      if (!active) {
        return sample;
      }
      if (sample instanceof Fix fix) {
        return broken(fix, (Fix) lastGood);
      }
      if (sample instanceof ImuSample imu) {
        return broken(imu, (ImuSample) lastGood);
      }
      double heldMps = ((SpeedSample) lastGood).speedMps();
      return new SpeedSample(
          sample.time(), broken(sample.time(), ((SpeedSample) sample).speedMps(), heldMps, 1));
    }

    private boolean concerns(Sample sample) {
      return switch (fault.target()) {
        case GNSS -> sample instanceof Fix;
        case SPEED -> sample instanceof SpeedSample;
        default -> sample instanceof ImuSample;
      };
    }

    private Fix broken(Fix fix, Fix held) {
      if (fault.kind() == Kind.STUCK) {
        return new Fix(
            fix.time(),
            held.position(),
            held.sdEnuM(),
            held.velocityEnuMps(),
            held.satellites(),
            held.type());
      }
      Vec3 offsetEnuM =
          fault.kind() == Kind.NOISE
              ? dice.normal3(fault.size())
              : fault.directionEnu().times(offset(fix.time()));
      Vec3 velocityEnuMps = fix.velocityEnuMps();
      if (fault.kind() == Kind.RAMP && fault.withVelocity()) {
        double rateMps = fault.size() / (fault.end() - fault.start());
        velocityEnuMps = velocityEnuMps.plus(fault.directionEnu().times(rateMps));
      }
      return new Fix(
          fix.time(),
          fix.position().moved(offsetEnuM),
          fix.sdEnuM(),
          velocityEnuMps,
          fix.satellites(),
          fix.type());
    }

    private ImuSample broken(ImuSample imu, ImuSample held) {
      double[] values = new double[IMU_AXES.size()];
      for (int axis = 0; axis < values.length; axis++) {
        values[axis] = reading(imu, axis);
        boolean whole = fault.target() == Target.IMU;
        if (whole || fault.target() == IMU_AXES.get(axis)) {
          double gain = whole && axis >= 3 ? 0.1 : 1;
          values[axis] = broken(imu.time(), values[axis], reading(held, axis), gain);
        }
      }
      return new ImuSample(imu.time(), Vec3.of(values, 0), Vec3.of(values, 3));
    }

    private double broken(double time, double value, double held, double gain) {
      return switch (fault.kind()) {
        case STEP, RAMP -> value + gain * offset(time);
        case NOISE -> value + gain * dice.normal(fault.size());
        case STUCK -> held;
        case DROPOUT -> 0; // One dead axis: the row still comes, because the others work.
      };
    }

    private double offset(double time) {
      double grown = (time - fault.start()) / (fault.end() - fault.start());
      return fault.size() * (fault.kind() == Kind.RAMP ? grown : 1);
    }

    private static double reading(ImuSample imu, int axis) {
      return (axis < 3 ? imu.forceMps2() : imu.rateRadps()).get(axis % 3);
    }
  }
}
