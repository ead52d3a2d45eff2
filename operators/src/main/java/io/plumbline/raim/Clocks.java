package io.plumbline.raim;

import static io.plumbline.raim.States.CLOCK;
import static io.plumbline.raim.States.CLOCK_DRIFT;
import static io.plumbline.raim.States.OFFSETS;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The filter's receiver clock, with an offset for each constellation. */
final class Clocks implements Persistent {
  /** Densities of a cheap crystal: on the clock in m2/s, and on its rate in (m/s)2/s. */
  private static final double WHITE = 0.3;

  private static final double WALK = 0.1;
  private static final double OFFSET_WALK = 1e-3;
  private static final double FIRST_DRIFT_SD_MPS = 3000;

  /** How well the median residual gives a clock, with faults among the ranges. */
  private static final double ROUGH_SD_M = 300;

  private static final double STEP_SIGMAS = 4;

  private final Ukf ukf;

  /** The letters of the constellations, in the order of their states. */
  private String systems = "";

  private boolean justStepped;

  Clocks(Ukf ukf) {
    this.ukf = ukf;
  }

  void predict(double dt) {
    ukf.integrate(CLOCK, CLOCK_DRIFT, dt);
    ukf.addNoise(CLOCK, WHITE * dt);
    ukf.addRateNoise(CLOCK, CLOCK_DRIFT, WALK, dt);
    for (int i = OFFSETS; i < ukf.size(); i++) {
      ukf.addNoise(i, OFFSET_WALK * dt);
    }
  }

  double biasM(double[] state, char system) {
    return state[CLOCK] + state[OFFSETS + systems.indexOf(system)];
  }

  private boolean knows(char system) {
    return systems.indexOf(system) >= 0;
  }

  private double offsetM(char system) {
    return ukf.get(OFFSETS + systems.indexOf(system));
  }

  /**
   * Brings the clock near an epoch's ranges, and takes on new constellations. A step of the clock
   * is common to all ranges, so it ends here.
   */
  void approach(Sky sky, Vec3 antennaM, double dt) {
    if (systems.isEmpty()) {
      systems = sky.systems().substring(0, 1);
      ukf.grow();
      ukf.reset(CLOCK, medianM(sky, antennaM, i -> knows(sky.system(i))), ROUGH_SD_M);
      ukf.reset(CLOCK_DRIFT, 0, FIRST_DRIFT_SD_MPS);
    }
    double offM = medianM(sky, antennaM, i -> knows(sky.system(i)));
    double variance = ukf.covariance(CLOCK, CLOCK);
    double rough = ROUGH_SD_M * ROUGH_SD_M;
    boolean steps = isStep(offM, variance + rough);
    if (steps) {
      ukf.set(CLOCK, ukf.get(CLOCK) + offM);
      ukf.addNoise(CLOCK, rough);
      if (justStepped && dt > 0) { // Two steps in a row are a wrong drift.
        ukf.reset(CLOCK_DRIFT, ukf.get(CLOCK_DRIFT) + offM / dt, FIRST_DRIFT_SD_MPS);
      }
    } else if (variance > rough && !Double.isNaN(offM)) {
      ukf.observe(CLOCK, offM, rough);
    }
    justStepped = steps;
    for (char system : sky.systems().toCharArray()) {
      if (!knows(system)) {
        systems += system;
        ukf.grow();
        relearn(system, sky, antennaM);
      }
    }
  }

  /** Satellites of one constellation that are all off by as much show a wrong offset. */
  void review(Sky sky, Vec3 antennaM, Isolation isolation) {
    for (char system : sky.systems().toCharArray()) {
      if (isolation.blamesAlike(sky.members(system))) {
        relearn(system, sky, antennaM);
      }
    }
  }

  /** A wrong track will have bent the offsets. */
  void loosenOffsets() {
    for (int i = OFFSETS + 1; i < ukf.size(); i++) {
      ukf.reset(i, ukf.get(i), ROUGH_SD_M);
    }
  }

  private void relearn(char system, Sky sky, Vec3 antennaM) {
    double offM = medianM(sky, antennaM, i -> sky.system(i) == system);
    ukf.reset(OFFSETS + systems.indexOf(system), offsetM(system) + offM, ROUGH_SD_M);
  }

  /** Lets go of the clock if the healthy ranges share an error that it cannot account for. */
  boolean yieldTo(double commonM, double variance, double dt) {
    boolean steps = isStep(commonM, variance);
    if (steps) {
      ukf.addNoise(CLOCK, 100 * commonM * commonM);
      ukf.addNoise(CLOCK_DRIFT, dt > 0 ? commonM * commonM / (dt * dt) : 0);
    }
    return steps;
  }

  private static boolean isStep(double offM, double variance) {
    return offM * offM > STEP_SIGMAS * STEP_SIGMAS * variance;
  }

  /** The median residual of some satellites; NaN if there are none. */
  private double medianM(Sky sky, Vec3 antennaM, IntPredicate which) {
    double[] state = ukf.state();
    double[] sorted =
        IntStream.range(0, sky.count())
            .filter(which)
            .mapToDouble(i -> sky.excessM(i, antennaM) - biasM(state, sky.system(i)))
            .sorted()
            .toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
  }

  @Override
  public void persist(Fields fields) {
    systems = fields.text("systems", systems);
    justStepped = fields.flag("just-stepped", justStepped);
  }
}
