package io.plumbline.words;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Unix times as text, in UTC and to the second in which they fall. */
public final class Utc {
  private static final DateTimeFormatter DATE_TIME = format("uuuu-MM-dd HH:mm:ss");
  private static final DateTimeFormatter TIME_OF_DAY = format("HH:mm:ss");

  private Utc() {}

  public static String dateTime(double time) {
    return DATE_TIME.format(second(time));
  }

  public static String timeOfDay(double time) {
    return TIME_OF_DAY.format(second(time));
  }

  private static Instant second(double time) {
    return Instant.ofEpochSecond((long) Math.floor(time));
  }

  private static DateTimeFormatter format(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC);
  }
}
