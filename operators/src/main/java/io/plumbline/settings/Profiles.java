package io.plumbline.settings;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A fleet's settings for some of its vehicles.
 *
 * @param types by the name that a vehicle's type setting gives
 * @param groups for names with wildcards; a later one goes before an earlier one
 * @param vehicles by exact name, which goes before any group
 */
public record Profiles(
    Map<String, Map<String, String>> types,
    List<Group> groups,
    Map<String, Map<String, String>> vehicles)
    implements Serializable {
  public static final Profiles NONE = new Profiles(Map.of(), List.of(), Map.of());

  /** The settings of the vehicles whose names fit a pattern. */
  public record Group(NamePattern names, Map<String, String> settings) implements Serializable {}

  Map<String, String> ofVehicle(String vehicle) {
    Map<String, String> values = new HashMap<>();
    for (Group group : groups) {
      if (group.names().matches(vehicle)) {
        values.putAll(group.settings());
      }
    }
    values.putAll(vehicles.getOrDefault(vehicle, Map.of()));
    return values;
  }
}
