package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.GYRO_BIAS;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.StartPose;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Carries the filter through time. With an aligned IMU it navigates inertially. Without one it
 * assumes a steady velocity, so that fixes are still followed and checked, and it keeps trying to
 * align.
 */
public final class Navigator implements Persistent {
  /** The covariance steps, and the motion constraints apply, about this often. */
  private static final double BLOCK_S = 0.095;

  /** An IMU sample stands for this long; after it, the motion is a guess. */
  private static final double HOLD_S = 0.12;

  private static final double BRIDGE_S = 2;

  /** White acceleration that covers ordinary driving, in (m/s)^2 a second. */
  private static final double UNFELT_DENSITY = 3;

  /** What an IMU that levelled itself while accelerating fails to feel. */
  private static final double GENTLE_DENSITY = 0.8;

  private static final double RESTING_DENSITY = 1e-3;
  private static final double ROAD_VERTICAL_DENSITY = 0.3;

  private static final double LEVER_ARM_SD_M = 0.6;

  private final boolean ground;
  private final boolean scaleFactors;
  private final Axes axes;
  private final FixAid fixAid;
  private final Filter filter = new Filter();
  private final ImuNoise noise;
  private final Propagator propagator;
  private final RestDetector rest = new RestDetector();
  private Alignment alignment = new Alignment(false);
  private ImuBlock block = new ImuBlock();

  private boolean started;
  private double imuTime = Double.NEGATIVE_INFINITY;
  private Vec3 force = Vec3.ZERO;
  private Vec3 rate = Vec3.ZERO;
  private double feltMps2;
  private double trackTime = Double.NaN;
  private Vec3 trackEnuM = Vec3.ZERO;
  private double alignedTime = Double.NaN;
  private double gapTime = Double.NEGATIVE_INFINITY;
  private boolean headingPresumed;
  private boolean leverArmFree;
  private double constraintChiSquared;

  public Navigator(Settings settings) {
    ground = settings.get(MonitorSettings.KIND) == MonitorSettings.VehicleKind.GROUND;
    scaleFactors = settings.get(MonitorSettings.FILTER_STATES) == 21;
    axes = settings.get(MonitorSettings.IMU_AXES);
    noise = ImuNoise.of(settings);
    propagator = new Propagator(filter, noise);
    fixAid = new FixAid(settings.get(MonitorSettings.GNSS_LEVER_ARM));
  }

  public Filter filter() {
    return filter;
  }

  public FixAid fixAid() {
    return fixAid;
  }

  public LineAid lineAid(double time) {
    return new LineAid(filter.state(), filter.sd(States.FIX_CLOCK), rate, time);
  }

  public boolean isStarted() {
    return started;
  }

  public boolean isGround() {
    return ground;
  }

  public double accelerationMps2() {
    return filter.state().accelerationEnuMps2.horizontalNorm();
  }

  public double speedMps() {
    return filter.state().vector(VELOCITY).horizontalNorm();
  }

  /** Whether the estimate leaves no doubt that the vehicle moves. */
  public boolean isMoving() {
    return speedMps() > 0.5 + 3 * filter.horizontalSd(VELOCITY);
  }

  public boolean atRest() {
    return rest.atRest();
  }

  /** Whether the IMU has a say in the track: it is aligned, or it feels that the vehicle stands. */
  public boolean hasWitness() {
    return filter.state().inertial || rest.atRest();
  }

  public boolean isSound() {
    return filter.isSound();
  }

  /** Whether the alignment took the vehicle to be driving forward without seeing proof. */
  public boolean isHeadingPresumed() {
    return headingPresumed;
  }

  /** Whether the attitude has followed real IMU samples, with no gap, ever since a time. */
  public boolean hasFeltSince(double time) {
    return filter.state().inertial && alignedTime < time && gapTime < time;
  }

  /** When inertial navigation last began, or NaN. */
  public double alignedTime() {
    return alignedTime;
  }

  /** How far the motion is from what wheels allow: chi-squared, with two degrees of freedom. */
  public double constraintChiSquared() {
    return constraintChiSquared;
  }

  /**
   * The fixes are good to decimetres. Only then does a wrong lever arm matter, and only then can it
   * be learned without taking up the fixes' own errors.
   */
  public void freeLeverArm() {
    if (!leverArmFree) {
      filter.addNoise(States.LEVER_ARM, Vec3.all(LEVER_ARM_SD_M * LEVER_ARM_SD_M));
      leverArmFree = true;
    }
  }

  /** Starts the track, with nothing learned. */
  public void start(double time, Acquisition.Start start) {
    NavState s = filter.state();
    for (int i = 0; i < States.COUNT; i++) {
      filter.reset(i, 0, 0);
    }
    ProcessNoise.applyPriors(filter, scaleFactors);
    s.placeAt(start.position());
    s.time = time;
    double velocitySd = 2 + 4 * start.scatterM() / start.spanS();
    filter.reset(POSITION, Vec3.ZERO, Vec3.all(100));
    filter.reset(VELOCITY, start.velocityEnuMps(), Vec3.all(velocitySd));
    started = true;
  }

  /** Starts inertial navigation from a given pose. Returns false unless the IMU is running. */
  public boolean start(double time, StartPose pose) {
    if (time - imuTime > HOLD_S) {
      return false;
    }
    loseAttitude();
    start(time, new Acquisition.Start(pose.position(), Vec3.ZERO, 0, 1));
    GivenStart.apply(filter, pose, time - pose.time());
    alignedTime = time;
    headingPresumed = false;
    return true;
  }

  /**
   * Takes an IMU sample, and returns whether it ended a block. {@code wheelMps} and {@code gnssMps}
   * are the speeds that those sensors have just reported, or NaN.
   */
  public boolean addImu(ImuSample sample, double wheelMps, double gnssMps) {
    Vec3 nextForce = axes.toVehicle(ImuNoise.centred(sample.forceMps2(), noise.accelMps2()));
    Vec3 nextRate = axes.toVehicle(ImuNoise.centred(sample.rateRadps(), noise.gyroRadps()));
    double dt = sample.time() - imuTime;
    if (dt > HOLD_S) {
      advanceTo(sample.time());
    }
    if (dt <= BRIDGE_S) {
      double span = Math.min(dt, HOLD_S);
      Vec3 meanForce = force.toward(nextForce, 0.5);
      Vec3 meanRate = rate.toward(nextRate, 0.5);
      Vec3 forceStep = nextForce.minus(force);
      Vec3 rateStep = nextRate.minus(rate);
      block.add(span, meanForce, meanRate);
      block.addVibration(span, forceStep, rateStep);
      if (filter.state().inertial) {
        propagator.addVibration(span, forceStep, rateStep);
        propagator.integrate(sample.time(), meanForce, meanRate);
      }
    }
    imuTime = sample.time();
    force = nextForce;
    rate = nextRate;
    if (block.seconds() < BLOCK_S) {
      return false;
    }
    endBlock(wheelMps, gnssMps);
    block = new ImuBlock();
    return true;
  }

  /** Readies the filter for a measurement at {@code time}. */
  public void advanceTo(double time) {
    NavState s = filter.state();
    if (time - imuTime > HOLD_S) {
      rest.interrupt();
      gapTime = time;
      propagator.bridge(Math.min(time, imuTime + BRIDGE_S), imuTime, ground);
      if (time - imuTime > BRIDGE_S) {
        loseAttitude();
      }
    }
    if (s.inertial) {
      propagator.settle();
    } else if (started) {
      propagator.coast(time, accelerationDensity(time));
    }
  }

  /** Lets the alignment see the track just after a fix, whose noise is {@code stepSdM}. */
  public void align(double time, double stepSdM) {
    NavState s = filter.state();
    if (s.inertial) {
      return;
    }
    if (time > trackTime) {
      alignment.addTrack(time - trackTime, s.vector(POSITION).minus(trackEnuM), s.vector(VELOCITY));
    }
    s.keepAnchorNear();
    trackTime = time;
    trackEnuM = s.vector(POSITION);
    Alignment.Result found = alignment.solve(ground, stepSdM);
    if (found == null) {
      return;
    }
    s.inertial = true;
    s.enuFromBody = found.enuFromBody();
    filter.reset(
        ATTITUDE,
        Vec3.ZERO,
        new Vec3(Alignment.TILT_SD_RAD, Alignment.TILT_SD_RAD, found.headingSdRad()));
    if (alignment.restSeconds() > 3) {
      filter.reset(GYRO_BIAS, alignment.restRateRadps(), Vec3.all(0.002));
    }
    filter.addNoise(VELOCITY, Vec3.all(0.1));
    fixAid.shift(filter, true);
    alignedTime = time;
    headingPresumed = found.presumed();
  }

  /** Stops trusting the attitude and what was learned with it, and starts to align afresh. */
  public void realign() {
    loseAttitude();
    alignment = new Alignment(true);
    leverArmFree = false;
    ProcessNoise.applyPriors(filter, scaleFactors);
    filter.addNoise(POSITION, Vec3.all(1));
    filter.addNoise(VELOCITY, Vec3.all(4));
  }

  private void loseAttitude() {
    NavState s = filter.state();
    if (s.inertial) {
      propagator.settle();
      fixAid.shift(filter, false);
      filter.reset(ATTITUDE, Vec3.ZERO, Vec3.ZERO);
      filter.probes().clear();
      s.inertial = false;
      s.accelerationEnuMps2 = Vec3.ZERO;
      s.rateBodyRadps = Vec3.ZERO;
      constraintChiSquared = 0;
    }
    alignment = new Alignment(false);
    trackTime = Double.NaN;
  }

  private void endBlock(double wheelMps, double gnssMps) {
    propagator.remember(block);
    if (!started) {
      return;
    }
    NavState s = filter.state();
    advanceTo(imuTime);
    if (ground) {
      rest.update(block, filter, wheelMps, gnssMps);
    }
    if (!hasWitness()) {
      filter.probes().clear();
    }
    if (!s.inertial) {
      alignment.addImu(block, s.vector(GYRO_BIAS), rest.atRest());
      feltMps2 = Math.max(0.9 * feltMps2, alignment.feltAccelerationMps2(block));
    }
    if (rest.atRest()) {
      MotionConstraints.standing(filter, block, wheelMps == 0);
      constraintChiSquared = 0;
    } else if (ground && s.inertial) {
      constraintChiSquared = MotionConstraints.rolling(filter);
    }
    if (s.inertial) {
      s.keepAnchorNear();
    }
  }

  /** Even without an attitude, the IMU tells how hard the vehicle is manoeuvring. */
  private Vec3 accelerationDensity(double time) {
    double felt = rest.atRest() ? RESTING_DENSITY : GENTLE_DENSITY + feltMps2 * feltMps2;
    double density = time - imuTime > HOLD_S ? UNFELT_DENSITY : felt;
    return new Vec3(density, density, ground ? ROAD_VERTICAL_DENSITY : UNFELT_DENSITY);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("filter", filter);
    fields.part("rest", rest);
    fields.part("alignment", alignment);
    fields.part("block", block);
    fields.part("propagator", propagator);
    started = fields.flag("started", started);
    imuTime = fields.number("imu-time", imuTime);
    force = fields.vector("force", force);
    rate = fields.vector("rate", rate);
    feltMps2 = fields.number("felt", feltMps2);
    trackTime = fields.number("track-time", trackTime);
    trackEnuM = fields.vector("track", trackEnuM);
    alignedTime = fields.number("aligned-time", alignedTime);
    gapTime = fields.number("gap-time", gapTime);
    leverArmFree = fields.flag("lever-arm-free", leverArmFree);
    headingPresumed = fields.flag("heading-presumed", headingPresumed);
    constraintChiSquared = fields.number("constraint", constraintChiSquared);
  }
}
