package io.plumbline.setup;

import io.plumbline.geo.Axes;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.settings.SetupSettings.Unit;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Puts the set-up to the test, one question after another, until the motion has borne it out. */
final class Inquiry implements Persistent {
  /** What is known of the IMU. Each stage comes after those before it. */
  private enum Stage {
    NOTHING,
    /** Gravity was not on the declared axis, so nothing is known of the other two. */
    ONLY_UP,
    GRAVITY,
    CLOCK_AND_FACING,
    ALL
  }

  private static final double MEMORY_S = 160;
  private static final double PARKED_MEMORY_S = 12;
  private static final double PARKED_S = 3;
  private static final double CALM_S = 15;
  private static final double MOVING_MPS = 0.3;

  /** Driving after which an inquiry with no answer looks less often, and then gives up. */
  private static final double EAGER_S = 60;

  private static final double PATIENCE_S = 900;

  /** Driving after which a stream on the furthest clock has shown some of it too. */
  private static final double RIPE_S = 65;

  /** Few vehicles reverse this far. */
  private static final double SURELY_FORWARD_M = 100;

  private Trace trace = new Trace();
  private Gravity gravity = new Gravity();
  private Stage stage = Stage.NOTHING;
  private boolean wheelsTimed;

  private double reviewTime = Double.NaN;
  private int reviews;
  private double parkedS;
  private double movingS;
  private double imuDrivingS;
  private double drivenM;
  private boolean surelyForward;

  private boolean doubted;
  private boolean unexplained;
  private boolean promising;

  /** Whether the gyros read more than a ground vehicle can roll or pitch. */
  private boolean tumbles;

  /** Whether the IMU contradicts the set-up. */
  boolean doubts() {
    return doubted || tumbles || stage == Stage.ONLY_UP;
  }

  /** Whether the streams disagree in a way that an offset between their clocks might explain. */
  boolean isPuzzled() {
    return unexplained;
  }

  /** Whether another set-up fits better, though not yet clearly. */
  boolean hasLead() {
    return promising || tumbles || stage == Stage.ONLY_UP;
  }

  /** Whether the IMU is of no use, because it is not known which way it faces. */
  boolean lacksFacing() {
    return stage == Stage.ONLY_UP;
  }

  /** Whether the vehicle is just leaving the place where the drive began. */
  boolean pullsAway() {
    return parkedS >= PARKED_S && !hasMoved() && trace.speedMps() > MOVING_MPS;
  }

  boolean hasMoved() {
    return movingS > 0;
  }

  /** Whether a stream that has been heard may still turn out to be on another clock. */
  boolean questionsClocks() {
    return trace.hasFixes()
        && ((gravity.hasReadings() && stage.compareTo(Stage.CLOCK_AND_FACING) < 0)
            || (trace.hasWheels() && !wheelsTimed));
  }

  boolean isOver() {
    boolean answered = stage == Stage.ALL && (wheelsTimed || !trace.hasWheels());
    return answered || (movingS > PATIENCE_S && stage != Stage.ONLY_UP);
  }

  /** Takes a sample as it was stamped, and returns the set-up to go on with. */
  Setup add(Sample sample, Setup setup, double periodS, boolean searching) {
    double time = sample.time();
    Setup next = setup;
    if (!(time - reviewTime < 1)) {
      // A lone stream is kept only for as long as another's clock might be behind it.
      boolean alone = reviews > RIPE_S && trace.streams(gravity.hasReadings()) < 2;
      boolean quiet = alone || (!hasMoved() && !searching && !doubted);
      trace.keep(quiet ? PARKED_MEMORY_S : MEMORY_S, time);
      next = review(time, setup, periodS, searching);
    }
    if (sample instanceof ImuSample imu) {
      trace.add(imu);
      if (stage == Stage.NOTHING) {
        gravity.add(imu);
        next = weigh(next, periodS, gravity.isComplete());
      }
    } else if (sample instanceof Fix fix && fix.hasPosition()) {
      trace.add(fix);
    } else if (sample instanceof SpeedSample speed) {
      trace.add(speed);
    }
    return next;
  }

  /** Goes on with what is known, when the readings so far no longer line up with those to come. */
  Inquiry afterJump() {
    tumbles = false;
    trace = new Trace();
    reviewTime = Double.NaN;
    doubted = false;
    unexplained = false;
    promising = false;
    return this;
  }

  /** No more evidence can be waited for: returns the best set-up that it allows. */
  Setup conclude(Setup setup, double periodS) {
    Setup weighed =
        stage == Stage.NOTHING && gravity.isUsable() ? weigh(setup, periodS, true) : setup;
    Setup best = compare(weighed, periodS, Lags.FAR, Comparison.CONFIRMING_ENERGY);
    // With no turn to show it: one faulty gyro would not make two of them restless.
    boolean degrees = tumbles && Restlessness.of(trace, best, periodS).isShared();
    tumbles = false;
    return degrees ? best.withGyroUnit(Restlessness.inDegrees(best.gyroUnit())) : best;
  }

  private Setup weigh(Setup setup, double periodS, boolean decide) {
    Unit unit = gravity.unit(setup, periodS);
    Axes upright = gravity.upright(setup.axes());
    doubted = !setup.accelUnit().equals(unit) || !upright.equals(setup.axes());
    if (!decide) {
      return setup;
    }
    doubted = false;
    if (unit == null) {
      // It may be warming up, or broken; the monitor can judge that.
      gravity = new Gravity();
      return setup;
    }
    // Nothing shows which way an aircraft faces, and the filter does not need to know.
    stage = upright.equals(setup.axes()) || !setup.ground() ? Stage.GRAVITY : Stage.ONLY_UP;
    return setup.withAccelUnit(unit).withAxes(upright);
  }

  private Setup review(double time, Setup setup, double periodS, boolean searching) {
    reviewTime = time;
    double speedMps = trace.speedMps();
    if (speedMps > MOVING_MPS) {
      movingS++;
      imuDrivingS += stage == Stage.NOTHING ? 0 : 1;
      drivenM += speedMps;
    } else if (!hasMoved() && trace.hasFixes()) {
      parkedS++;
    }
    reviews++;
    if (movingS > EAGER_S && !searching && reviews % 5 != 0) {
      return setup;
    }
    boolean far = searching ? reviews % 3 == 0 : hasMoved() && reviews % 10 == 0;
    return compare(setup, periodS, far ? Lags.FAR : Lags.NEAR, Comparison.CORRECTING_ENERGY);
  }

  private Setup compare(Setup setup, double periodS, int reach, double energy) {
    Setup next = setup;
    boolean ripe = energy < Comparison.CORRECTING_ENERGY || movingS > RIPE_S;
    boolean imuOpen = stage != Stage.NOTHING && stage != Stage.ALL;
    boolean wheelsOpen = setup.ground() && trace.hasWheels() && !wheelsTimed;
    unexplained = false;
    if (trace.hasFixes() && (imuOpen || wheelsOpen)) {
      Manoeuvres seen =
          setup.ground() ? Manoeuvres.seenOnGround(trace) : Manoeuvres.seenInAir(trace);
      if (imuOpen) {
        Lineup lineup = new Lineup(trace, setup, periodS, seen);
        boolean timed = stage == Stage.CLOCK_AND_FACING;
        Comparison comparison =
            new Comparison(setup, lineup, setup.imuLateS(), parkedS >= PARKED_S);
        next = heed(comparison.judge(timed ? Lags.NEAR : reach, timed, ripe, energy), setup, reach);
      }
      if (wheelsOpen) {
        Wheels wheels = new Wheels(trace, seen);
        double lateS = wheels.lateS(ripe ? reach : Lags.NEAR, next.imuLateS());
        wheelsTimed = !Double.isNaN(lateS);
        unexplained |= !wheelsTimed && wheels.disagree();
        doubted |= !wheelsTimed && next.imuLateS() != 0;
        next = wheelsTimed ? next.withWheelLate(lateS) : next;
      }
    }
    // The fixes have the first word, since they also show the clock, which the wheels take as
    // right.
    boolean fixesFail = !trace.hasFixes() || (!promising && movingS > RIPE_S);
    boolean facingOpen = stage == Stage.ONLY_UP || stage == Stage.GRAVITY;
    if (trace.hasWheels() && setup.ground() && facingOpen && fixesFail) {
      next = faceByWheels(next, periodS);
    }
    // A wrong unit is there from the start; gyros that were calm at first have a fault.
    boolean suspect =
        imuOpen && hasMoved() && stage != Stage.ALL && (tumbles || imuDrivingS < CALM_S);
    tumbles = suspect && Restlessness.of(trace, next, periodS).tumbles();
    return next;
  }

  private Setup heed(Comparison.Result result, Setup setup, int reach) {
    Setup found = result.setup();
    surelyForward |= drivenM > SURELY_FORWARD_M || trace.speedMps() > Manoeuvres.SURELY_FORWARD_MPS;
    boolean turned = found != null && (lacksFacing() || !found.axes().equals(setup.axes()));
    if (found == null || (turned && !surelyForward)) {
      doubted = result.doubted() || turned;
      unexplained = result.unexplained();
      // A near look says nothing against what the last far one found.
      promising = result.promising() || turned || (promising && reach < Lags.FAR);
      return setup;
    }
    doubted = false;
    promising = false;
    stage = result.gyrosSeen() ? Stage.ALL : Stage.CLOCK_AND_FACING;
    return found;
  }

  private Setup faceByWheels(Setup setup, double periodS) {
    Axes axes = WheelFacing.find(trace, setup, periodS);
    if (axes == null) {
      return setup;
    }
    stage = trace.hasFixes() ? Stage.GRAVITY : Stage.CLOCK_AND_FACING;
    return setup.withAxes(axes);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("trace", trace);
    fields.part("gravity", gravity);
    stage = fields.choice("stage", stage);
    wheelsTimed = fields.flag("wheels-timed", wheelsTimed);
    reviewTime = fields.number("review-time", reviewTime);
    reviews = fields.integer("reviews", reviews);
    parkedS = fields.number("parked", parkedS);
    movingS = fields.number("moving", movingS);
    imuDrivingS = fields.number("imu-driving", imuDrivingS);
    drivenM = fields.number("driven", drivenM);
    surelyForward = fields.flag("surely-forward", surelyForward);
    doubted = fields.flag("doubted", doubted);
    unexplained = fields.flag("unexplained", unexplained);
    promising = fields.flag("promising", promising);
    tumbles = fields.flag("tumbles", tumbles);
  }
}
