package io.plumbline.geo;

import java.util.List;
import java.util.Locale;

/** Where a sensor's x, y and z axes point, in the vehicle frame (x forward, y left, z up). */
public record Axes(Vec3 x, Vec3 y, Vec3 z) {
  private static final List<String> NAMES =
      List.of("forward", "left", "up", "back", "right", "down");

  /**
   * Reads a name such as {@code forward-right-down}.
   *
   * @throws IllegalArgumentException unless it names three directions at right angles
   */
  public static Axes parse(String text) {
    String[] words = text.strip().toLowerCase(Locale.ROOT).split("-", -1);
    if (words.length == 3 && NAMES.containsAll(List.of(words))) {
      Axes axes = new Axes(direction(words[0]), direction(words[1]), direction(words[2]));
      if (axes.handedness() != 0) {
        return axes;
      }
    }
    throw new IllegalArgumentException(
        "expected three directions at right angles, such as forward-left-up, out of "
            + String.join(", ", NAMES));
  }

  /** The name that {@link #parse} reads. */
  public String label() {
    return name(x) + "-" + name(y) + "-" + name(z);
  }

  /** The axes if the vehicle's really point along these directions of the present frame. */
  public Axes then(Vec3 forward, Vec3 left, Vec3 up) {
    Axes turn = new Axes(forward, left, up);
    // By name, since 0 and -0 would make equal axes differ.
    return parse(new Axes(turn.toSensor(x), turn.toSensor(y), turn.toSensor(z)).label());
  }

  private static String name(Vec3 direction) {
    return NAMES.stream()
        .filter(name -> direction(name).dot(direction) > 0.5)
        .findFirst()
        .orElseThrow();
  }

  /** 1 for right-handed axes, -1 for left-handed ones. */
  public double handedness() {
    return x.cross(y).dot(z);
  }

  public Vec3 toVehicle(Vec3 sensor) {
    return x.times(sensor.x()).plus(y.times(sensor.y())).plus(z.times(sensor.z()));
  }

  public Vec3 toSensor(Vec3 vehicle) {
    return new Vec3(x.dot(vehicle), y.dot(vehicle), z.dot(vehicle));
  }

  private static Vec3 direction(String name) {
    int index = NAMES.indexOf(name);
    double[] unit = new double[3];
    unit[index % 3] = index < 3 ? 1 : -1;
    return Vec3.of(unit, 0);
  }
}
