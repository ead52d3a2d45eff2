package io.plumbline.source;

/** The earliest and the latest time of a recording, in Unix seconds. */
public record Span(double start, double end) {
  /** That of a recording with no usable stamp. */
  public static final Span EMPTY = new Span(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** NaN adds nothing. */
  public Span with(double time) {
    return Double.isNaN(time) ? this : new Span(Math.min(start, time), Math.max(end, time));
  }

  public Span with(Span other) {
    return new Span(Math.min(start, other.start), Math.max(end, other.end));
  }
}
