package io.plumbline.dashboard.page;

/** A stretch of time, in Unix seconds, with both ends. */
record Span(double from, double to) {
  /** Wider than any time that the tables hold, and finite so that both databases compare it. */
  static final Span ALWAYS = new Span(-1e11, 1e11);

  /** After a clock has stepped back, a drive's end can precede its start. */
  static Span between(double a, double b) {
    return new Span(Math.min(a, b), Math.max(a, b));
  }

  double seconds() {
    return to - from;
  }

  boolean contains(double time) {
    return from <= time && time <= to;
  }

  Span widened(double seconds) {
    return new Span(from - seconds, to + seconds);
  }

  Span joined(Span other) {
    return new Span(Math.min(from, other.from), Math.max(to, other.to));
  }

  /** This span, with any open side closed by {@code limits}, and a second long at least. */
  Span closedBy(Span limits) {
    if (from == ALWAYS.from && to != ALWAYS.to) {
      return new Span(Math.min(limits.from, to - 1), to);
    }
    double start = from == ALWAYS.from ? limits.from : from;
    return new Span(start, to == ALWAYS.to ? Math.max(limits.to, start + 1) : to);
  }
}
