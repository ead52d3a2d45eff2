package io.plumbline.settings;

import java.util.Map;

/** The settings in force for one drive: text by dotted key, over the built-in defaults. */
public record Settings(Map<String, String> values) {
  public static final Settings DEFAULTS = new Settings(Map.of());

  public Settings {
    values = Map.copyOf(values);
  }

  /** Parses on every call, so read a setting once and keep the value. */
  public <T> T get(Setting<T> setting) {
    return setting.parser().apply(values.getOrDefault(setting.key(), setting.defaultText()));
  }
}
