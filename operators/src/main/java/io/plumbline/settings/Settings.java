package io.plumbline.settings;

import java.util.HashMap;
import java.util.Map;

/** The settings in force for one drive: text by dotted key, over the built-in defaults. */
public record Settings(Map<String, String> values) {
  public static final Settings DEFAULTS = new Settings(Map.of());

  public Settings {
    values = Map.copyOf(values);
  }

  /** These, with others laid over them. */
  public Settings with(Map<String, String> others) {
    Map<String, String> merged = new HashMap<>(values);
    merged.putAll(others);
    return new Settings(merged);
  }

  public Settings with(String key, String value) {
    return with(Map.of(key, value));
  }

  /** Parses on every call, so read a setting once and keep the value. */
  public <T> T get(Setting<T> setting) {
    return setting.parser().apply(values.getOrDefault(setting.key(), setting.defaultText()));
  }
}
