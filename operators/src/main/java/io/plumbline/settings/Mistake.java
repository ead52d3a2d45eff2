package io.plumbline.settings;

import io.plumbline.words.Decimal;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A mistake in a vehicle's set-up. It becomes a finding.
 *
 * @param value NaN if it has none
 * @param mend the settings that mend it, by dotted key
 */
public record Mistake(
    double time,
    String kind,
    String subject,
    double value,
    String message,
    Map<String, String> mend) {

  /** Settings as they are written in a message. */
  public static String quote(Map<String, String> mend) {
    return new TreeMap<>(mend)
        .entrySet().stream()
            .map(entry -> '"' + entry.getKey() + ": " + entry.getValue() + '"')
            .collect(Collectors.joining(" and "));
  }

  /** A number for a setting or a message, to the hundredth. */
  public static String plain(double value) {
    return Decimal.rounded(value, 2);
  }
}
