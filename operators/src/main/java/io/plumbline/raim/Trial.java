package io.plumbline.raim;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Vec3;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** One epoch's measurement vector (3), the ranges and then the odometry, beside the track. */
final class Trial {
  /** (14) gives a 2 m step a deviation of 1.4 m. This share of it leaves 4.5 cm. */
  private static final double SHARE_OF_SCALED = 1e-3;

  /** A range that is more sigmas than this too long gets less weight, as a likely reflection. */
  private static final double SOFT_LIMIT = 1;

  /** A bias does not average out, so a measurement in doubt must not add up to a certainty. */
  private static final double LASTING_DOUBT = 100;

  final Sky sky;
  final @Nullable Step step;

  /** As {@link Suspects} knows the measurements. */
  final int[] ids;

  private final Track track;
  private final double[] measured;
  private final DMatrixRMaj r;
  private Ukf.Moments expected;

  Trial(Track track, Sky sky, @Nullable Step step, RangeNoise noise) {
    this.track = track;
    this.sky = sky;
    this.step = step;
    int count = sky.count();
    ids = IntStream.concat(Sky.ids(sky.ranges), IntStream.range(0, step == null ? 0 : 3)).toArray();
    measured = new double[ids.length];
    r = new DMatrixRMaj(ids.length, ids.length);
    for (int i = 0; i < count; i++) {
      measured[i] = sky.ranges.get(i).rangeM();
      r.set(i, i, sky.varianceM2(i, noise));
    }
    if (step != null) {
      Ukf.put(measured, count, step.motionM());
      addToOdometry(r, step.covarianceM2());
    }
    expected = track.ukf.expect(this::model);
  }

  /** (4) and (5). The atmosphere and the satellite's clock are out of the ranges already. */
  private double[] model(double[] state) {
    double[] z = new double[measured.length];
    Vec3 antennaM = track.antennaM(state);
    for (int i = 0; i < sky.count(); i++) {
      z[i] = sky.distanceM(i, antennaM) + track.clocks.biasM(state, sky.system(i));
    }
    if (step != null) {
      Ukf.put(z, sky.count(), step.model().apply(state));
    }
    return z;
  }

  private void addToOdometry(DMatrixRMaj matrix, Covariance covariance) {
    for (int k = 0; k < 9; k++) {
      matrix.add(sky.count() + k / 3, sky.count() + k % 3, covariance.row(k / 3).get(k % 3));
    }
  }

  /**
   * The innovations, with the prediction's uncertainty added to their own. The one unknown is the
   * receiver's clock, which is left free so that none of its antics can be laid on a satellite.
   */
  @Nullable Parity againstTrack() {
    double[] y = new double[measured.length];
    DMatrixRMaj a = new DMatrixRMaj(y.length, sky.count() > 0 ? 1 : 0);
    for (int i = 0; i < y.length; i++) {
      y[i] = measured[i] - expected.mean()[i];
      if (i < sky.count()) {
        a.set(i, 0, 1);
      }
    }
    DMatrixRMaj s = CommonOps_DDRM.add(expected.covariance(), r, null);
    if (step != null) {
      addToOdometry(s, step.scaledM2().times(SHARE_OF_SCALED));
    }
    return Parity.of(y, s, a, new double[a.numCols]);
  }

  /** The published test: a free position, ranges of 5 m, and the odometry scaled by (14). */
  @Nullable Parity asPublished(Offsets offsets) {
    if (sky.count() == 0) {
      return null;
    }
    FreeFit fit =
        new FreeFit(
            sky, track.antennaM(), offsets, i -> RangeNoise.PUBLISHED_M2, ids.length - sky.count());
    if (step != null) {
      fit.add(step, track.ukf);
    }
    return fit.solve();
  }

  /**
   * Updates the track with all but the named measurements. One that is in doubt stays in, with the
   * square of the bias that it may have added to its variance.
   *
   * @param isolation null if nothing could be tested
   * @param repeats how many epochs share one error of a range, and so count as one
   */
  void fuse(@Nullable Isolation isolation, double dt, double repeats) {
    long named = isolation == null ? 0 : isolation.named();
    DMatrixRMaj weighed = r.copy();
    if (isolation != null) {
      freeClock(isolation, dt);
      addDoubts(isolation, weighed);
    }
    for (int i = 0; i < sky.count(); i++) {
      weighed.set(i, i, weighed.get(i, i) * repeats);
    }
    int[] rows = IntStream.range(0, ids.length).filter(i -> !Parity.has(named, i)).toArray();
    track.ukf.update(expected, measured, weighed, rows);
  }

  private void freeClock(Isolation isolation, double dt) {
    Parity fit = sky.count() == 0 ? null : againstTrack();
    if (fit == null) {
      return;
    }
    for (int i = 0; i < ids.length; i++) {
      fit = Parity.has(isolation.best().faulty, i) && fit.isTestable(i) ? fit.without(i) : fit;
    }
    if (track.clocks.yieldTo(fit.estimate(0), fit.variance(0), dt)) {
      expected = track.ukf.expect(this::model);
    }
  }

  private void addDoubts(Isolation isolation, DMatrixRMaj weighed) {
    Parity best = isolation.best().fit();
    List<Explanation> rivals = isolation.rivals();
    long doubtful = isolation.doubtful();
    for (int i = 0; i < ids.length; i++) {
      double doubtM2 = 0;
      if (Parity.has(best.excluded(), i)) {
        doubtM2 = best.bias(i) * best.bias(i);
      } else if (i < sky.count() && best.w(i) > SOFT_LIMIT) {
        doubtM2 = r.get(i, i) * (Math.pow(best.w(i) / SOFT_LIMIT, 2) - 1);
      }
      for (Explanation rival : rivals) {
        if (Parity.has(rival.faulty, i)) {
          doubtM2 = Math.max(doubtM2, Math.pow(rival.fit().bias(i), 2));
        }
      }
      weighed.add(i, i, doubtM2 * (Parity.has(doubtful, i) ? LASTING_DOUBT : 1));
    }
  }
}
