package io.plumbline.detect;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * The noise of healthy fixes: a white part, and an error that wanders. Both are the stated accuracy
 * times a factor, learned for each type of fix. Innovations that are too large raise both factors;
 * the correlation of one innovation with the next tells which.
 */
public final class FixNoise implements Persistent {
  /** No receiver is better than this on a moving vehicle, whatever it states. */
  private static final double FLOOR_SD_M = 0.02;

  /** A stated accuracy beyond this is a placeholder for "not measured". */
  private static final double UNMEASURED_SD_M = 1000;

  private static final double SHORTEST_CORRELATION_S = 10;
  private static final double LONGEST_CORRELATION_S = 200;

  /** Where scans hold the track, all of a drift shows as wander, and must not teach it quickly. */
  private static final double HELD_GROWTH_PER_S = 0.3;

  private static final double ECHO_WEIGHT = 2;
  private static final double USUAL_MEMORY_S = 300;

  /** Variances in east, north and up; the wander is the error's gain in variance each second. */
  record Model(Vec3 whiteM2, Vec3 errorM2, Vec3 wanderM2ps, boolean newError) {
    double horizontalVarianceM2() {
      return whiteM2.x() + errorM2.x();
    }
  }

  private final double defaultSdM;

  /** By fix type, then horizontal and vertical. */
  private final LearnedVariance[][] white = new LearnedVariance[FixType.values().length][2];

  private final LearnedVariance[][] wander = new LearnedVariance[FixType.values().length][2];
  private FixType type = FixType.NONE;
  private Vec3 statedM = Vec3.ZERO;
  private Vec3 lastNormalised = Vec3.ZERO;
  private double usualLogVariance;
  private double healthySeconds;

  FixNoise(double defaultSdM) {
    this.defaultSdM = defaultSdM;
    for (int t = 0; t < white.length; t++) {
      for (int channel = 0; channel < 2; channel++) {
        white[t][channel] = new LearnedVariance(0.1, 1e-10, 1e6);
        wander[t][channel] = new LearnedVariance(0.05, 1e-10, 1e5);
      }
    }
  }

  /** Starts from the scatter of the first fixes, where it is far from what they state. */
  void seed(Fix fix, double scatterM) {
    double stated = statedSdM(fix).x();
    double least = Math.pow(1.3 * scatterM / stated, 2);
    double most = Math.pow((1 + 2 * scatterM) / stated, 2);
    for (int channel = 0; channel < 2; channel++) {
      LearnedVariance whiteFactor = factors(white, fix.type())[channel];
      LearnedVariance wanderFactor = factors(wander, fix.type())[channel];
      whiteFactor.set(Math.max(least, Math.min(most, whiteFactor.value())));
      wanderFactor.set(Math.max(least / 10, Math.min(most, wanderFactor.value())));
    }
  }

  /** The model for the next fix. */
  Model next(Fix fix) {
    Vec3 stated = statedSdM(fix);
    double ratio = stated.horizontalNorm() / statedM.horizontalNorm();
    // A different kind of solution has an error of its own.
    boolean newError = fix.type() != type || !(ratio > 0.4 && ratio < 2.5);
    // A type that claims to be little better starts out no quieter than the last has proved to be.
    if (fix.type() != type && ratio > 0.7 && Double.isFinite(ratio)) {
      for (int channel = 0; channel < 2; channel++) {
        factors(white, fix.type())[channel].suggest(
            factors(white, type)[channel].value() / (ratio * ratio));
      }
    }
    type = fix.type();
    statedM = stated;
    if (newError) {
      lastNormalised = Vec3.ZERO;
    }
    return model(newError);
  }

  /** Learns from the fix that {@code model} was last made for, which must not be under alarm. */
  void learn(Model model, Vec3 normalised, double dt, boolean witnessed, boolean byScans) {
    if (model.newError()) {
      return; // Its innovation is all new error, and says nothing of noise or wander.
    }
    Vec3 now = new Vec3(clip(normalised.x()), clip(normalised.y()), clip(normalised.z()));
    Vec3 size = now.times(now);
    Vec3 echo = now.times(lastNormalised);
    LearnedVariance level = factors(wander, type)[0];
    double most =
        Math.max(
            2 / LONGEST_CORRELATION_S,
            level.value() * Math.exp(HELD_GROWTH_PER_S * Math.min(dt, 1)));
    learn(0, (size.x() + size.y()) / 2 - 1, (echo.x() + echo.y()) / 2, dt, witnessed);
    if (byScans) {
      level.set(Math.min(level.value(), most));
    }
    learn(1, size.z() - 1, echo.z(), dt, witnessed);
    lastNormalised = now;

    double step = Math.min(dt, 1);
    healthySeconds += step;
    usualLogVariance +=
        (Math.log(model.horizontalVarianceM2()) - usualLogVariance)
            * step
            / Math.min(healthySeconds, USUAL_MEMORY_S);
  }

  /** The horizontal variance that this receiver usually delivers, over all its types of fix. */
  double usualVarianceM2() {
    return healthySeconds > 0 ? Math.exp(usualLogVariance) : Double.POSITIVE_INFINITY;
  }

  /** The learned horizontal noise from one second to the next, in metres. */
  public double learnedSdM() {
    Model model = model(false);
    return Math.sqrt(model.whiteM2().x() + model.wanderM2ps().x());
  }

  /** For how long there have been healthy fixes to learn from. */
  public double healthySeconds() {
    return healthySeconds;
  }

  /** The horizontal accuracy that the last fix stated or, if it stated none, was given. */
  public double statedSdM() {
    return statedM.x();
  }

  Vec3 statedM() {
    return statedM;
  }

  private void learn(int channel, double excess, double echo, double dt, boolean witnessed) {
    double stated = channel == 0 ? statedM.x() : statedM.z();
    LearnedVariance whiteFactor = factors(white, type)[channel];
    LearnedVariance wanderFactor = factors(wander, type)[channel];
    whiteFactor.learn(excess - echo, dt);
    if (witnessed) { // With no IMU to say otherwise, what looks like wander is the vehicle's
      // motion.
      wanderFactor.learn(excess + ECHO_WEIGHT * echo, dt);
    }
    // Below the floor there is nothing to learn, and a long way back.
    double floor = FLOOR_SD_M * FLOOR_SD_M / (stated * stated);
    whiteFactor.set(Math.max(whiteFactor.value(), floor));
    wanderFactor.set(Math.max(wanderFactor.value(), floor / 4));
  }

  private Model model(boolean newError) {
    Vec3 stated = statedM.times(statedM);
    Vec3 whiteM2 = atLeast(stated.times(perAxis(white)), Vec3.all(FLOOR_SD_M * FLOOR_SD_M));
    Vec3 wanderM2ps = stated.times(perAxis(wander));
    // variance = wander * correlation time / 2, as near to the stated one as a plausible time
    // allows
    Vec3 errorM2 =
        atLeast(
            atMost(stated, wanderM2ps.times(LONGEST_CORRELATION_S / 2)),
            wanderM2ps.times(SHORTEST_CORRELATION_S / 2));
    return new Model(whiteM2, errorM2, wanderM2ps, newError);
  }

  private Vec3 statedSdM(Fix fix) {
    double typical =
        switch (fix.type()) {
          case RTK_FIXED -> FLOOR_SD_M;
          case RTK_FLOAT, DGPS -> 1;
          case SINGLE, UNKNOWN, NONE -> defaultSdM;
        };
    Vec3 sd = fix.sdEnuM();
    return new Vec3(
        usable(sd.x(), typical, 5 * defaultSdM),
        usable(sd.y(), typical, 5 * defaultSdM),
        usable(sd.z(), 2 * typical, UNMEASURED_SD_M));
  }

  /** Absent or zero means unknown, and huge means unmeasured. */
  private static double usable(double sdM, double unknown, double unmeasured) {
    if (sdM >= UNMEASURED_SD_M) {
      return unmeasured;
    }
    return sdM > 0 ? Math.max(sdM, FLOOR_SD_M) : unknown;
  }

  private Vec3 perAxis(LearnedVariance[][] table) {
    LearnedVariance[] factors = factors(table, type);
    return new Vec3(factors[0].value(), factors[0].value(), factors[1].value());
  }

  @SuppressWarnings("EnumOrdinal") // Only an index into this object's own tables.
  private static LearnedVariance[] factors(LearnedVariance[][] table, FixType type) {
    return table[type.ordinal()];
  }

  private static Vec3 atLeast(Vec3 a, Vec3 b) {
    return new Vec3(Math.max(a.x(), b.x()), Math.max(a.y(), b.y()), Math.max(a.z(), b.z()));
  }

  private static Vec3 atMost(Vec3 a, Vec3 b) {
    return new Vec3(Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.min(a.z(), b.z()));
  }

  private static double clip(double normalised) {
    return Math.max(-3, Math.min(3, normalised));
  }

  @Override
  public void persist(Fields fields) {
    for (FixType each : FixType.values()) {
      for (int channel = 0; channel < 2; channel++) {
        String name = each.label() + (channel == 0 ? "-horizontal" : "-vertical");
        fields.part("white-" + name, factors(white, each)[channel]);
        fields.part("wander-" + name, factors(wander, each)[channel]);
      }
    }
    type = fields.choice("type", type);
    statedM = fields.vector("stated", statedM);
    lastNormalised = fields.vector("last", lastNormalised);
    usualLogVariance = fields.number("usual", usualLogVariance);
    healthySeconds = fields.number("healthy-seconds", healthySeconds);
  }
}
