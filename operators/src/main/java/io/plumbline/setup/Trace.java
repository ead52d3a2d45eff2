package io.plumbline.setup;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;

/** The recent readings of the IMU, the fixes and the wheels, as stamped, on one coarse grid. */
final class Trace implements Persistent {
  static final double STEP_S = 0.2;

  // The IMU's channels are sums, which its weight divides. The others are NaN where unknown.
  private static final int FORCE = 0;
  private static final int RATE = 3;
  private static final int IMU_WEIGHT = 6;
  private static final int VELOCITY = 7;
  private static final int WHEEL = 9;
  private static final int WIDTH = 10;

  /** Readings further apart than this say nothing of the motion between them. */
  private static final double MOST_GAP_S = 2.5;

  /** In single precision, since minutes of them are a third of a new drive's state. */
  private float[] cells = new float[0];

  private int steps;
  private double startTime = Double.NaN;

  private double fixTime = Double.NaN;
  private Geodetic fixPlace = new Geodetic(0, 0, 0);
  private double velocityTime = Double.NaN;
  private Vec3 velocityEnuMps = Vec3.ZERO;
  private double wheelTime = Double.NaN;
  private Vec3 wheelMps = Vec3.ZERO;

  /** Shares the sample between the two nearest steps, so that its time is not rounded. */
  void add(ImuSample imu) {
    double at = reach(imu.time());
    int step = (int) at;
    share(step, 1 - (at - step), imu);
    share(step + 1, at - step, imu);
  }

  void add(Fix fix) {
    reach(fix.time());
    double apartS = fix.time() - fixTime;
    if (fix.hasVelocity()) {
      addVelocity(fix.time(), fix.velocityEnuMps());
    } else if (apartS < 0.9 * STEP_S) {
      return;
    } else if (apartS <= MOST_GAP_S) {
      addVelocity(fix.time() - apartS / 2, fixPlace.enuTo(fix.position()).times(1 / apartS));
    }
    fixTime = fix.time();
    fixPlace = fix.position();
  }

  void add(SpeedSample speed) {
    reach(speed.time());
    Vec3 next = new Vec3(speed.speedMps(), 0, 0);
    join(WHEEL, 1, wheelTime, wheelMps, speed.time(), next);
    wheelTime = speed.time();
    wheelMps = next;
  }

  /** The horizontal speed at the last fix; 0 before there is one. */
  double speedMps() {
    return Math.max(velocityEnuMps.horizontalNorm(), wheelMps.norm());
  }

  /** How many of the three there are, given whether there is an IMU. */
  int streams(boolean imu) {
    return (imu ? 1 : 0) + (hasFixes() ? 1 : 0) + (hasWheels() ? 1 : 0);
  }

  boolean hasFixes() {
    return !Double.isNaN(velocityTime);
  }

  boolean hasWheels() {
    return !Double.isNaN(wheelTime);
  }

  /** Forgets all but the last {@code seconds} up to {@code time}. */
  void keep(double seconds, double time) {
    double stale = Math.floor((time - seconds - startTime) / STEP_S);
    if (stale > 0) {
      int dropped = (int) Math.min(stale, steps);
      cells = Arrays.copyOfRange(cells, WIDTH * dropped, WIDTH * steps);
      steps -= dropped;
      startTime += stale * STEP_S;
    }
  }

  /** At each step, in the vehicle's axes and times {@code factor}; not finite where unknown. */
  Vec3[] forces(Axes axes, double factor) {
    return vectors(FORCE, axes, factor);
  }

  Vec3[] rates(Axes axes, double factor) {
    return vectors(RATE, axes, factor);
  }

  /** East for axis 0, north for 1. */
  Series velocity(int axis) {
    return channel(VELOCITY + axis);
  }

  Series wheelSpeed() {
    return channel(WHEEL);
  }

  private Vec3[] vectors(int channel, Axes axes, double factor) {
    Vec3[] vectors = new Vec3[steps];
    for (int k = 0; k < steps; k++) {
      int at = WIDTH * k + channel;
      Vec3 sum = new Vec3(cells[at], cells[at + 1], cells[at + 2]);
      vectors[k] = axes.toVehicle(sum).times(factor / cells[WIDTH * k + IMU_WEIGHT]);
    }
    return vectors;
  }

  private Series channel(int channel) {
    return Series.of(steps, step -> cells[WIDTH * step + channel]);
  }

  private void addVelocity(double time, Vec3 next) {
    join(VELOCITY, 2, velocityTime, velocityEnuMps, time, next);
    velocityTime = time;
    velocityEnuMps = next;
  }

  /** Fills the steps between two readings along a straight line. */
  private void join(int channel, int axes, double fromTime, Vec3 from, double toTime, Vec3 to) {
    if (!(toTime - fromTime <= MOST_GAP_S && toTime > fromTime)) {
      return;
    }
    int first = (int) Math.max(0, Math.ceil((fromTime - startTime) / STEP_S));
    for (int step = first; step < steps && startTime + step * STEP_S <= toTime; step++) {
      Vec3 value = from.toward(to, (startTime + step * STEP_S - fromTime) / (toTime - fromTime));
      for (int axis = 0; axis < axes; axis++) {
        cells[WIDTH * step + channel + axis] = (float) value.get(axis);
      }
    }
  }

  private void share(int step, double weight, ImuSample imu) {
    int at = WIDTH * step;
    for (int axis = 0; axis < 3; axis++) {
      cells[at + FORCE + axis] += (float) (weight * imu.forceMps2().get(axis));
      cells[at + RATE + axis] += (float) (weight * imu.rateRadps().get(axis));
    }
    cells[at + IMU_WEIGHT] += (float) weight;
  }

  /** Makes room for a time, and returns its place in steps. */
  private double reach(double time) {
    if (steps == 0) {
      startTime = time;
    }
    double at = Math.max(0, (time - startTime) / STEP_S);
    steps = Math.max(steps, (int) at + 2);
    if (WIDTH * steps > cells.length) {
      int known = cells.length;
      cells = Arrays.copyOf(cells, WIDTH * (steps + 16));
      for (int cell = known; cell < cells.length; cell += WIDTH) {
        Arrays.fill(cells, cell + VELOCITY, cell + WIDTH, Float.NaN);
      }
    }
    return at;
  }

  @Override
  public void persist(Fields fields) {
    cells = fields.floats("cells", cells);
    steps = fields.integer("steps", steps);
    startTime = fields.number("start-time", startTime);
    fixTime = fields.number("fix-time", fixTime);
    fixPlace = fields.point("fix-place", fixPlace);
    velocityTime = fields.number("velocity-time", velocityTime);
    velocityEnuMps = fields.vector("velocity", velocityEnuMps);
    wheelTime = fields.number("wheel-time", wheelTime);
    wheelMps = fields.vector("wheel", wheelMps);
  }
}
