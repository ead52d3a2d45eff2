package io.plumbline.lidar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Finds the straight lines in a 2D scan by split and merge. The tolerance follows the noise of the
 * scan itself.
 */
public final class LineExtractor {
  public static final int MAX_LINES = 32;

  private static final int LEAST_POINTS = 8;
  private static final double LEAST_LENGTH_M = 0.5;

  /** Points further apart than a surface at this angle to the beam would put them are on two. */
  private static final double GRAZING_RAD = Math.toRadians(5);

  /** Ranges come in steps, and no wall is flat. */
  private static final double LEAST_NOISE_M = 0.01;

  /** Anything rougher is leaves, or rain. */
  private static final double MOST_NOISE_M = 0.06;

  /** The widest stretch with no returns that a line is taken to span. */
  private static final double MAX_HOLE_RAD = GRAZING_RAD / 2;

  private final double[] x;
  private final double[] y;
  private final double noiseM;

  private LineExtractor(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    noiseM = Math.min(MOST_NOISE_M, Math.max(LEAST_NOISE_M, rangeNoiseM()));
  }

  /** The lines with the best-known bearings, from the returns in the order of their beams. */
  public static List<LineFit> extract(double[] x, double[] y) {
    return x.length < LEAST_POINTS ? List.of() : new LineExtractor(x, y).lines();
  }

  private List<LineFit> lines() {
    List<LineFit> lines = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= x.length; i++) {
      if (i == x.length || breaksBefore(i)) {
        merge(split(first, i)).stream().map(this::trim).filter(this::isLine).forEach(lines::add);
        first = i;
      }
    }
    return lines.stream()
        .sorted(Comparator.comparingDouble(line -> -line.spreadM() * Math.sqrt(line.points())))
        .limit(MAX_LINES)
        .toList();
  }

  /** On a smooth surface a range's second difference is noise, with six times its variance. */
  private double rangeNoiseM() {
    double[] bends = new double[x.length - 2];
    Arrays.setAll(bends, i -> Math.abs(range(i) - 2 * range(i + 1) + range(i + 2)));
    Arrays.sort(bends);
    return 1.4826 * bends[bends.length / 2] / Math.sqrt(6);
  }

  private boolean breaksBefore(int i) {
    double turn =
        Math.abs(Math.atan2(x[i - 1] * y[i] - y[i - 1] * x[i], x[i - 1] * x[i] + y[i - 1] * y[i]));
    // The law of sines, in the triangle of the scanner and the two points.
    double widestM =
        Math.min(range(i - 1), range(i)) * Math.sin(turn) / Math.sin(GRAZING_RAD - turn);
    return turn > MAX_HOLE_RAD || distance(i - 1, i) > widestM + 6 * noiseM;
  }

  /** Cuts a run at its furthest point from the chord, until each piece is straight. */
  private List<LineFit> split(int first, int end) {
    List<LineFit> pieces = new ArrayList<>();
    Deque<int[]> runs = new ArrayDeque<>();
    runs.push(new int[] {first, end});
    while (!runs.isEmpty()) {
      int[] run = runs.pop();
      LineFit fit = LineFit.of(x, y, run[0], run[1]);
      if (fit.points() < 4 || isStraight(fit)) {
        pieces.add(fit);
      } else {
        int corner = furthestFromChord(run[0], run[1] - 1);
        runs.push(new int[] {corner, run[1]});
        runs.push(new int[] {run[0], corner});
      }
    }
    return pieces;
  }

  private int furthestFromChord(int a, int b) {
    int furthest = a + 1;
    double most = 0;
    for (int i = a + 1; i < b; i++) {
      double off = Math.abs((x[i] - x[a]) * (y[b] - y[a]) - (y[i] - y[a]) * (x[b] - x[a]));
      if (off > most) {
        most = off;
        furthest = i;
      }
    }
    return furthest;
  }

  private List<LineFit> merge(List<LineFit> pieces) {
    List<LineFit> merged = new ArrayList<>();
    for (LineFit piece : pieces) {
      int last = merged.size() - 1;
      LineFit both = last < 0 ? null : LineFit.of(x, y, merged.get(last).first(), piece.end());
      if (both != null && isStraight(both)) {
        merged.set(last, both);
      } else {
        merged.add(piece);
      }
    }
    return merged;
  }

  /** Means of three, so that a heavy tail of the noise is not taken for a corner. */
  private boolean isStraight(LineFit fit) {
    if (fit.scatterM() > 2 * noiseM) {
      return false;
    }
    double cos = Math.cos(fit.bearingRad());
    double sin = Math.sin(fit.bearingRad());
    for (int i = fit.first() + 1; i < fit.end() - 1; i++) {
      double sum = (x[i - 1] + x[i] + x[i + 1]) * cos + (y[i - 1] + y[i] + y[i + 1]) * sin;
      if (Math.abs(sum / 3 - fit.rangeM()) > 3 * noiseM) {
        return false;
      }
    }
    return true;
  }

  /** The points at each end may lie round a corner, or be mixed from two surfaces. */
  private LineFit trim(LineFit fit) {
    if (fit.points() < LEAST_POINTS) {
      return fit;
    }
    int first = fit.first() + 1;
    int end = fit.end() - 1;
    int most = fit.points() / 4;
    while (first < fit.first() + most && distance(fit.first(), first) < 4 * noiseM) {
      first++;
    }
    while (end > fit.end() - most && distance(fit.end() - 1, end - 1) < 4 * noiseM) {
      end--;
    }
    return LineFit.of(x, y, first, end);
  }

  private boolean isLine(LineFit fit) {
    // A line that the beams run along is the trail of mixed returns behind an edge.
    boolean faces = fit.rangeM() > Math.abs(fit.alongM()) * Math.tan(GRAZING_RAD);
    return fit.points() >= LEAST_POINTS
        && distance(fit.first(), fit.end() - 1) >= LEAST_LENGTH_M
        && faces;
  }

  private double range(int i) {
    return Math.sqrt(x[i] * x[i] + y[i] * y[i]);
  }

  private double distance(int i, int j) {
    return Math.sqrt((x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j]));
  }
}
