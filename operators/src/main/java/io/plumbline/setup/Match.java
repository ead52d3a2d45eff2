package io.plumbline.setup;

/**
 * How alike a felt signal a and a seen one b are.
 *
 * @param shared the integral of a b
 * @param felt the integral of a a
 * @param seen the integral of b b
 */
record Match(double shared, double felt, double seen, double seconds) {
  static final Match NONE = new Match(0, 0, 0, 0);

  /** Keeps two signals that are both flat from counting as alike. */
  private static final double FLOOR = 0.1;

  Match plus(Match other) {
    return new Match(
        shared + other.shared,
        felt + other.felt,
        seen + other.seen,
        Math.max(seconds, other.seconds));
  }

  /** With a multiplied by {@code factor}. */
  Match scaled(double factor) {
    return new Match(factor * shared, factor * factor * felt, seen, seconds);
  }

  /** |a - b|^2 / (|a|^2 + |b|^2): 0 for equal signals, 1 for unrelated and 2 for opposite ones. */
  double misfit() {
    return 1 - 2 * shared / (felt + seen + FLOOR);
  }

  /** Likewise, however faint the signals are. */
  double bareMisfit() {
    return felt + seen > 0 ? 1 - 2 * shared / (felt + seen) : 1;
  }
}
