package io.plumbline.detect;

/**
 * The result of one test, the same for every detector.
 *
 * @param statistic NaN when the detector cannot judge
 */
public record Outcome(
    Detector detector, Sensor sensor, String subject, double statistic, double threshold) {

  public boolean alarm() {
    return statistic > threshold;
  }

  /** The same test, with nothing to say. */
  Outcome unjudged() {
    return new Outcome(detector, sensor, subject, Double.NaN, threshold);
  }

  public boolean judged() {
    return !Double.isNaN(statistic);
  }
}
