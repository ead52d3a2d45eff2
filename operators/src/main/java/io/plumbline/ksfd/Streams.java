package io.plumbline.ksfd;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Axes;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Brings streams of any rate and jitter together, cell by cell, as {@link Signal}s. */
final class Streams implements Persistent {
  /** Below this speed a course means little. */
  private static final double COURSE_MPS = 2;

  private static final double LOSES_GRAVITY_S = 1;

  /** No stream is waited for longer than the others' cells are kept. */
  private static final int LONGEST_WAIT = Cells.MOST - 4;

  final Heading heading;
  final Target target;
  final Gravity gravity = new Gravity();
  final GyroFit gyros = new GyroFit();
  final Transport transport;

  private final boolean ground;
  private final Axes axes;
  private final Track force = new Track(Cells.PERIOD_S, false);
  private final Track rate = new Track(Cells.PERIOD_S, false);
  private final Track carried = new Track(Cells.PERIOD_S, false);
  private final Track angles = new Track(Cells.PERIOD_S, true);
  private final Track range = new Track(Cells.PERIOD_S, true);
  private final Track wheel = new Track(Cells.PERIOD_S, false);
  private final FixVelocity fixes = new FixVelocity();
  private double imuTime = Double.NEGATIVE_INFINITY;
  private Vec3 lastRateRadps = Vec3.ZERO;

  /** The rate averaged over 0.03 s and over 0.3 s. */
  private Vec3 quickRadps = Vec3.ZERO;

  private Vec3 slowRadps = Vec3.ZERO;

  Streams(Settings settings) {
    ground = settings.get(MonitorSettings.KIND) == MonitorSettings.VehicleKind.GROUND;
    axes = settings.get(MonitorSettings.IMU_AXES);
    heading = new Heading(ground);
    target = new Target(ground);
    transport = new Transport(settings.get(MonitorSettings.KSFD_DIFFERENTIATOR), ground);
  }

  void add(double time, Sample sample) {
    if (sample instanceof ImuSample imu) {
      addImu(time, axes.toVehicle(imu.forceMps2()), axes.toVehicle(imu.rateRadps()));
    } else if (sample instanceof SpeedSample speed) {
      wheel.add(time, new Vec3(Math.abs(speed.speedMps()), 0, 0));
    } else if (sample instanceof Fix fix) {
      fixes.add(time, fix);
    } else if (sample instanceof RadarSample radar) {
      addSight(target.of(time, radar, swerveRad(range)));
    } else if (sample instanceof PoleScan scan) {
      addSight(target.of(time, scan));
    } else {
      addHeading(time, sample);
    }
    transport.advance(time);
  }

  private void addImu(double time, Vec3 forceMps2, Vec3 rateRadps) {
    force.add(time, forceMps2);
    rate.add(time, rateRadps);
    transport.rate(time, rateRadps, gyros);
    if (!forceMps2.isFinite() || !rateRadps.isFinite() || time <= imuTime) {
      return;
    }
    if (time - imuTime > LOSES_GRAVITY_S) {
      gravity.start(forceMps2);
    } else {
      gravity.carry(time - imuTime, lastRateRadps.toward(rateRadps, 0.5));
      if (!carried.isLive(time)) {
        gravity.doubt();
      }
    }
    carried.add(time, gravity.uncorrectedMps2());
    quickRadps = quickRadps.toward(rateRadps, Math.min(1, (time - imuTime) / 0.03));
    slowRadps = slowRadps.toward(rateRadps, Math.min(1, (time - imuTime) / 0.3));
    imuTime = time;
    lastRateRadps = rateRadps;
  }

  private void addHeading(double time, Sample sample) {
    Sensor source = heading.source();
    boolean tilted = heading.tilts();
    Vec3 up = carried.isLive(time) ? gravity.up() : Vec3.ABSENT;
    Vec3 anglesRad = null;
    if (sample instanceof AttitudeSample attitude) {
      anglesRad = heading.of(time, attitude, up, swerveRad(angles));
    } else if (sample instanceof MagSample mag) {
      anglesRad = heading.of(time, axes.toVehicle(mag.field()), up, swerveRad(angles));
    }
    if (heading.source() != source || heading.tilts() != tilted) {
      anglesRad = Vec3.ABSENT; // Another witness has taken over.
    }
    if (heading.tilts() != tilted) {
      gravity.start(new Vec3(0, 0, Gravity.MPS2));
    }
    if (anglesRad != null) {
      angles.add(time, anglesRad);
      transport.angles(time, anglesRad);
    }
  }

  /** How far a change of the rate may have turned the vehicle between two samples of a track. */
  private double swerveRad(Track track) {
    return Double.isNaN(track.periodS())
        ? 0
        : 2 * quickRadps.minus(slowRadps).norm() * track.periodS();
  }

  private void addSight(Target.@Nullable Sight sight) {
    if (sight != null) {
      if (sight.fresh()) {
        range.interrupt();
      }
      range.add(sight.time(), sight.rangeM());
      transport.pace(range.periodS(), rate.periodS(), angles.periodS());
      transport.target(sight);
    }
  }

  /** Whether every stream has had its chance to fill a cell and the next. */
  boolean isComplete(long cell, double time) {
    long after = cell + 1;
    double lateS = time - (after + 1) * Cells.PERIOD_S;
    return lateS > 0
        && (lateS > LONGEST_WAIT * Cells.PERIOD_S
            || !(rate.isPending(after, time)
                || angles.isPending(after, time)
                || range.isPending(after, time)
                || wheel.isPending(after, time)
                || fixes.enuMps.isPending(after, time - fixes.lagS())
                || transport.isPending(cell, time)));
  }

  /** Gives the signals of a cell. Rates of change are taken from the cell before to the next. */
  void fill(long cell, Smoother out) {
    out.nextCell();
    fillTransport(cell, out);
    Track.Cell f = force.take(cell);
    Vec3 turning = rate.change(cell);
    Track.Cell w = rate.take(cell);
    Track.Cell r = range.take(cell);
    Vec3 beforeRad = angles.mean(cell - 1);
    Track.Cell o = angles.take(cell);
    Vec3 carriedMps2 = carried.take(cell).mean();
    out.set(Signal.FORCE, f.mean());
    out.set(Signal.RATE, w.mean());
    out.set(
        Signal.GRAVITY,
        heading.tilts()
            ? Heading.enuFromVehicle(o.mean()).inverse().apply(new Vec3(0, 0, Gravity.MPS2))
            : carriedMps2);
    out.set(Signal.JOLT, turning.norm(), 0, 0);
    out.set(Signal.FORCE_SCATTER, f.variance());
    out.set(Signal.RATE_SCATTER, w.variance());
    out.set(Signal.HEADING_SCATTER, o.variance());
    out.set(Signal.RANGE, r.mean());
    out.set(Signal.TARGET_SCATTER, r.variance());
    out.set(Signal.PERIODS, w.periodS(), o.periodS(), r.periodS());
    if (beforeRad.isFinite()) {
      Rotation before = Heading.enuFromVehicle(beforeRad);
      Rotation after = Heading.enuFromVehicle(angles.mean(cell + 1));
      out.set(
          Signal.HEADING_RATE,
          before.inverse().times(after).toAngleRad().times(0.5 / Cells.PERIOD_S));
    }

    double fixMps = fillFixes(cell, f.mean(), o.mean(), out);
    double wheelMps2 = wheel.change(cell).x();
    Track.Cell v = wheel.take(cell);
    out.set(Signal.WHEEL_MOTION, v.mean().x(), wheelMps2, v.density().x());
    double yawRadps = gyros.corrected(w.mean()).z();
    out.set(Signal.CORNERING, v.mean().x() * yawRadps, fixMps * yawRadps, turning.z());
  }

  private void fillTransport(long cell, Smoother out) {
    double[] transported = transport.take(cell);
    if (transported == null) {
      return;
    }
    for (int i = 0; i < TransportRun.SIGNALS.size(); i++) {
      out.set(TransportRun.SIGNALS.get(i), Vec3.of(transported, 3 * i));
    }
    if (transport.lags()) {
      Vec3[] w = around(rate, cell);
      Arrays.setAll(w, i -> gyros.corrected(w[i]).times(ground ? Vec3.UNIT_Z : Vec3.all(1)));
      Lag.measure(transported, around(range, cell), w, around(angles, cell), out);
    }
  }

  private static Vec3[] around(Track track, long cell) {
    return new Vec3[] {track.mean(cell - 1), track.mean(cell), track.mean(cell + 1)};
  }

  /** Returns the fixes' speed. */
  private double fillFixes(long cell, Vec3 forceMps2, Vec3 anglesRad, Smoother out) {
    Vec3 enuMps2 = fixes.enuMps.change(cell);
    Track.Cell fix = fixes.enuMps.take(cell);
    Vec3 enuMps = fix.mean();
    double speedMps = enuMps.horizontalNorm();
    Vec3 along = enuMps.level().times(1 / Math.max(speedMps, 0.3));
    double acrossMps2 = along.cross(enuMps2).z();
    Vec3 density = fix.density();
    out.set(
        Signal.FIX_MOTION,
        speedMps,
        speedMps > COURSE_MPS ? acrossMps2 / speedMps : Double.NaN,
        ground ? (density.x() + density.y()) / 2 : density.norm());
    if (ground) {
      out.set(Signal.FIX_ACCELERATION, along.dot(enuMps2), acrossMps2, Double.NaN);
      if (speedMps > COURSE_MPS && anglesRad.isFinite()) {
        // Twice the angle is the same forward and in reverse.
        double twiceRad = 2 * (Math.atan2(enuMps.y(), enuMps.x()) - anglesRad.z());
        out.set(Signal.SLIP, Math.cos(twiceRad), Math.sin(twiceRad), 0);
      }
    } else if (heading.tilts()) {
      out.set(Signal.FIX_ACCELERATION, Heading.enuFromVehicle(anglesRad).inverse().apply(enuMps2));
    } else {
      out.set(Signal.NORMS, forceMps2.norm(), enuMps2.plus(new Vec3(0, 0, Gravity.MPS2)).norm(), 0);
    }
    return speedMps;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("heading", heading);
    fields.part("target", target);
    fields.part("gravity", gravity);
    fields.part("gyros", gyros);
    fields.part("transport", transport);
    fields.part("force", force);
    fields.part("rate", rate);
    fields.part("carried", carried);
    fields.part("angles", angles);
    fields.part("range", range);
    fields.part("wheel", wheel);
    fields.part("fixes", fixes);
    quickRadps = fields.vector("quick-rate", quickRadps);
    slowRadps = fields.vector("slow-rate", slowRadps);
    imuTime = fields.number("imu-time", imuTime);
    lastRateRadps = fields.vector("last-rate", lastRateRadps);
  }
}
