package io.plumbline.settings;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * The settings that a whole job shares.
 *
 * @param config lies under all others
 * @param profiles lie over that, and under each vehicle's own settings
 * @param overrides lie over all others
 */
public record Layers(Map<String, String> config, Profiles profiles, Map<String, String> overrides)
    implements Serializable {
  public static final Layers NONE = new Layers(Map.of(), Map.of());

  public Layers {
    config = Map.copyOf(config);
    overrides = Map.copyOf(overrides);
  }

  public Layers(Map<String, String> config, Map<String, String> overrides) {
    this(config, Profiles.NONE, overrides);
  }

  public Layers overriddenBy(Map<String, String> values) {
    return new Layers(config, profiles, values);
  }

  /** The settings in force for a vehicle that has these of its own. */
  public Settings around(String vehicle, Map<String, String> own) {
    Map<String, String> entry = profiles.ofVehicle(vehicle);
    String type = merged(Map.of(), entry, own).get(JobSettings.TYPE);
    return merged(profiles.types().getOrDefault(type, Map.of()), entry, own);
  }

  /** Without the profiles: for what holds for a whole job, and for finding a vehicle's name. */
  public Settings around(Map<String, String> own) {
    return merged(Map.of(), Map.of(), own);
  }

  private Settings merged(
      Map<String, String> type, Map<String, String> entry, Map<String, String> own) {
    Map<String, String> values = new HashMap<>(config);
    values.putAll(type);
    values.putAll(entry);
    values.putAll(own);
    values.putAll(overrides);
    return new Settings(values);
  }
}
