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

  public boolean judged() {
    return !Double.isNaN(statistic);
  }
}
