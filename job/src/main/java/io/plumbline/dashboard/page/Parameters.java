package io.plumbline.dashboard.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.source.csv.IsoTime;
import java.math.BigDecimal;
import java.net.URLDecoder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A request's query. An empty value counts as absent, and a bad one is a {@link Refusal}. */
public final class Parameters {
  private static final int MAX_LENGTH = 1000;
  private static final double MAX_TIME_S = 1e11;

  private final Map<String, String> values = new LinkedHashMap<>();
  private final Set<String> known = new LinkedHashSet<>();

  /** Parses the part of an address after its question mark. */
  public Parameters(@Nullable String query) {
    Set<String> seen = new HashSet<>();
    for (String pair : (query == null ? "" : query).split("&", -1)) {
      if (pair.isEmpty()) {
        continue;
      }
      String[] parts = pair.split("=", 2);
      String name = decode(parts[0], parts[0]);
      String value = parts.length == 2 ? decode(name, parts[1]) : "";
      if (!seen.add(name)) {
        throw Refusal.badParameter(name, "is given twice");
      }
      if (value.length() > MAX_LENGTH || value.indexOf('\0') >= 0) {
        throw Refusal.badParameter(name, "must be text of at most " + MAX_LENGTH + " characters");
      }
      if (!value.isEmpty()) {
        values.put(name, value);
      }
    }
  }

  /** Refuses any parameter that has not been asked for, since a misspelt filter shows too much. */
  public void refuseOthers() {
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw Refusal.badParameter(name, "is unknown; there are " + String.join(", ", known));
      }
    }
  }

  @Nullable String text(String name) {
    known.add(name);
    return values.get(name);
  }

  String required(String name) {
    String text = text(name);
    if (text == null) {
      throw Refusal.badParameter(name, "is missing");
    }
    return text;
  }

  int whole(String name, int min, int max) {
    String text = required(name);
    long value = text.matches("[0-9]{1,10}") ? Long.parseLong(text) : -1;
    if (value < min || value > max) {
      throw Refusal.badParameter(name, "must be a whole number from " + min + " to " + max);
    }
    return (int) value;
  }

  int whole(String name, int min, int max, int otherwise) {
    return text(name) == null ? otherwise : whole(name, min, max);
  }

  /** The parameters {@code from} and {@code to}; an absent one leaves that side open. */
  Span window() {
    Span window = new Span(time("from", Span.ALWAYS.from()), time("to", Span.ALWAYS.to()));
    if (window.seconds() <= 0) {
      throw Refusal.badParameter("to", "must be later than 'from'");
    }
    return window;
  }

  private double time(String name, double otherwise) {
    String text = text(name);
    if (text == null) {
      return otherwise;
    }
    String expected = "must be Unix seconds, or ISO 8601 such as 2025-06-02T08:00:00Z";
    double seconds;
    try {
      seconds =
          text.matches("-?[0-9.]+([eE][0-9]{1,2})?")
              ? new BigDecimal(text).doubleValue()
              : IsoTime.parseTyped(text);
    } catch (NumberFormatException e) {
      throw Refusal.badParameter(name, expected);
    }
    if (!(Math.abs(seconds) < MAX_TIME_S)) {
      throw Refusal.badParameter(name, expected);
    }
    return seconds;
  }

  private static String decode(String name, String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw Refusal.badParameter(name, "has a % that is not followed by two hex digits");
    }
  }
}
