package io.plumbline.source.csv;

import io.plumbline.geo.TimeScale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The times beside ISO 8601 that can be read in one way only. */
final class OtherTimes {
  private static final Pattern WEEK = Pattern.compile("([0-9]{3,4})[ :]+([0-9]{1,6}([.,][0-9]+)?)");

  /**
   * Three numbers and a time of day. With points, the day comes first wherever it is the custom.
   */
  private static final Pattern DATED =
      Pattern.compile("([0-9]{1,4})([-/.])([0-9]{1,2})\\2([0-9]{1,4}),?[ T]+([0-9]{1,2})(:.*)");

  private OtherTimes() {}

  /**
   * Unix seconds; NaN if the text is no time.
   *
   * @throws BadRowException if its day and month could be either way round
   */
  static double parse(String text) {
    Matcher week = WEEK.matcher(text);
    if (week.matches()) {
      return TimeScale.utcOfGpsWeek(
          Double.parseDouble(week.group(1)), Double.parseDouble(week.group(2).replace(',', '.')));
    }
    Matcher dated = DATED.matcher(text);
    if (!dated.matches()) {
      return Double.NaN;
    }
    boolean yearFirst = dated.group(1).length() == 4;
    if (!yearFirst && !(dated.group(2).equals(".") && dated.group(4).length() == 4)) {
      throw new BadRowException(
          "the date in \"%s\" may have its day or its month first; write ISO 8601, as in 2025-06-02T08:00:00.25Z"
              .formatted(CsvReader.shorten(text, 40)));
    }
    return IsoTime.parse(
        "%s-%s-%sT%s%s"
            .formatted(
                dated.group(yearFirst ? 1 : 4),
                twoDigits(dated.group(3)),
                twoDigits(dated.group(yearFirst ? 4 : 1)),
                twoDigits(dated.group(5)),
                dated.group(6)));
  }

  private static String twoDigits(String number) {
    return number.length() == 1 ? "0" + number : number;
  }
}
