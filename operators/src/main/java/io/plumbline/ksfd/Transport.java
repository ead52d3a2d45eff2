package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the target, the gyros and the heading on one grid, as fine as the slowest allows, and feeds
 * them to a {@link TransportRun}. Any break in them starts a new run.
 */
final class Transport implements Persistent {
  /** Each divides a cell, an odd number of times so that both grids share their middles. */
  private static final int[] STEPS_PER_CELL = {9, 5, 3, 1};

  private static final double SLOWEST_S = 0.26;
  private static final int WIDTH = 3 * TransportRun.SIGNALS.size();

  /** AISE suffers from too small a noise figure, and hardly from too large a one. */
  private static final double NOISE_MARGIN = 1.5;

  private static final double LEAST_SIGMA = 1e-3;

  private final MonitorSettings.Differentiation method;
  private final boolean ground;
  private final Cells results = new Cells(WIDTH);
  private int steps;
  private Track range = new Track(1, true);
  private Track rate = new Track(1, false);
  private Track angles = new Track(1, true);
  private @Nullable TransportRun run;
  private Vec3 sigmas = Vec3.ABSENT;

  /** The recent variance of the target, the gyros and the heading. */
  private Vec3 scatter = Vec3.ZERO;

  private int scatterSamples;
  private long next;
  private double[] sums = new double[WIDTH];
  private int summed;

  Transport(MonitorSettings.Differentiation method, boolean ground) {
    this.method = method;
    this.ground = ground;
  }

  /** Chooses the grid when a target is in view, from the time between each stream's samples. */
  void pace(double targetS, double imuS, double headingS) {
    double slowestS = Math.max(Math.max(targetS, imuS), headingS <= SLOWEST_S ? headingS : 0);
    // A grid that is in use is kept unless it has become far too fine.
    if (!(slowestS <= SLOWEST_S) || (steps > 0 && (steps == 1 || slowestS < 3 * periodS()))) {
      return;
    }
    steps =
        Arrays.stream(STEPS_PER_CELL)
            .filter(n -> n * slowestS < 1.6 * Cells.PERIOD_S)
            .findFirst()
            .orElse(1);
    range = new Track(periodS(), true);
    rate = new Track(periodS(), false);
    angles = new Track(periodS(), true);
    next = 0;
    restart();
  }

  private double periodS() {
    return Cells.PERIOD_S / steps;
  }

  boolean lags() {
    return method == MonitorSettings.Differentiation.AISE;
  }

  void restart() {
    run = null;
    summed = 0;
    Arrays.fill(sums, 0);
  }

  void target(Target.Sight sight) {
    if (steps > 0) {
      if (sight.fresh()) {
        range.interrupt();
      }
      range.add(sight.time(), sight.rangeM());
    }
  }

  void rate(double time, Vec3 rateRadps, GyroFit gyros) {
    if (steps > 0) {
      rate.add(time, gyros.corrected(rateRadps));
    }
  }

  void angles(double time, Vec3 anglesRad) {
    if (steps > 0) {
      angles.add(time, anglesRad);
    }
  }

  /** Whether the result for a cell is yet to come. */
  boolean isPending(long cell, double time) {
    return run != null
        && run.isWarm()
        && results.newest() < cell
        && range.isLive(time)
        && rate.isLive(time);
  }

  /** The {@link TransportRun#SIGNALS} of a cell, or null in a gap. */
  double @Nullable [] take(long cell) {
    results.dropBefore(cell);
    return results.copy(cell);
  }

  /** Works through the samples that are complete by now. */
  void advance(double time) {
    if (steps > 0) {
      workThrough(time);
    }
  }

  private void workThrough(double time) {
    long newest = range.newest();
    if (next < newest - Cells.MOST) {
      next = newest - Cells.MOST;
      restart();
    }
    while (next <= newest
        && !rate.isPending(next, time)
        && !(usesAngles() && angles.isPending(next, time))) {
      step(range.get(next), rate.get(next), usesAngles() ? angles.get(next) : null);
      next++;
      range.dropBefore(next);
      rate.dropBefore(next);
      angles.dropBefore(next);
    }
  }

  private boolean usesAngles() {
    return angles.periodS() <= SLOWEST_S;
  }

  private void step(Track.@Nullable Cell r, Track.@Nullable Cell w, Track.@Nullable Cell o) {
    if (r == null || w == null || (run != null && run.hasHeading() != (o != null))) {
      restart();
      return;
    }
    scatterSamples = Math.min(scatterSamples + 1, 100);
    scatter =
        scatter.toward(
            new Vec3(r.variance().x(), w.variance().z(), o == null ? 0 : o.variance().z()),
            1.0 / scatterSamples);
    if (scatterSamples * periodS() < 0.5) {
      return;
    }
    TransportRun present = run == null ? begin(r.mean(), o != null) : run;
    run = present;
    if (!present.add(r.mean(), w.mean(), o == null ? Vec3.ZERO : o.mean())) {
      restart();
    } else if (present.isWarm()) {
      collect(present.result(), next - present.delay());
    }
  }

  private TransportRun begin(Vec3 rangeM, boolean heading) {
    // sigma_R^2 = sigma_r^2 + (sigma_yaw |r|)^2
    double earthM2 = heading ? scatter.x() + scatter.z() * rangeM.dot(rangeM) : Double.NaN;
    sigmas =
        new Vec3(scatter.x(), scatter.y(), earthM2)
            .times(NOISE_MARGIN * NOISE_MARGIN)
            .plus(Vec3.all(LEAST_SIGMA * LEAST_SIGMA))
            .sqrt();
    return new TransportRun(method, ground, periodS(), sigmas);
  }

  private void collect(List<Vec3> result, long step) {
    for (int i = 0; i < WIDTH; i++) {
      sums[i] += result.get(i / 3).get(i % 3) / steps;
    }
    summed++;
    if (Math.floorMod(step, steps) == steps / 2) {
      if (summed == steps) {
        results.put(step / steps, sums);
      }
      summed = 0;
      Arrays.fill(sums, 0);
    }
  }

  @Override
  public void persist(Fields fields) {
    steps = fields.integer("steps", steps);
    if (steps == 0) {
      return;
    }
    fields.part("results", results);
    fields.part("range", range);
    fields.part("rate", rate);
    fields.part("angles", angles);
    sigmas = fields.vector("sigmas", sigmas);
    scatter = fields.vector("scatter", scatter);
    scatterSamples = fields.integer("scatter-samples", scatterSamples);
    next = fields.count("next", next);
    sums = fields.numbers("sums", sums);
    summed = fields.integer("summed", summed);
    // A run of another method, saved under other settings, is not taken up.
    if (fields.flag("running-" + method.name(), run != null)) {
      TransportRun present =
          run == null ? new TransportRun(method, ground, periodS(), sigmas) : run;
      fields.part("run", present);
      run = present;
    }
  }
}
