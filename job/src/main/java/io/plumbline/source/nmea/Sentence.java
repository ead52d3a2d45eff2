package io.plumbline.source.nmea;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One sentence. Its fields count from 1, as in the standard. A field that is not what it should be
 * throws {@link IllegalArgumentException}.
 *
 * @param body what lies between the dollar sign and the checksum
 * @param checksum -1 if it has none
 */
record Sentence(String body, int checksum, List<String> fields) {
  /** Loggers put stamps around sentences, and receivers put binary messages between them. */
  private static final Pattern FORM =
      Pattern.compile("\\$([A-Z]{5},[^$*]*+)(?:\\*([0-9A-Fa-f]{2}))?");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,15}\\.?\\d{0,20}|\\.\\d{1,20})");

  static List<Sentence> in(String line) {
    return FORM.matcher(line)
        .results()
        .map(
            found ->
                new Sentence(
                    found.group(1),
                    found.group(2) == null ? -1 : Integer.parseInt(found.group(2), 16),
                    List.of(found.group(1).split(",", -1))))
        .toList();
  }

  boolean checksumHolds() {
    return body.chars().reduce(0, (sum, next) -> sum ^ next) == checksum;
  }

  String talker() {
    return body.substring(0, 2);
  }

  /** Empty for a maker's own sentence. */
  String type() {
    return body.charAt(0) == 'P' ? "" : body.substring(2, 5);
  }

  String text(int field) {
    return field < fields.size() ? fields.get(field).strip() : "";
  }

  /** NaN if it is empty. */
  double number(int field) {
    String text = text(field);
    if (!text.isEmpty() && !NUMBER.matcher(text).matches()) {
      throw bad(field, "a number");
    }
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  /** From hhmmss.ss, in seconds of the day; NaN if it is empty. */
  double timeOfDayS(int field) {
    double packed = number(field);
    double minutes = Math.floor(packed / 100) % 100;
    double seconds = packed % 100;
    if (packed < 0 || packed >= 240_000 || minutes >= 60 || seconds >= 61) {
      throw bad(field, "a time of day");
    }
    return Math.floor(packed / 10_000) * 3600 + minutes * 60 + Math.rint(seconds * 1e6) / 1e6;
  }

  /** From degrees and minutes, and the letter after them; NaN if it is empty. */
  double degrees(int field, String positive, String negative) {
    double packed = number(field);
    String side = text(field + 1);
    if (Double.isNaN(packed) || packed == 0) {
      return packed;
    }
    if (packed < 0 || packed % 100 > 60 || !(side.equals(positive) || side.equals(negative))) {
      throw bad(field, "degrees and minutes, with " + positive + " or " + negative + " after them");
    }
    return (Math.floor(packed / 100) + packed % 100 / 60) * (side.equals(positive) ? 1 : -1);
  }

  /** The date of an RMC or a ZDA, in days since 1970; NaN if it has none. */
  double day() {
    if (type().equals("ZDA")) {
      return day(4, number(4), number(3), number(2));
    }
    double packed = type().equals("RMC") ? number(9) : Double.NaN;
    double year = packed % 100; // GPS began in 1980.
    return day(
        9, year + (year < 80 ? 2000 : 1900), Math.floor(packed / 100) % 100, packed / 10_000);
  }

  private double day(int field, double year, double month, double day) {
    if (!(year > 0 && month > 0 && day >= 1)) {
      return Double.NaN;
    }
    try {
      return (double)
          LocalDate.of((int) year + (year < 80 ? 2000 : 0), (int) month, (int) day).toEpochDay();
    } catch (DateTimeException e) {
      throw bad(field, "a date");
    }
  }

  private IllegalArgumentException bad(int field, String expected) {
    return new IllegalArgumentException(
        "field %d of %s is not %s".formatted(field, type(), expected));
  }
}
