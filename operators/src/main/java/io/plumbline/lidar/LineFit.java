package io.plumbline.lidar;

/**
 * The line that is nearest to a run of a 2D scan's points, by total least squares.
 *
 * @param first the index of its first point, and {@code end} that after its last
 * @param alongM where the points' mean lies, from the foot of the perpendicular
 * @param spreadM the points' standard deviation along the line
 * @param scatterM their standard deviation across it
 */
public record LineFit(
    int first,
    int end,
    double bearingRad,
    double rangeM,
    double alongM,
    double spreadM,
    double scatterM) {

  static LineFit of(double[] x, double[] y, int first, int end) {
    int n = end - first;
    double meanX = 0;
    double meanY = 0;
    for (int i = first; i < end; i++) {
      meanX += x[i] / n;
      meanY += y[i] / n;
    }
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = first; i < end; i++) {
      xx += (x[i] - meanX) * (x[i] - meanX);
      xy += (x[i] - meanX) * (y[i] - meanY);
      yy += (y[i] - meanY) * (y[i] - meanY);
    }
    // The normal is the scatter matrix's lesser eigenvector, turned away from the scanner.
    double bearing = Math.atan2(-2 * xy, yy - xx) / 2;
    if (meanX * Math.cos(bearing) + meanY * Math.sin(bearing) < 0) {
      bearing -= Math.copySign(Math.PI, bearing);
    }
    double gap = Math.hypot(xx - yy, 2 * xy);
    return new LineFit(
        first,
        end,
        bearing,
        meanX * Math.cos(bearing) + meanY * Math.sin(bearing),
        meanY * Math.cos(bearing) - meanX * Math.sin(bearing),
        Math.sqrt((xx + yy + gap) / 2 / n),
        Math.sqrt(Math.max(0, xx + yy - gap) / 2 / Math.max(1, n - 2)));
  }

  public int points() {
    return end - first;
  }

  /** Across the line, at the points' mean. */
  public double sdRangeM() {
    return scatterM / Math.sqrt(points());
  }

  public double sdBearingRad() {
    return sdRangeM() / spreadM;
  }

  /** How far beyond the line a point lies. */
  public double acrossM(double x, double y) {
    return x * Math.cos(bearingRad) + y * Math.sin(bearingRad) - rangeM;
  }

  /** How far along the line a point lies, from the points' mean. */
  public double fromMiddleM(double x, double y) {
    return y * Math.cos(bearingRad) - x * Math.sin(bearingRad) - alongM;
  }
}
