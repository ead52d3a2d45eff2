package io.plumbline.sample;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A satellite, named as in RINEX: its constellation's letter and its number, such as G12. */
public record Satellite(char system, int number) {
  private static final Pattern NAME = Pattern.compile("([A-Z]?) ?([0-9]{1,3})");
  private static final int NUMBERS = 1000;

  /** Reads a name. A number with no letter is a GPS satellite's. */
  public static Optional<Satellite> named(String name) {
    Matcher parts = NAME.matcher(name.strip().toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      return Optional.empty();
    }
    char system = parts.group(1).isEmpty() ? 'G' : parts.group(1).charAt(0);
    return Optional.of(new Satellite(system, Integer.parseInt(parts.group(2))));
  }

  /** The inverse of {@link #code}. */
  public static Satellite coded(double code) {
    return new Satellite((char) ('A' + (int) code / NUMBERS - 1), (int) code % NUMBERS);
  }

  /** As packets hold it: 1000 times the letter's place in the alphabet, plus the number. */
  public int code() {
    return (system - 'A' + 1) * NUMBERS + number;
  }

  public String label() {
    return system + (number < 10 ? "0" : "") + number;
  }
}
