package io.plumbline.raim;

import static io.plumbline.raim.States.ACCEL_BIAS;
import static io.plumbline.raim.States.ATTITUDE;
import static io.plumbline.raim.States.GYRO_BIAS;
import static io.plumbline.raim.States.IMU_LATE;
import static io.plumbline.raim.States.MOUNT_PITCH;
import static io.plumbline.raim.States.MOUNT_YAW;
import static io.plumbline.raim.States.ODOMETRY_LATE;
import static io.plumbline.raim.States.POSITION;
import static io.plumbline.raim.States.STEP_END;
import static io.plumbline.raim.States.STEP_START;
import static io.plumbline.raim.States.VELOCITY;
import static io.plumbline.raim.States.WHEEL_SCALE;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.ImuBlock;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** The UKF's estimate of the vehicle's motion, and the models that carry it forward. */
final class Track implements Persistent {
  /** What carries the track forward. */
  enum Mode {
    NONE,
    /** Constant velocity, and no attitude. */
    MOTION,
    /** Constant velocity, and an attitude that the odometry turns. */
    STEERED,
    INERTIAL
  }

  /** Densities of the motion model's acceleration, in (m/s)2/s. */
  private static final Vec3 DRIVING = new Vec3(3, 3, 0.05);

  private static final Vec3 FLYING = new Vec3(4, 4, 2);

  /** The IMU's noise over one second, in m/s and rad, and the share of its vibration that adds. */
  private static final double ACCEL_NOISE = 0.05;

  private static final double GYRO_NOISE = 1e-3;
  private static final double VIBRATION_SHARE = 0.4;
  private static final double GYRO_SCALE_SD = 0.015;
  private static final double ACCEL_BIAS_WALK = 3e-3;
  private static final double GYRO_BIAS_WALK = 5e-5;
  private static final double STEERING_NOISE = 3e-3;

  /** The slow errors of healthy ranges move a receiver that stands still, in m2/s. */
  private static final double STANDING_WALK = 0.01;

  private static final double START_SD_M = 300;
  private static final double LOST_SD_M = 1000;

  /** The origin follows the vehicle, so that gravity stays along its up axis. */
  private static final double FURTHEST_M = 1000;

  final Ukf ukf = new Ukf(States.OFFSETS);
  final Clocks clocks = new Clocks(ukf);
  final boolean ground;
  private final Vec3 leverArmM;

  private Mode mode = Mode.NONE;
  private Geodetic origin = new Geodetic(0, 0, 0);
  private Rotation enuFromBody = Rotation.IDENTITY;

  /** The forward speed that the IMU has added so far. Only its changes have a meaning. */
  private double gainedMps;

  Track(boolean ground, Vec3 leverArmM) {
    this.ground = ground;
    this.leverArmM = leverArmM;
    ukf.reset(GYRO_BIAS, Vec3.ZERO, Vec3.all(0.01));
  }

  Mode mode() {
    return mode;
  }

  boolean hasAttitude() {
    return mode == Mode.STEERED || mode == Mode.INERTIAL;
  }

  boolean isLost() {
    return mode == Mode.NONE || sd(POSITION) > LOST_SD_M;
  }

  Geodetic origin() {
    return origin;
  }

  double gainedMps() {
    return gainedMps;
  }

  /** The horizontal deviation of the position or the velocity. */
  double sd(int first) {
    return Math.sqrt(ukf.covariance(first, first) + ukf.covariance(first + 1, first + 1));
  }

  Rotation attitude(double[] state) {
    return Rotation.about(Vec3.of(state, ATTITUDE)).times(enuFromBody);
  }

  Vec3 antennaM(double[] state) {
    Vec3 positionM = Vec3.of(state, POSITION);
    return hasAttitude()
        ? positionM
            .plus(attitude(state).apply(leverArmM))
            .plus(Vec3.of(state, VELOCITY).times(state[IMU_LATE]))
        : positionM;
  }

  Vec3 antennaM() {
    return antennaM(ukf.state());
  }

  /** Starts on the motion model, with a vague position and no idea of the velocity. */
  void start(Geodetic near) {
    dropAttitude();
    mode = Mode.MOTION;
    origin = near;
    ukf.reset(POSITION, Vec3.ZERO, Vec3.all(START_SD_M));
    ukf.reset(VELOCITY, Vec3.ZERO, new Vec3(40, 40, ground ? 2 : 10));
  }

  void align(Mode driver, Rotation attitude, Vec3 sdRad) {
    boolean inertial = driver == Mode.INERTIAL;
    mode = driver;
    enuFromBody = attitude;
    ukf.set(POSITION, ukf.vector(POSITION).minus(attitude.apply(leverArmM)));
    ukf.reset(ATTITUDE, Vec3.ZERO, sdRad);
    ukf.reset(ACCEL_BIAS, Vec3.ZERO, Vec3.all(inertial ? 0.25 : 0));
    ukf.reset(MOUNT_PITCH, 0, inertial ? 0.08 : 0);
    ukf.reset(MOUNT_YAW, 0, inertial ? 0.08 : 0);
    ukf.reset(WHEEL_SCALE, 0, 0.03);
    ukf.reset(IMU_LATE, 0, 0.15);
    ukf.reset(ODOMETRY_LATE, 0, inertial ? 0.2 : 0);
    for (int axis = 0; axis < 3; axis++) {
      // The motion model may lag by more than it knows.
      ukf.addNoise(POSITION + axis, 9);
      ukf.addNoise(VELOCITY + axis, 4);
    }
  }

  void dropAttitude() {
    if (hasAttitude()) {
      ukf.set(POSITION, antennaM());
      mode = Mode.MOTION;
      for (int i = ATTITUDE; i <= ODOMETRY_LATE; i++) {
        ukf.reset(i, 0, i >= GYRO_BIAS && i < GYRO_BIAS + 3 ? 0.01 : 0);
      }
    }
  }

  /** The motion model. */
  void coast(double dt) {
    for (int axis = 0; axis < 3; axis++) {
      ukf.integrate(POSITION + axis, VELOCITY + axis, dt);
      ukf.addRateNoise(POSITION + axis, VELOCITY + axis, (ground ? DRIVING : FLYING).get(axis), dt);
    }
    age(dt);
  }

  /** The model of a receiver that has been standing still. */
  void stand(double dt) {
    ukf.reset(VELOCITY, Vec3.ZERO, Vec3.all(0.1));
    for (int axis = 0; axis < 3; axis++) {
      ukf.addNoise(POSITION + axis, STANDING_WALK * dt);
    }
    age(dt);
  }

  void steer(Rotation turn, double dt) {
    enuFromBody = enuFromBody.times(turn);
    for (int axis = 0; axis < 3; axis++) {
      ukf.addNoise(ATTITUDE + axis, STEERING_NOISE * STEERING_NOISE * dt);
    }
  }

  /** (2). The Earth's rotation is far smaller than these gyros' bias, which takes it up. */
  void propagate(ImuBlock block) {
    double dt = block.seconds();
    Vec3 force = block.meanForceMps2();
    Vec3 rate = block.meanRateRadps();
    Vec3 gravity = Vec3.UNIT_Z.times(-origin.gravityMps2());
    double beforeMps = forwardMps();
    Rotation next =
        attitude(ukf.state()).times(Rotation.about(rate.minus(ukf.vector(GYRO_BIAS)).times(dt)));
    ukf.predict(
        x -> {
          Rotation half = Rotation.about(rate.minus(Vec3.of(x, GYRO_BIAS)).times(dt / 2));
          Rotation midway = attitude(x).times(half);
          Vec3 velocity = Vec3.of(x, VELOCITY);
          // dv = (R (f - b_a) + g) dt
          Vec3 change = midway.apply(force.minus(Vec3.of(x, ACCEL_BIAS))).plus(gravity).times(dt);
          Ukf.put(
              x, POSITION, Vec3.of(x, POSITION).plus(velocity.plus(change.times(0.5)).times(dt)));
          Ukf.put(x, VELOCITY, velocity.plus(change));
          Ukf.put(x, ATTITUDE, midway.times(half).times(next.inverse()).toAngleRad());
          return x;
        });
    enuFromBody = next;
    gainedMps += forwardMps() - beforeMps;
    double accel = ACCEL_NOISE * ACCEL_NOISE + VIBRATION_SHARE * mean(block.forceDensity());
    double gyro =
        GYRO_NOISE * GYRO_NOISE
            + VIBRATION_SHARE * mean(block.rateDensity())
            + GYRO_SCALE_SD * GYRO_SCALE_SD * rate.dot(rate);
    for (int axis = 0; axis < 3; axis++) {
      ukf.addRateNoise(POSITION + axis, VELOCITY + axis, accel, dt);
      ukf.addNoise(ATTITUDE + axis, gyro * dt);
      ukf.addNoise(ACCEL_BIAS + axis, ACCEL_BIAS_WALK * ACCEL_BIAS_WALK * dt);
    }
    age(dt);
  }

  private static double mean(Vec3 v) {
    return v.dot(Vec3.all(1.0 / 3));
  }

  double forwardMps() {
    return attitude(ukf.state()).inverse().apply(ukf.vector(VELOCITY)).x();
  }

  private void age(double dt) {
    clocks.predict(dt);
    for (int axis = 0; axis < 3; axis++) {
      ukf.addNoise(GYRO_BIAS + axis, GYRO_BIAS_WALK * GYRO_BIAS_WALK * Math.min(dt, 1));
    }
    if (ukf.vector(POSITION).norm() > FURTHEST_M && !isLost()) {
      moveOrigin();
    }
  }

  /** The axes turn too little for the covariance to notice. */
  private void moveOrigin() {
    Vec3 shiftM = ukf.vector(POSITION);
    Geodetic moved = origin.moved(shiftM);
    Rotation newFromOld = moved.ecefFromEnu().inverse().times(origin.ecefFromEnu());
    for (int first : new int[] {POSITION, STEP_START, STEP_END}) {
      ukf.set(first, newFromOld.apply(ukf.vector(first).minus(shiftM)));
    }
    ukf.set(VELOCITY, newFromOld.apply(ukf.vector(VELOCITY)));
    enuFromBody = newFromOld.times(enuFromBody);
    origin = moved;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("ukf", ukf);
    fields.part("clocks", clocks);
    mode = fields.choice("mode", mode);
    origin = fields.point("origin", origin);
    enuFromBody = fields.rotation("attitude", enuFromBody);
    gainedMps = fields.number("gained", gainedMps);
  }
}
