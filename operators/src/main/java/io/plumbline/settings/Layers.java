package io.plumbline.settings;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * The settings that a whole job shares.
 *
 * @param config lies under each vehicle's own settings
 * @param overrides lie over them
 */
public record Layers(Map<String, String> config, Map<String, String> overrides)
    implements Serializable {
  public static final Layers NONE = new Layers(Map.of(), Map.of());

  public Layers {
    config = Map.copyOf(config);
    overrides = Map.copyOf(overrides);
  }

  /** The settings in force for a vehicle that has these of its own. */
  public Settings around(Map<String, String> vehicle) {
    Map<String, String> values = new HashMap<>(config);
    values.putAll(vehicle);
    values.putAll(overrides);
    return new Settings(values);
  }
}
