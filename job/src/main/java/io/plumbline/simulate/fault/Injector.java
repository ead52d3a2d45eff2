package io.plumbline.simulate.fault;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.number.Dice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies faults to the samples of one drive, simulated or real. Feed each stream in order. */
public final class Injector {
  private static final List<Sensor> IMU_AXES =
      List.of(
          Sensor.ACCEL_X,
          Sensor.ACCEL_Y,
          Sensor.ACCEL_Z,
          Sensor.GYRO_X,
          Sensor.GYRO_Y,
          Sensor.GYRO_Z);

  private final List<Breakage> breakages = new ArrayList<>();
  private final List<ScanFault> scanFaults = new ArrayList<>();

  /** The seed decides the noise of noise faults. */
  public Injector(List<Fault> faults, long seed) {
    for (Fault fault : faults) {
      Dice dice = new Dice(seed);
      breakages.add(
          new Breakage(fault, dice.fork("fault " + breakages.size()), dice.fork("candour")));
      if (fault.sensor() == Sensor.LIDAR && !RangeFaults.AXES.contains(fault.subject())) {
        scanFaults.add(new ScanFault(fault, dice.fork("scans " + scanFaults.size())));
      }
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

  /** A scan's points (x, y, z, intensity) as the faults leave them; null if the scan is lost. */
  public float @Nullable [] apply(double time, float[] points) {
    float[] result = points;
    for (int i = 0; i < scanFaults.size() && result != null; i++) {
      result = scanFaults.get(i).apply(time, result);
    }
    return result;
  }

  private static final class Breakage {
    private final Fault fault;
    private final Dice dice;
    private final @Nullable Multipath multipath;
    private @Nullable Sample lastGood;

    Breakage(Fault fault, Dice dice, Dice candour) {
      this.fault = fault;
      this.dice = dice;
      multipath = fault.kind() == Kind.MULTIPATH ? new Multipath(fault, dice, candour) : null;
    }

    @Nullable Sample apply(Sample sample) {
      if (!concerns(sample)) {
        return sample;
      }
      boolean active = fault.covers(sample.time());
      if (sample instanceof Pseudoranges epoch) {
        return active ? RangeFaults.apply(fault, epoch, m -> broken(epoch.time(), m, m, 1)) : epoch;
      }
      if (sample instanceof OdometrySample step) {
        return active ? RangeFaults.apply(fault, step, fault.offset(step.time())) : step;
      }
      if (active && fault.kind() == Kind.DROPOUT && !IMU_AXES.contains(fault.sensor())) {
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
        return multipath == null ? broken(fix, (Fix) lastGood) : multipath.apply(fix);
      }
      if (sample instanceof PoleScan scan) {
        return switch (fault.kind()) {
          case BLOCKED -> new PoleScan(scan.time(), List.of(), 0, 0);
          case STUCK -> new PoleScan(scan.time(), ((PoleScan) lastGood).poles(), 0, 0);
          default -> knocked(scan);
        };
      }
      if (sample instanceof ImuSample imu) {
        return broken(imu, (ImuSample) lastGood);
      }
      if (sample instanceof MagSample mag) {
        return broken(mag, (MagSample) lastGood);
      }
      if (sample instanceof AttitudeSample attitude) {
        return broken(attitude, (AttitudeSample) lastGood);
      }
      if (sample instanceof RadarSample radar) {
        return broken(radar, (RadarSample) lastGood);
      }
      double heldMps = ((SpeedSample) lastGood).speedMps();
      return new SpeedSample(
          sample.time(), broken(sample.time(), ((SpeedSample) sample).speedMps(), heldMps, 1));
    }

    private boolean concerns(Sample sample) {
      return switch (fault.sensor()) {
        case GNSS -> sample instanceof Fix;
        case SPEED -> sample instanceof SpeedSample;
        case SATELLITE -> sample instanceof Pseudoranges;
        case LIDAR ->
            RangeFaults.AXES.contains(fault.subject())
                ? sample instanceof OdometrySample
                : sample instanceof PoleScan && fault.kind() != Kind.MOVED;
        case MAG -> sample instanceof MagSample;
        case ATTITUDE -> sample instanceof AttitudeSample;
        case RADAR -> sample instanceof RadarSample;
        default -> sample instanceof ImuSample;
      };
    }

    /** A LiDAR that has turned to the left sees everything turned to the right. */
    private PoleScan knocked(PoleScan scan) {
      Rotation seenFromTrue = Rotation.about(new Vec3(0, 0, -fault.offset(scan.time())));
      List<Pole> poles =
          scan.poles().stream()
              .map(p -> new Pole(seenFromTrue.apply(p.positionM()), p.sdM(), p.afterS()))
              .toList();
      return new PoleScan(scan.time(), poles, scan.points(), scan.invalidPoints());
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
      Vec3 offsetEnuM = offsetM(fix.time());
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
        boolean whole = fault.sensor() == Sensor.IMU;
        if (whole || fault.sensor() == IMU_AXES.get(axis)) {
          double gain = whole && axis >= 3 ? 0.1 : 1;
          values[axis] = broken(imu.time(), values[axis], reading(held, axis), gain);
        }
      }
      return new ImuSample(imu.time(), Vec3.of(values, 0), Vec3.of(values, 3));
    }

    /** The field is turned about the IMU's z axis. */
    private MagSample broken(MagSample mag, MagSample held) {
      Rotation turn = Rotation.about(new Vec3(0, 0, -broken(mag.time(), 0, 0, 1)));
      return new MagSample(
          mag.time(), fault.kind() == Kind.STUCK ? held.field() : turn.apply(mag.field()));
    }

    private AttitudeSample broken(AttitudeSample attitude, AttitudeSample held) {
      double time = attitude.time();
      return new AttitudeSample(
          time,
          wrapped(broken(time, attitude.rollRad(), held.rollRad(), 1)),
          wrapped(broken(time, attitude.pitchRad(), held.pitchRad(), 1)),
          wrapped(broken(time, attitude.yawRad(), held.yawRad(), 1)));
    }

    private RadarSample broken(RadarSample radar, RadarSample held) {
      if (fault.kind() == Kind.STUCK) {
        return new RadarSample(radar.time(), held.echoes());
      }
      return new RadarSample(
          radar.time(),
          radar.echoes().stream()
              .map(e -> new RadarSample.Echo(e.positionM().plus(offsetM(radar.time())), e.target()))
              .toList());
    }

    private Vec3 offsetM(double time) {
      return fault.kind() == Kind.NOISE
          ? dice.normal3(fault.size())
          : fault.directionEnu().times(fault.offset(time));
    }

    private static double wrapped(double rad) {
      return Math.IEEEremainder(rad, 2 * Math.PI);
    }

    private double broken(double time, double value, double held, double gain) {
      return switch (fault.kind()) {
        case STEP, RAMP, SINUSOID -> value + gain * fault.offset(time);
        case NOISE -> value + gain * dice.normal(fault.size());
        case STUCK -> held;
        case MULTIPATH, MOVED, BLOCKED -> value;
        case DROPOUT -> 0; // One dead axis: the row still comes, because the others work.
      };
    }

    private static double reading(ImuSample imu, int axis) {
      return (axis < 3 ? imu.forceMps2() : imu.rateRadps()).get(axis % 3);
    }
  }
}
