package io.plumbline.simulate.fault;

import io.plumbline.detect.Sensor;
import io.plumbline.sample.Satellite;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.source.InputException;
import io.plumbline.words.Decimal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a fault as the command line gives it: {@code gnss:step:at=120,for=20,size=15}. */
public final class FaultSpec {
  private static final int MAX_SECONDS = 10_000_000;

  private static final Sensor[] SENSORS =
      EnumSet.complementOf(EnumSet.of(Sensor.UNKNOWN)).toArray(Sensor[]::new);

  private static final String AXIS = "axis";
  private static final Pattern PART =
      Pattern.compile("(?i)(?:^|[:,])\\s*(scanner|axis)\\s*=([^,]*)");

  private final String text;
  private final Map<String, String> values = new HashMap<>();

  private FaultSpec(String text) {
    this.text = text;
  }

  /**
   * The fault, with its times counted from the start of the drive.
   *
   * @throws InputException saying what is wrong with the text
   */
  public static Fault parse(String text) {
    return new FaultSpec(text).read();
  }

  private Fault read() {
    String[] parts = text.toLowerCase(Locale.ROOT).split(":", -1);
    if (parts.length != 3) {
      throw wrong("expected SENSOR:KIND:KEY=VALUE,..., as in gnss:step:at=120,for=20,size=15");
    }
    Sensor sensor = choose("sensor", parts[0], SENSORS, Sensor::label);
    String part = sensor == Sensor.LIDAR ? partOfLidar(parts[2]) : "";
    Kind kind = choose("kind", parts[1], kinds(sensor, part), Kind::label);
    List<String> keys = keys(sensor, kind);
    if (!part.isEmpty()) {
      keys.add(part);
    }
    for (String pair : parts[2].split(",", -1)) {
      String[] sides = pair.split("=", -1);
      if (sides.length != 2 || !keys.contains(sides[0].strip())) {
        throw wrong(
            "cannot use '" + pair + "'; this fault takes " + String.join("=, ", keys) + "=");
      }
      if (values.put(sides[0].strip(), sides[1].strip()) != null) {
        throw wrong(sides[0].strip() + " is given twice");
      }
    }
    values.putIfAbsent("direction", "0");
    values.putIfAbsent("elevation", "0");
    String velocity = values.getOrDefault("velocity", "false");
    return Fault.of(
            sensor,
            kind,
            number("at", 0, MAX_SECONDS),
            number("for", 0.001, MAX_SECONDS),
            kind.hasSize() ? size(sensor, part, kind) : 0)
        .about(sensor == Sensor.SATELLITE ? satellite() : subject(part))
        .toward(number("direction", -360, 360), number("elevation", -90, 90))
        .carryingVelocity(
            choose("velocity", velocity, new Boolean[] {true, false}, String::valueOf));
  }

  /** The key that narrows a LiDAR's fault to a 2D scanner or to its odometry; empty for neither. */
  private static String partOfLidar(String pairs) {
    Matcher key = PART.matcher(pairs);
    return key.find() ? key.group(1) : "";
  }

  private String subject(String part) {
    if (part.equals(AXIS)) {
      return "odometry-"
          + choose(AXIS, values.getOrDefault(AXIS, ""), new String[] {"x", "y", "z"}, axis -> axis);
    }
    // A scanner's name keeps its capitals.
    Matcher given = PART.matcher(text);
    String name = !part.isEmpty() && given.find() ? given.group(2).strip() : "";
    if (!part.isEmpty() && name.isEmpty()) {
      throw wrong("scanner= must name the 2D scanner, as in scanner=front");
    }
    return name;
  }

  private String satellite() {
    return Satellite.named(values.getOrDefault("sat", ""))
        .orElseThrow(() -> wrong("sat= must name the satellite, as in sat=G12"))
        .label();
  }

  private static Kind[] kinds(Sensor sensor, String part) {
    if (!part.isEmpty()) {
      return part.equals(AXIS)
          ? new Kind[] {Kind.STEP, Kind.RAMP}
          : new Kind[] {Kind.STEP, Kind.RAMP, Kind.NOISE, Kind.DROPOUT};
    }
    return switch (sensor) {
      case LIDAR -> new Kind[] {Kind.STEP, Kind.DROPOUT, Kind.STUCK, Kind.BLOCKED};
      case SATELLITE -> new Kind[] {Kind.STEP, Kind.RAMP, Kind.NOISE, Kind.DROPOUT, Kind.MULTIPATH};
      case GNSS -> EnumSet.range(Kind.STEP, Kind.MULTIPATH).toArray(Kind[]::new);
      default -> EnumSet.range(Kind.STEP, Kind.STUCK).toArray(Kind[]::new);
    };
  }

  private static List<String> keys(Sensor sensor, Kind kind) {
    List<String> keys = new ArrayList<>(List.of("at", "for"));
    if (kind.hasSize()) {
      keys.add("size");
    }
    if ((sensor == Sensor.GNSS || sensor == Sensor.RADAR)
        && EnumSet.range(Kind.STEP, Kind.SINUSOID).contains(kind)) {
      keys.addAll(List.of("direction", "elevation"));
    }
    if (sensor == Sensor.SATELLITE) {
      keys.add("sat");
    } else if (kind == Kind.MULTIPATH) {
      keys.add("direction");
    }
    if (sensor == Sensor.GNSS && kind == Kind.RAMP) {
      keys.add("velocity");
    }
    return keys;
  }

  private double size(Sensor sensor, String part, Kind kind) {
    double limit =
        sensor == Sensor.GNSS || sensor == Sensor.SATELLITE
            ? 100_000
            : sensor == Sensor.LIDAR && part.isEmpty() ? 3.2 : 100;
    double size = number("size", kind == Kind.NOISE || kind == Kind.MULTIPATH ? 0 : -limit, limit);
    if (size == 0) {
      throw wrong("a size of 0 is no fault");
    }
    return size;
  }

  private double number(String key, double min, double max) {
    String value = values.get(key);
    if (value == null) {
      throw wrong(key + "= is missing");
    }
    double number;
    try {
      number = new BigDecimal(value).doubleValue();
    } catch (NumberFormatException e) {
      number = Double.NaN;
    }
    if (number >= min && number <= max) {
      return number;
    }
    throw wrong(key + " must be a number from " + Decimal.plain(min) + " to " + Decimal.plain(max));
  }

  private <T> T choose(String what, String name, T[] options, Function<T, String> label) {
    List<String> labels = Arrays.stream(options).map(label).toList();
    if (!labels.contains(name.strip())) {
      throw wrong(what + " must be one of " + String.join(", ", labels));
    }
    return options[labels.indexOf(name.strip())];
  }

  private InputException wrong(String reason) {
    return new InputException("--fault " + text + ": " + reason);
  }
}
