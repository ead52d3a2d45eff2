package io.plumbline.navigation;

/** One scalar measurement, linearised about the present state. */
public final class Measurement {
  /** The streams whose slow drift {@link DriftProbes} looks for. */
  enum Stream {
    FIX,
    VELOCITY,
    WHEEL,
    OTHER
  }

  final Stream stream;
  final int axis;
  final StateRow jacobian;
  private final double residual;
  private final double variance;

  Measurement(Stream stream, int axis, double residual, StateRow jacobian, double variance) {
    this.stream = stream;
    this.axis = axis;
    this.residual = residual;
    this.jacobian = jacobian;
    this.variance = variance;
  }

  Measurement(double residual, StateRow jacobian, double variance) {
    this(Stream.OTHER, 0, residual, jacobian, variance);
  }

  /** Measured minus predicted: the innovation. */
  public double residual() {
    return residual;
  }

  /** The variance of the measurement's own noise. */
  public double variance() {
    return variance;
  }

  /** The same measurement, with another innovation put in its place. */
  public Measurement withResidual(double other) {
    return new Measurement(stream, axis, other, jacobian, variance);
  }

  /** The same measurement, with less weight. */
  public Measurement loosened(double extraVariance) {
    return new Measurement(stream, axis, residual, jacobian, variance + extraVariance);
  }
}
