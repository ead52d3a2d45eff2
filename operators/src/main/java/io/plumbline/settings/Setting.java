package io.plumbline.settings;

import io.plumbline.geo.Vec3;
import io.plumbline.words.Decimal;
import io.plumbline.words.Label;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * One setting: its dotted key, its default as a user would write it, and how to read it.
 *
 * @param parser throws IllegalArgumentException, saying what it expected, for unusable text
 */
public record Setting<T>(
    String key, String defaultText, String description, Function<String, T> parser) {

  /** A number from {@code min} to {@code max}. */
  static Setting<Double> number(
      String key, String defaultText, double min, double max, String description) {
    return new Setting<>(key, defaultText, description, text -> parseNumber(text, min, max));
  }

  /** Three numbers, written as {@code [x, y, z]}, each at most {@code limit} in size. */
  static Setting<Vec3> vector(String key, String defaultText, double limit, String description) {
    return new Setting<>(key, defaultText, description, text -> parseVector(text, limit));
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  static <E extends Enum<E>> Setting<E> choice(String key, E defaultValue, String description) {
    E[] options = defaultValue.getDeclaringClass().getEnumConstants();
    List<String> labels = Arrays.stream(options).map(Label::of).toList();
    return new Setting<>(
        key,
        Label.of(defaultValue),
        description,
        text -> {
          int index = labels.indexOf(text.strip().toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new IllegalArgumentException("expected one of " + String.join(", ", labels));
          }
          return options[index];
        });
  }

  static double parseNumber(String text, double min, double max) {
    String expected = "expected a number from " + Decimal.plain(min) + " to " + Decimal.plain(max);
    double value;
    try {
      value = new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(expected, e);
    }
    if (value < min || value > max) {
      throw new IllegalArgumentException(expected);
    }
    return value;
  }

  private static Vec3 parseVector(String text, double limit) {
    String[] parts = text.strip().replaceAll("^\\[|]$", "").split(",", -1);
    if (parts.length != 3) {
      throw new IllegalArgumentException("expected three numbers, as in [0.5, 0, 1.2]");
    }
    return Vec3.of(
        Arrays.stream(parts).mapToDouble(part -> parseNumber(part, -limit, limit)).toArray(), 0);
  }
}
