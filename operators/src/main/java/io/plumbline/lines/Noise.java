package io.plumbline.lines;

import io.plumbline.geo.Vec3;
import io.plumbline.mixture.Mixture;
import io.plumbline.settings.GmmSettings;
import io.plumbline.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mixtures of the lines' noise and the IMU's, and the mixture that they give a residual. */
final class Noise {
  /** One line in a thousand is taken to be matched to a plane that it does not lie on. */
  private static final double MISMATCHED = 1e-3;

  /** A term with less than this share of a residual's variance does not change its shape. */
  private static final double TRIFLE = 0.02;

  private static final int MAX_READINGS = 1000;

  /**
   * The bearing's or the range's.
   *
   * @param centred the mixture, less its total mean
   * @param gate how far from a plane's line a line is still matched to it
   */
  record Quantity(Mixture centred, double mean, double variance, double gate) {
    Quantity(Mixture noise, double gate) {
      this(noise.mapped(1, -noise.mean()), noise.mean(), noise.variance(), gate);
    }

    /** The density of a mismatched line's residual, times the chance of one. */
    double floor() {
      return MISMATCHED / (2 * gate);
    }
  }

  /**
   * What one sensor's readings since the last scan add to each axis of the pose: its shape and
   * size.
   */
  record ProcessTerm(Mixture shape, int firstState, double variance) {}

  /** A residual's distribution: this mixture, plus Gaussian noise. */
  record Law(Mixture mixture, double extraVariance, double floor) {
    /** With a fault that adds N(shift, variance), and the chance of a mismatch. */
    double density(double x, double shift, double variance) {
      return mixture.density(x - shift, extraVariance + variance) + floor;
    }

    /** Whether a match is likelier than a mismatch. */
    boolean admits(double x) {
      return admitsDensity(density(x, 0, 0));
    }

    boolean admitsDensity(double density) {
      return density > 2 * floor;
    }
  }

  final Quantity range;
  final Quantity bearing;
  private final @Nullable Mixture accelMps2;
  private final @Nullable Mixture gyroRadps;

  // Not state: the shapes of the sums of so many readings, kept for speed.
  private int summed;
  private Mixture accelSum = Mixture.gaussian(0, 1);
  private Mixture gyroSum = accelSum;

  Noise(Settings settings) {
    range = new Quantity(settings.get(GmmSettings.RANGE_NOISE), LineMatcher.RANGE_GATE_M);
    bearing = new Quantity(settings.get(GmmSettings.BEARING_NOISE), LineMatcher.BEARING_GATE_RAD);
    accelMps2 =
        settings.get(GmmSettings.ACCEL_NOISE).filter(m -> m.components().size() > 1).orElse(null);
    gyroRadps =
        settings.get(GmmSettings.GYRO_NOISE).filter(m -> m.components().size() > 1).orElse(null);
  }

  Quantity of(Residual residual) {
    return residual.isRange() ? range : bearing;
  }

  /**
   * The part of H P H' that is not Gaussian: the terms in v of (34), for {@code sinceS} of
   * readings.
   */
  List<ProcessTerm> process(double sinceS, double periodS) {
    if (accelMps2 == null && gyroRadps == null) {
      return List.of();
    }
    int n = (int) Math.max(1, Math.min(MAX_READINGS, Math.round(sinceS / periodS)));
    if (n != summed) {
      summed = n;
      accelSum = accelMps2 == null ? accelSum : accelMps2.sumOf(n).standardised();
      gyroSum = gyroRadps == null ? gyroSum : gyroRadps.sumOf(n).standardised();
    }
    List<ProcessTerm> terms = new ArrayList<>();
    if (accelMps2 != null) {
      // The reading j steps back moves the position by j dt^2, and the sum of j^2 is n^3 / 3.
      terms.add(
          new ProcessTerm(
              accelSum, 0, accelMps2.variance() * Math.pow(periodS, 4) * n * n * n / 3));
    }
    if (gyroRadps != null) {
      terms.add(new ProcessTerm(gyroSum, 3, gyroRadps.variance() * periodS * periodS * n));
    }
    return terms;
  }

  /** The mixture (48) of what {@code known} leaves unexplained of a residual. */
  Law law(Residual r, PoseError known, PoseError prior, List<ProcessTerm> process) {
    Quantity quantity = of(r);
    double poseVariance = known.variance(r.row());
    double kept = poseVariance / Math.max(poseVariance, prior.variance(r.row()));
    Mixture mixture = quantity.centred();
    for (ProcessTerm term : process) {
      Vec3 gain = Vec3.of(r.row(), term.firstState());
      double variance = Math.min(poseVariance, kept * kept * gain.dot(gain) * term.variance());
      if (variance > TRIFLE * r.variance()) {
        // Which way a component's mean points depends on how the IMU is turned, so it counts as
        // spread.
        mixture = mixture.plus(symmetric(term.shape()).mapped(Math.sqrt(variance), 0));
        poseVariance -= variance;
      }
    }
    return new Law(mixture, r.variance() - quantity.variance() + poseVariance, quantity.floor());
  }

  private static Mixture symmetric(Mixture shape) {
    return new Mixture(
        shape.components().stream()
            .map(c -> new Mixture.Component(c.weight(), 0, c.variance() + c.mean() * c.mean()))
            .toList());
  }
}
