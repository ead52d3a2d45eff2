package io.plumbline.benchmark;

import io.plumbline.evaluation.Markdown;

/** The one table of figures, each beside its baseline and its target. */
final class Report {
  private final double denseUs;
  private final Markdown table;

  /** The dense step is timed now, unless {@code givenUs} is a number. */
  Report(double givenUs, double scale) {
    boolean timed = Double.isNaN(givenUs);
    denseUs = timed ? DenseStep.microseconds() : givenUs;
    table =
        new Markdown(
            "Speed and size",
            "Java %s, %d cores, scale %s. A dense step takes %.2f µs, %s. Times are CPU time unless they say wall. † is not from this run."
                .formatted(
                    System.getProperty("java.version"),
                    Runtime.getRuntime().availableProcessors(),
                    scale,
                    denseUs,
                    timed ? "as timed in this run" : "as given"),
            "Figure",
            "Measured",
            "Baseline",
            "Target");
  }

  /** Also tells standard error, since a whole run takes minutes. */
  void add(String figure, String measured, String baseline, String target) {
    table.row(figure, measured, baseline, target);
    System.err.printf("%s: %s%n", figure, measured);
  }

  double steps(double microseconds) {
    return microseconds / denseUs;
  }

  String inSteps(double microseconds) {
    double steps = steps(microseconds);
    return steps < 100 ? "%.2f dense steps".formatted(steps) : "%,.0f dense steps".formatted(steps);
  }

  static String target(String words, boolean met) {
    return words + (met ? ": met" : ": missed");
  }

  @Override
  public String toString() {
    return table.toString();
  }
}
