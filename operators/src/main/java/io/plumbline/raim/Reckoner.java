package io.plumbline.raim;

import static io.plumbline.raim.States.GYRO_BIAS;
import static io.plumbline.raim.States.VELOCITY;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.ImuBlock;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/** Carries the track from epoch to epoch with whichever of the IMU and the odometry there are. */
final class Reckoner implements Persistent {
  private static final double BLOCK_S = 0.1;

  /** A longer gap in the IMU costs the attitude. */
  private static final double IMU_GAP_S = 0.5;

  /** Over epochs this far apart a velocity predicts nothing, but a standstill does. */
  private static final double SPARSE_S = 5;

  private static final double STILL_M = 8;
  private static final int STILL_EPOCHS = 2;

  /** A mean rate under this, at a standstill, is the gyros' bias. */
  private static final double QUIET_RADPS = 0.03;

  private static final double FIRST_BENCH_S = 20;
  private static final double MOST_BENCH_S = 320;
  private static final Vec3 ALIGNED_SD_RAD = new Vec3(0.1, 0.1, 0.2);

  final Track track;
  final OdometrySum odometer;
  private final HeadingFit heading = new HeadingFit();
  private final Axes imuAxes;

  private ImuBlock block = new ImuBlock();

  /** The dead-reckoned axes: from the body's to some that do not turn. */
  private Rotation axes = Rotation.IDENTITY;

  /** How far the track and the block together reach. */
  private double reachedTime = Double.NaN;

  private double imuTime = Double.NEGATIVE_INFINITY;
  private double steeredTime = Double.NEGATIVE_INFINITY;
  private Vec3 forceMps2 = Vec3.ZERO;
  private Vec3 rateRadps = Vec3.ZERO;
  private Geodetic lastPlace = new Geodetic(0, 0, 0);
  private int stillEpochs;
  private double benchedUntil = Double.NEGATIVE_INFINITY;
  private double benchS;

  Reckoner(Settings settings) {
    boolean ground = settings.get(MonitorSettings.KIND) == MonitorSettings.VehicleKind.GROUND;
    track = new Track(ground, settings.get(MonitorSettings.GNSS_LEVER_ARM));
    odometer = new OdometrySum(track);
    imuAxes = settings.get(MonitorSettings.IMU_AXES);
  }

  void imu(double time, ImuSample sample) {
    Vec3 force = imuAxes.toVehicle(sample.forceMps2());
    Vec3 rate = imuAxes.toVehicle(sample.rateRadps());
    if (!hasImu(time)) {
      advanceTo(time);
      dropAttitude();
    } else if (time > reachedTime) {
      block.add(time - reachedTime, force.toward(forceMps2, 0.5), rate.toward(rateRadps, 0.5));
      block.addVibration(time - reachedTime, force.minus(forceMps2), rate.minus(rateRadps));
      reachedTime = time;
    }
    imuTime = time;
    forceMps2 = force;
    rateRadps = rate;
    if (block.seconds() > BLOCK_S - 1e-3) {
      flush();
    }
  }

  void wheels(double time, double speedMps) {
    if (!hasImu(time)) {
      advanceTo(time);
    }
    odometer.wheels(time, speedMps);
  }

  void lidar(double time, OdometrySample step) {
    advanceTo(time);
    Rotation turn = step.turn();
    if (turn != null && !hasImu(time)) {
      steeredTime = time;
      axes = axes.times(turn);
      track.steer(turn, step.time() - step.fromTime());
    }
    heading.reckon(odometer.lidar(time, step, axes));
  }

  private boolean hasImu(double time) {
    return time - imuTime < IMU_GAP_S;
  }

  private boolean isSteered() {
    return odometer.source() == OdometrySum.Source.LIDAR && reachedTime - steeredTime < SPARSE_S;
  }

  void advanceTo(double time) {
    double dt = Double.isNaN(reachedTime) ? 0 : Math.max(0, time - reachedTime);
    if (hasImu(time)) {
      block.add(dt, forceMps2, rateRadps);
      reachedTime += dt;
      flush();
      return;
    }
    flush();
    reachedTime = Double.isNaN(reachedTime) ? time : reachedTime + dt;
    if (track.hasAttitude() && !(track.mode() == Track.Mode.STEERED && isSteered())) {
      dropAttitude();
    }
    if (dt >= SPARSE_S && stillEpochs >= STILL_EPOCHS) {
      track.stand(dt);
    } else {
      track.coast(dt);
    }
    odometer.roll(time, dt, axes, axes);
  }

  private void flush() {
    double dt = block.seconds();
    if (dt == 0) {
      return;
    }
    Vec3 rate = block.meanRateRadps().minus(track.ukf.vector(GYRO_BIAS));
    Rotation half = Rotation.about(rate.times(dt / 2));
    Rotation midway = axes.times(half);
    axes = midway.times(half);
    heading.feel(midway.apply(block.meanForceMps2()), dt);
    if (track.mode() == Track.Mode.INERTIAL) {
      track.propagate(block);
    } else {
      track.coast(dt);
    }
    heading.reckon(odometer.roll(reachedTime, dt, midway, axes));
    if (odometer.source() == OdometrySum.Source.NONE && track.ground) {
      heading.reckon(midway.apply(Vec3.UNIT_X).times(track.ukf.vector(VELOCITY).norm() * dt));
    }
    if (track.ground && odometer.isStanding() && rate.norm() < QUIET_RADPS) {
      for (int axis = 0; axis < 3; axis++) {
        track.ukf.observe(GYRO_BIAS + axis, rate.get(axis), (1e-5 + rate.dot(rate) / 10) / dt);
      }
    }
    block = new ImuBlock();
  }

  @Nullable Step step() {
    Step step = odometer.step(reachedTime, axes);
    return isBenched() ? null : step;
  }

  /** Whether odometry carries the track. */
  boolean isMeasured() {
    return odometer.source() != OdometrySum.Source.NONE && !isBenched();
  }

  private boolean isBenched() {
    return reachedTime < benchedUntil;
  }

  /** Starts the track afresh. */
  void start(Geodetic near) {
    track.start(near);
    dropAttitude();
  }

  /** The track was wrong, so whatever carried it is done without for a while: longer each time. */
  void restart(Geodetic near) {
    if (track.hasAttitude() || isMeasured()) {
      boolean again = reachedTime - benchedUntil < MOST_BENCH_S;
      benchS = again ? Math.min(MOST_BENCH_S, 2 * benchS) : FIRST_BENCH_S;
      benchedUntil = reachedTime + benchS;
    }
    stillEpochs = 0;
    track.clocks.loosenOffsets();
    start(near);
  }

  private void dropAttitude() {
    track.dropAttitude();
    heading.forgetPath();
    odometer.begin(reachedTime, axes);
  }

  /** An epoch's ranges have been fused. */
  void settle() {
    Geodetic place = track.origin().moved(track.antennaM());
    boolean still = place.enuTo(lastPlace).norm() < STILL_M;
    stillEpochs = still ? Math.min(stillEpochs + 1, STILL_EPOCHS) : 0;
    lastPlace = place;
    boolean inertial = hasImu(reachedTime);
    if (track.hasAttitude() || isBenched() || (inertial ? heading.doubtsImu() : !isSteered())) {
      return;
    }
    Rotation enuFromAxes = heading.add(place, inertial ? heading.up() : axes.apply(Vec3.UNIT_Z));
    // A vehicle that seems to lie on its side has its IMU's axes declared wrong.
    if (enuFromAxes != null && enuFromAxes.times(axes).apply(Vec3.UNIT_Z).z() > 0.7) {
      track.align(
          inertial ? Track.Mode.INERTIAL : Track.Mode.STEERED,
          enuFromAxes.times(axes),
          ALIGNED_SD_RAD);
      heading.forgetPath();
      odometer.begin(reachedTime, axes);
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("track", track);
    fields.part("odometer", odometer);
    fields.part("heading", heading);
    fields.part("block", block);
    axes = fields.rotation("axes", axes);
    reachedTime = fields.number("reached-time", reachedTime);
    imuTime = fields.number("imu-time", imuTime);
    steeredTime = fields.number("steered-time", steeredTime);
    forceMps2 = fields.vector("force", forceMps2);
    rateRadps = fields.vector("rate", rateRadps);
    lastPlace = fields.point("last-place", lastPlace);
    benchedUntil = fields.number("benched-until", benchedUntil);
    benchS = fields.number("bench", benchS);
    stillEpochs = fields.integer("still-epochs", stillEpochs);
  }
}
