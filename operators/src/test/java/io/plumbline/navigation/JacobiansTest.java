package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.COUNT;
import static io.plumbline.navigation.States.VELOCITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.Pole;
import io.plumbline.sample.SpeedSample;
import io.plumbline.state.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every analytic derivative against central differences, on a tilted, turning vehicle. */
class JacobiansTest {
  private static final double STEP = 1e-4;
  private static final Geodetic HERE = new Geodetic(48, 11, 500);
  private static final Vec3 ARM_M = new Vec3(1.2, -0.4, 0.9);
  private static final Fix FIX =
      new Fix(100.05, HERE, Vec3.ABSENT, new Vec3(-4, 11, 0.2), -1, FixType.UNKNOWN);

  @Test
  void fix() {
    FixAid aid = new FixAid(ARM_M);
    for (FixAid.Errors errors : FixAid.Errors.values()) {
      check(s -> aid.observe(s, FIX, errors, Vec3.ZERO), 1e-4);
    }
  }

  @Test
  void velocity() {
    check(s -> new VelocityAid(ARM_M).observe(s, FIX, Vec3.ZERO), 1e-6);
  }

  @Test
  void wheelSpeed() {
    // The Jacobian leaves out how the mounting turns the acceleration across the clock offset.
    check(s -> new Measurement[] {GroundAids.wheelSpeed(s, new SpeedSample(100.02, 12), 0)}, 0.02);
  }

  @Test
  void landmark() {
    Pole pole = new Pole(new Vec3(12, -7, 0), 0.1, 0.03);
    Geodetic landmark = HERE.moved(new Vec3(3, 11, 0));
    // The Jacobian is that of a level vehicle, and leaves out the motion during the sweep.
    check(
        s -> {
          Vec3 sight = LandmarkAid.sightEnuM(s, 100.02, pole);
          Vec3 mark = LandmarkAid.offsetEnuM(s, LandmarkAid.originEnuM(s, 100.02), landmark);
          return LandmarkAid.observe(s, 100.02, sight, mark.minus(sight), 0);
        },
        new int[] {
          States.POSITION,
          States.POSITION + 1,
          VELOCITY,
          ATTITUDE + 2,
          States.MOUNT_YAW,
          States.LIDAR_YAW
        },
        0.04);
  }

  @Test
  void line() {
    LineAid.Mounting mounting = new LineAid.Mounting(ARM_M, Rotation.fromEuler(0.2, -0.3, 1));
    for (Vec3 normal : List.of(new Vec3(0.6, 0.64, 0.48), new Vec3(-0.8, 0, -0.6))) {
      // The Jacobian leaves out how a bias turns the pose across the lead, here 0.1 ms.
      check(
          s -> {
            LineAid aid =
                new LineAid(
                    s, 0, new Vec3(0.05, -0.1, 0.3), 100.0001 - state(0, 0).get(States.FIX_CLOCK));
            LineAid.Prediction seen =
                LineAid.predict(LineAid.Frame.of(aid.pose(), mounting), new Vec3(7, -3, 2), normal);
            return new Measurement[] {
              aid.measurement(seen.bearingRow(), -seen.bearingRad(), 0),
              aid.measurement(seen.rangeRow(), -seen.rangeM(), 0)
            };
          },
          5e-3);
    }
  }

  @Test
  void scanStep() {
    Filter earlier = new Filter();
    Fields.restore(earlier.state(), Fields.save(state(0, 0)));
    earlier.state().time -= 0.1;
    earlier.state().enuFromBody =
        state(0, 0).enuFromBody.times(Rotation.about(new Vec3(-0.005, 0.01, -0.03)));
    earlier.state().rateBodyRadps = new Vec3(0.05, -0.1, 0.25);
    ScanAid aid = new ScanAid();
    aid.mark(earlier, 99.9);
    // The Jacobian leaves out how small turns act on each other, and on the lever arm.
    check(scanStep(aid, Vec3.ZERO), 0.015);
    check(scanStep(aid, ARM_M), new int[] {ATTITUDE + 2, States.SCAN_HEADING}, 0.015);
  }

  private static Function<NavState, Measurement[]> scanStep(ScanAid aid, Vec3 armM) {
    Pose measured = aid.predict(state(0, 0), 100, armM, Rotation.IDENTITY).step();
    return s -> {
      ScanAid.Prediction p = aid.predict(s, 100, armM, Rotation.IDENTITY);
      return new Measurement[] {
        ScanAid.shift(s, p, measured, Vec3.UNIT_X, 0),
        ScanAid.shift(s, p, measured, Vec3.UNIT_Y, 0),
        ScanAid.turn(p, measured, 0)
      };
    };
  }

  @Test
  void motionConstraints() {
    check(GroundAids::nonHolonomic, 1e-6);
    check(s -> GroundAids.zeroVelocity(s, 1), 1e-6);
    // A vehicle at rest reads next to no rate, so the attitude plays no part.
    Vec3 bias = state(0, 0).vector(States.GYRO_BIAS);
    check(s -> new Measurement[] {GroundAids.zeroHeadingRate(s, bias, 0)}, 1e-6);
  }

  @Test
  void transition() {
    double dt = 0.01;
    Vec3 force = new Vec3(1, 2, 9.5);
    Vec3 rate = new Vec3(0.1, -0.2, 0.4);
    NavState nominal = state(0, 0);
    Strapdown.integrate(nominal, dt, force, rate);
    Transition phi = Strapdown.transition(nominal, dt, force, rate);
    for (int j = 0; j < COUNT; j++) {
      NavState nudged = state(j, STEP);
      Strapdown.integrate(nudged, dt, force, rate);
      Vec3 turn = nudged.enuFromBody.times(nominal.enuFromBody.inverse()).toAngleRad();
      double[][] column = new double[COUNT][1];
      column[j][0] = 1;
      phi.applyToRows(column);
      for (int i = 0; i < COUNT; i++) {
        boolean attitude = i >= ATTITUDE && i < ATTITUDE + 3;
        double change = attitude ? turn.get(i - ATTITUDE) : nudged.get(i) - nominal.get(i);
        // The entries are of order dt, and the terms left out of order dt squared.
        assertThat(column[i][0])
            .as("state %d by %d", i, j)
            .isCloseTo(change / STEP, within(dt / 15));
      }
    }
  }

  @Test
  void anImuAtRestStaysPutForTenMinutes() {
    NavState s = new NavState();
    s.placeAt(HERE);
    s.enuFromBody = Rotation.fromEuler(0.1, -0.2, 2);
    Vec3 force = s.enuFromBody.inverse().apply(new Vec3(0, 0, HERE.gravityMps2()));
    Vec3 rate = s.enuFromBody.inverse().apply(HERE.earthRateEnuRadps());
    for (int k = 0; k < 60_000; k++) {
      Strapdown.integrate(s, 0.01, force, rate);
    }
    assertThat(s.vector(States.POSITION).norm()).isLessThan(1e-3);
  }

  private static void check(Function<NavState, Measurement[]> observe, double tolerance) {
    check(observe, IntStream.range(0, COUNT).toArray(), tolerance);
  }

  /** The tolerance is relative to a state's largest derivative, if that is over one. */
  private static void check(
      Function<NavState, Measurement[]> observe, int[] states, double tolerance) {
    Measurement[] nominal = observe.apply(state(0, 0));
    for (int j : states) {
      Measurement[] above = observe.apply(state(j, STEP));
      Measurement[] below = observe.apply(state(j, -STEP));
      double[] unit = new double[COUNT];
      unit[j] = 1;
      double scale =
          Arrays.stream(nominal)
              .mapToDouble(m -> Math.abs(m.jacobian.dot(unit)))
              .reduce(1, Math::max);
      for (int i = 0; i < nominal.length; i++) {
        double numeric = (below[i].residual() - above[i].residual()) / (2 * STEP);
        assertThat(nominal[i].jacobian.dot(unit))
            .as("row %d by state %d", i, j)
            .isCloseTo(numeric, within(scale * tolerance));
      }
    }
  }

  private static NavState state(int nudged, double by) {
    Random random = new Random(2);
    NavState s = new NavState();
    s.placeAt(HERE);
    s.time = 100;
    s.inertial = true;
    s.correct(random.doubles(COUNT, -0.04, 0.04).toArray());
    s.enuFromBody = Rotation.fromEuler(0.1, -0.15, 2);
    s.set(VELOCITY, new Vec3(-5, 10, 1));
    s.accelerationEnuMps2 = new Vec3(1, -2, 0.3);
    s.pastAccelerationBodyMps2 = new Vec3(1.5, 0.2, 0.1);
    s.rateBodyRadps = new Vec3(0.05, -0.1, 0.3);
    double[] error = new double[COUNT];
    error[nudged] = by;
    s.correct(error);
    return s;
  }
}
