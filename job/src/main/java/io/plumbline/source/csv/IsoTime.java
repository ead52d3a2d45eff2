package io.plumbline.source.csv;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;

/** ISO 8601 times, in the extended or the basic form. One with no offset is in UTC. */
public final class IsoTime {
  private static final DateTimeFormatter EXTENDED = format("uuuu-MM-dd'T'HH:mm:ss");
  private static final DateTimeFormatter BASIC = format("uuuuMMdd'T'HHmmss");

  private IsoTime() {}

  /** The double that the same instant gives when written as Unix seconds; NaN if it is no time. */
  public static double parse(String text) {
    String standard = text.replaceFirst(" ", "T").replace(" ", "").replace(',', '.');
    try {
      Instant instant = (text.indexOf(':') > 0 ? EXTENDED : BASIC).parse(standard, Instant::from);
      return Double.parseDouble(
          BigDecimal.valueOf(instant.getNano(), 9)
              .add(BigDecimal.valueOf(instant.getEpochSecond()))
              .toString());
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  /**
   * As {@link #parse}, for a time that a person types: the seconds, or the whole time of day, may
   * be left out.
   */
  public static double parseTyped(String text) {
    return parse(
        text.replaceFirst("^(\\d{4}-\\d\\d-\\d\\d)$", "$1T00:00")
            .replaceFirst("^(.{10}[T ]\\d\\d:\\d\\d)(?!:)", "$1:00"));
  }

  private static DateTimeFormatter format(String pattern) {
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(pattern)
        .optionalStart()
        .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
        .optionalEnd()
        .appendPattern("['UTC'][XXX][X]")
        .parseDefaulting(ChronoField.OFFSET_SECONDS, ZoneOffset.UTC.getTotalSeconds())
        .toFormatter(Locale.ROOT)
        .withResolverStyle(ResolverStyle.STRICT);
  }
}
