package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.MOUNT_PITCH;
import static io.plumbline.navigation.States.MOUNT_YAW;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;

/**
 * The estimate itself. It lives in the east-north-up frame of an anchor that is fixed to the Earth,
 * and that is moved along before the vehicle is far enough from it for the curvature to matter.
 * "Body" is the IMU's frame, with its axes renamed to forward, left and up.
 */
public final class NavState implements Persistent {
  private static final double ANCHOR_RANGE_M = 500;
  private static final double EARTH_RADIUS_M = 6_371_000;

  /** The instant, on the IMU's clock, that the estimate is for. */
  double time;

  /** Without attitude, the position is the antenna's and the clock is the fixes'. */
  boolean inertial;

  Rotation enuFromBody = Rotation.IDENTITY;

  /** Recent means, which carry the estimate across the small offsets between clocks. */
  Vec3 accelerationEnuMps2 = Vec3.ZERO;

  Vec3 rateBodyRadps = Vec3.ZERO;

  /** The mean over about the time by which wheel speed lags. */
  Vec3 pastAccelerationBodyMps2 = Vec3.ZERO;

  /** The sums of all updates to the position and the heading so far. */
  private Vec3 correctedM = Vec3.ZERO;

  double correctedYawRad;

  /** The product of all updates to the attitude, without which it is the gyros' own. */
  Rotation correctedTurn = Rotation.IDENTITY;

  private double[] values = new double[States.COUNT];
  private Anchor anchor = new Anchor(new Geodetic(0, 0, 0));

  /** The last mounting that was asked for. Each update changes it, and each asks several times. */
  private Mount mount = new Mount(0, 0);

  private record Mount(double pitchRad, double yawRad, Rotation vehicleFromBody) {
    Mount(double pitchRad, double yawRad) {
      this(pitchRad, yawRad, Rotation.fromEuler(0, pitchRad, yawRad));
    }
  }

  private record Anchor(
      Geodetic point, Vec3 ecefM, Rotation ecefFromEnu, double gravityMps2, Vec3 earthRateRadps) {
    Anchor(Geodetic point) {
      this(
          point,
          point.toEcef(),
          point.ecefFromEnu(),
          point.gravityMps2(),
          point.earthRateEnuRadps());
    }
  }

  public double get(int state) {
    return values[state];
  }

  public Vec3 vector(int first) {
    return Vec3.of(values, first);
  }

  public Vec3 correctedM() {
    return correctedM;
  }

  public boolean isInertial() {
    return inertial;
  }

  /** The direction of the vehicle's nose, counter-clockwise from east. Needs attitude. */
  public double headingRad() {
    return enuFromBody.times(vehicleFromBody().inverse()).yawRad();
  }

  public Geodetic toGeodetic(Vec3 enuM) {
    return Geodetic.fromEcef(anchor.ecefM().plus(anchor.ecefFromEnu().apply(enuM)));
  }

  Rotation ecefFromEnu() {
    return anchor.ecefFromEnu();
  }

  Vec3 toEnu(Geodetic point) {
    return anchor.ecefFromEnu().inverse().apply(point.toEcef().minus(anchor.ecefM()));
  }

  void set(int state, double value) {
    values[state] = value;
  }

  void set(int first, Vec3 value) {
    values[first] = value.x();
    values[first + 1] = value.y();
    values[first + 2] = value.z();
  }

  Rotation vehicleFromBody() {
    if (mount.pitchRad() != values[MOUNT_PITCH] || mount.yawRad() != values[MOUNT_YAW]) {
      mount = new Mount(values[MOUNT_PITCH], values[MOUNT_YAW]);
    }
    return mount.vehicleFromBody();
  }

  /** Gravity points at the Earth's centre, so it leans toward the anchor. */
  Vec3 gravityEnuMps2() {
    return new Vec3(values[POSITION] / EARTH_RADIUS_M, values[POSITION + 1] / EARTH_RADIUS_M, 1)
        .times(-anchor.gravityMps2());
  }

  Vec3 earthRateEnuRadps() {
    return anchor.earthRateRadps();
  }

  void correct(double[] error) {
    Vectors.add(values, 1, error);
    correctedM =
        correctedM
            .plus(Vec3.of(error, POSITION))
            .plus(vector(VELOCITY).times(error[States.FIX_CLOCK]));
    correctedYawRad += error[ATTITUDE + 2];
    Rotation turn = Rotation.about(vector(ATTITUDE));
    enuFromBody = turn.times(enuFromBody);
    correctedTurn = turn.times(correctedTurn);
    set(ATTITUDE, Vec3.ZERO);
  }

  void placeAt(Geodetic point) {
    anchor = new Anchor(point);
    set(POSITION, Vec3.ZERO);
  }

  /** The frame turns by less than 0.01 degrees, which the covariance can ignore. */
  void keepAnchorNear() {
    if (vector(POSITION).norm() > ANCHOR_RANGE_M) {
      Rotation ecefFromOld = anchor.ecefFromEnu();
      placeAt(toGeodetic(vector(POSITION)));
      Rotation newFromOld = anchor.ecefFromEnu().inverse().times(ecefFromOld);
      set(VELOCITY, newFromOld.apply(vector(VELOCITY)));
      enuFromBody = newFromOld.times(enuFromBody);
    }
  }

  boolean isFinite() {
    double sum = enuFromBody.w();
    for (double value : values) {
      sum += value;
    }
    return Double.isFinite(sum);
  }

  @Override
  public void persist(Fields fields) {
    time = fields.number("time", time);
    inertial = fields.flag("inertial", inertial);
    enuFromBody = fields.rotation("attitude", enuFromBody);
    accelerationEnuMps2 = fields.vector("acceleration", accelerationEnuMps2);
    rateBodyRadps = fields.vector("rate", rateBodyRadps);
    pastAccelerationBodyMps2 = fields.vector("past-acceleration", pastAccelerationBodyMps2);
    correctedM = fields.vector("corrected", correctedM);
    correctedYawRad = fields.number("corrected-yaw", correctedYawRad);
    correctedTurn = fields.rotation("corrected-turn", correctedTurn);
    values = Arrays.copyOf(fields.numbers("values", values), States.COUNT);
    anchor = new Anchor(fields.point("anchor", anchor.point()));
  }
}
