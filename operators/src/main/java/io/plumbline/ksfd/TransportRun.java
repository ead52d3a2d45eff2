package io.plumbline.ksfd;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The transport theorem, single and double, over one unbroken run of evenly spaced samples. It
 * gives the vehicle's velocity and acceleration in its own axes twice: by the gyros, and by the
 * heading.
 */
final class TransportRun implements Persistent {
  /** The signals of a result, in order. */
  static final List<Signal> SIGNALS =
      List.of(
          Signal.VELOCITY_BY_HEADING,
          Signal.VELOCITY_BY_GYRO,
          Signal.ACCELERATION_BY_HEADING,
          Signal.ACCELERATION_BY_GYRO,
          Signal.RANGE_ACCELERATION);

  private final Derivatives range;
  private final Derivatives rate;
  private final @Nullable Derivatives earthRange;

  /** The angles of the last samples, the newest first, which wait for their derivatives. */
  private double[] anglesRad;

  private int samples;

  /** {@code sigmas} is the noise of r, w and R; the last is NaN if there is no heading. */
  TransportRun(
      MonitorSettings.Differentiation method, boolean ground, double periodS, Vec3 sigmas) {
    int count = ground ? 2 : 3;
    range = new Derivatives(0, count, () -> make(method, 2, periodS, sigmas.x()));
    rate =
        new Derivatives(ground ? 2 : 0, ground ? 1 : 3, () -> make(method, 1, periodS, sigmas.y()));
    earthRange =
        Double.isNaN(sigmas.z())
            ? null
            : new Derivatives(0, count, () -> make(method, 2, periodS, sigmas.z()));
    anglesRad = new double[3 * (range.delay() + 1)];
  }

  private static Differentiator make(
      MonitorSettings.Differentiation method, int order, double periodS, double sigma) {
    return method == MonitorSettings.Differentiation.AISE
        ? new AisePair(order, periodS, sigma)
        : new SavitzkyGolay(periodS);
  }

  boolean hasHeading() {
    return earthRange != null;
  }

  /** By how many samples a result lies behind the newest. */
  int delay() {
    return range.delay();
  }

  boolean isWarm() {
    return samples >= range.warmUp();
  }

  /** Takes the next sample, and returns false if the run cannot go on. */
  boolean add(Vec3 rangeM, Vec3 rateRadps, Vec3 angles) {
    samples = Math.min(samples + 1, range.warmUp());
    System.arraycopy(anglesRad, 0, anglesRad, 3, anglesRad.length - 3);
    System.arraycopy(angles.toArray(), 0, anglesRad, 0, 3);
    // R = O' r
    return range.add(rangeM)
        && rate.add(rateRadps)
        && (earthRange == null || earthRange.add(Heading.enuFromVehicle(angles).apply(rangeM)));
  }

  /** The {@link #SIGNALS}. */
  List<Vec3> result() {
    Rotation o = Heading.enuFromVehicle(Vec3.of(anglesRad, anglesRad.length - 3)).inverse();
    return signals(
        range.value(),
        range.first(),
        range.second(),
        rate.value(),
        rate.first(),
        earthRange == null ? Vec3.ABSENT : o.apply(earthRange.first()),
        earthRange == null ? Vec3.ABSENT : o.apply(earthRange.second()));
  }

  /** A digit is the order of a derivative; the last two are O R' and O R''. */
  static List<Vec3> signals(Vec3 r, Vec3 r1, Vec3 r2, Vec3 w, Vec3 w1, Vec3 earth1, Vec3 earth2) {
    return List.of(
        earth1,
        // r' + w x r
        r1.plus(w.cross(r)),
        earth2,
        // r'' + 2 w x r' + w' x r + w x (w x r)
        r2.plus(w.cross(r1).times(2)).plus(w1.cross(r)).plus(w.cross(w.cross(r))),
        r2);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("range", range);
    fields.part("rate", rate);
    if (earthRange != null) {
      fields.part("earth-range", earthRange);
    }
    anglesRad = fields.numbers("angles", anglesRad);
    samples = fields.integer("samples", samples);
  }
}
