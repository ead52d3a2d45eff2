package io.plumbline.source.csv;

import io.plumbline.geo.TimeScale;
import io.plumbline.source.csv.Header.Place;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file writes its times.
 *
 * @param partner the other column of a time that takes two, or -1
 * @param exponent the power of ten that turns its numbers into seconds
 */
record TimeColumn(Form form, int partner, int exponent) {
  /** What a time's cells hold. */
  enum Form {
    ONE_CELL,
    WEEK_AND_SECONDS,
    SECONDS_AND_NANOSECONDS,
    DATE_AND_TIME_OF_DAY
  }

  /** Two columns that make a time together. */
  record Pair(Form form, Place main, Place partner) {}

  /** From 1989 to 2096. A thousandth or a thousand times this is no date of a recording. */
  private static final double EARLIEST_S = 6e8;

  private static final double LATEST_S = 4e9;

  /** The pair of a header that has no column for the whole time. */
  static @Nullable Pair pair(Header header) {
    Place week = header.find(Vocabulary.WEEK);
    Place intoWeek = header.find(Vocabulary.SECONDS_OF_WEEK);
    if (week != null && intoWeek != null) {
      return new Pair(Form.WEEK_AND_SECONDS, intoWeek, week);
    }
    Place seconds = header.find(Vocabulary.WHOLE_SECONDS);
    Place nanoseconds = header.find(Vocabulary.NANOSECONDS);
    return seconds == null || nanoseconds == null
        ? null
        : new Pair(Form.SECONDS_AND_NANOSECONDS, seconds, nanoseconds);
  }

  /**
   * Judges a column by its first cells, and by their numbers, which are NaN where they hold none.
   *
   * @throws BadRowException if a spreadsheet has spoilt them
   */
  static TimeColumn of(Header header, Place place, List<String> cells, double[] numbers) {
    double[] sorted = Arrays.stream(numbers).filter(Double::isFinite).sorted().toArray();
    double median = sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    refuseSpoilt(cells, sorted, median);
    int exponent =
        place.factor() > 0 ? (int) Math.round(Math.log10(place.factor())) : guess(median);
    Pair pair = pair(header);
    if (pair != null && pair.main().index() == place.index()) {
      return new TimeColumn(pair.form(), pair.partner().index(), exponent);
    }
    Place week = header.find(Vocabulary.WEEK);
    if (week != null && median * Math.pow(10, exponent) < 2 * TimeScale.WEEK_S) {
      return new TimeColumn(Form.WEEK_AND_SECONDS, week.index(), exponent);
    }
    Place date = header.find(Vocabulary.DATE);
    return date != null && cells.stream().anyMatch(cell -> cell.matches("[0-9]{1,2}:.*"))
        ? new TimeColumn(Form.DATE_AND_TIME_OF_DAY, date.index(), 0)
        : new TimeColumn(Form.ONE_CELL, -1, exponent);
  }

  private static int guess(double median) {
    for (int exponent = -3; exponent >= -9; exponent -= 3) {
      double seconds = median * Math.pow(10, exponent);
      if (seconds > EARLIEST_S && seconds < LATEST_S) {
        return exponent;
      }
    }
    return 0;
  }

  private static void refuseSpoilt(List<String> cells, double[] sorted, double median) {
    if (sorted.length < 3) {
      return;
    }
    if (sorted[0] == median
        && cells.stream().allMatch(cell -> cell.matches("[0-9]([.,][0-9]{1,5})?E\\+[0-9]+"))) {
      throw new BadRowException(
          "a spreadsheet has rounded the times to %s; format the column as a number with decimals, and save it again"
              .formatted(cells.get(0)));
    }
    double span = sorted[sorted.length - 1] - sorted[0];
    if (median > 36_000 && median < 73_000 && span > 0 && span / sorted.length < 1e-4) {
      throw new BadRowException(
          "times such as %s look like a spreadsheet's day numbers; write Unix seconds or ISO 8601"
              .formatted(cells.get(0)));
    }
  }
}
