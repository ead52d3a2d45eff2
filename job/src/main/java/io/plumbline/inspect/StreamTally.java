package io.plumbline.inspect;

import io.plumbline.packet.Column;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.report.Words;
import io.plumbline.words.Utc;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** One stream's rows, pace, gaps and ranges, in memory that does not grow with its length. */
final class StreamTally {
  /** Steps are counted in bins that are this share of their length wide. */
  private static final double BIN_SHARE = 0.02;

  private static final double GAP_PERIODS = 5;
  private static final double LEAST_GAP_S = 0.25;

  /** Steps of about one length. */
  private static final class Bin {
    long count;
    double sumS;
  }

  private final StreamKind stream;
  private final TreeMap<Long, Bin> steps = new TreeMap<>();
  private final double[] least;
  private final double[] most;
  private long rows;
  private double lastTime = Double.NaN;
  private double longestS;
  private double longestAt;

  StreamTally(StreamKind stream) {
    this.stream = stream;
    least = new double[stream.columns().size()];
    most = new double[least.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
  }

  void add(Row row) {
    rows++;
    for (int c = 0; c < least.length; c++) {
      double value = row.values()[c];
      least[c] = value < least[c] ? value : least[c];
      most[c] = value > most[c] ? value : most[c];
    }
    double stepS = row.time() - lastTime;
    if (stepS > 0) {
      Bin bin = steps.computeIfAbsent(Math.round(Math.log(stepS) / BIN_SHARE), key -> new Bin());
      bin.count++;
      bin.sumS += stepS;
      if (stepS > longestS) {
        longestS = stepS;
        longestAt = lastTime;
      }
    }
    lastTime = row.time();
  }

  /** Whether any row has a value in this column. */
  boolean has(String column) {
    int at = stream.columns().stream().map(Column::name).toList().indexOf(column);
    return least[at] <= most[at];
  }

  /** Its name, rows, rate, start, length and gaps. */
  String[] cells() {
    double gapS = Math.max(LEAST_GAP_S, GAP_PERIODS * medianStepS());
    long gaps = 0;
    long count = 0;
    double sumS = 0;
    for (Bin bin : steps.values()) {
      if (bin.sumS / (double) bin.count > gapS) {
        gaps += bin.count;
      } else {
        count += bin.count;
        sumS += bin.sumS;
      }
    }
    return new String[] {
      stream.label(),
      String.format(Locale.ROOT, "%,d", rows),
      count == 0 ? "-" : digits((double) count / sumS, 3) + " Hz",
      Utc.dateTime(least[0]),
      Words.duration(most[0] - least[0]),
      gaps == 0
          ? "none"
          : "%d, the longest %s at %s"
              .formatted(gaps, Words.duration(longestS), Utc.timeOfDay(longestAt))
    };
  }

  /** The span of each measured column, in which a wrong unit or a swapped column shows. */
  List<String> ranges() {
    List<String> ranges = new ArrayList<>();
    for (int c = 1; c < least.length; c++) {
      Column column = stream.columns().get(c);
      if (column.required() && least[c] <= most[c] && !column.unit().contains("code")) {
        int digits = column.unit().equals("degrees") ? 8 : 4;
        ranges.add(range(column.name(), least[c], most[c], digits));
      }
    }
    return ranges;
  }

  static String range(String name, double least, double most, int digits) {
    return "%s %s to %s".formatted(name, digits(least, digits), digits(most, digits));
  }

  private double medianStepS() {
    long left = steps.values().stream().mapToLong(bin -> bin.count).sum() / 2;
    for (Map.Entry<Long, Bin> entry : steps.entrySet()) {
      left -= entry.getValue().count;
      if (left < 0) {
        return Math.exp(BIN_SHARE * (double) entry.getKey());
      }
    }
    return 0;
  }

  private static String digits(double value, int count) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(count))
        .stripTrailingZeros()
        .toPlainString();
  }
}
