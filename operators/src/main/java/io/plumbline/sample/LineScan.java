package io.plumbline.sample;

import java.util.List;

/** The lines that 2D scanners saw at one stamp. */
public record LineScan(double time, List<Line> lines) implements PlanarSample {
  /**
   * A straight line in one scanner's x-y plane: the points with x cos(bearing) + y sin(bearing) =
   * range. What is not stated is NaN, and a scanner that saw no line states nothing.
   *
   * @param scanner as from {@link ScannerCode}
   * @param alongM where the middle of its points lies, from the foot of the perpendicular,
   *     counter-clockwise
   * @param sdRangeM across the line, at that middle
   * @param afterS when that middle was seen, after the stamp
   * @param afterSPerM how much later each further metre along it was seen
   */
  public record Line(
      long scanner,
      double bearingRad,
      double rangeM,
      double alongM,
      double sdBearingRad,
      double sdRangeM,
      double afterS,
      double afterSPerM) {

    /** A line of which nothing else is known. */
    public static Line of(long scanner, double bearingRad, double rangeM) {
      double none = Double.NaN;
      return new Line(scanner, bearingRad, rangeM, none, none, none, none, none);
    }

    public static Line nothing(long scanner) {
      return of(scanner, Double.NaN, Double.NaN);
    }

    public boolean isSeen() {
      return !Double.isNaN(rangeM);
    }
  }
}
