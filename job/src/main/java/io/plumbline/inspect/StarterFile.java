package io.plumbline.inspect;

import io.plumbline.settings.JobSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Setting;
import io.plumbline.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The text of a vehicle.yaml: what a drive has now, with its mistakes mended. */
final class StarterFile {
  private final Map<String, String> values = new TreeMap<>();
  private final Map<String, String> remarks = new TreeMap<>();

  StarterFile(Map<String, String> own) {
    values.putAll(own);
  }

  static StarterFile of(String vehicle, DriveInspection drive, List<Setting<?>> worthAsking) {
    StarterFile file = new StarterFile(drive.own);
    file.values.put(JobSettings.VEHICLE.key(), vehicle);
    file.suggest(MonitorSettings.KIND, drive.settings, "or aerial");
    worthAsking.forEach(setting -> file.suggest(setting, drive.settings, "please check"));
    drive
        .mistakes
        .values()
        .forEach(
            mistake ->
                mistake
                    .mend()
                    .forEach(
                        (key, value) -> {
                          file.values.put(key, value);
                          file.remarks.put(key, "mends " + mistake.kind());
                        }));
    return file;
  }

  private void suggest(Setting<?> setting, Settings inForce, String remark) {
    if (!values.containsKey(setting.key())) {
      values.put(
          setting.key(), inForce.values().getOrDefault(setting.key(), setting.defaultText()));
      remarks.put(setting.key(), remark);
    }
  }

  /** Keys with no section come first, and the rest under their sections. */
  @Override
  public String toString() {
    Map<String, StringBuilder> sections = new LinkedHashMap<>();
    sections.put("", new StringBuilder());
    values.forEach(
        (key, value) -> {
          int dot = key.indexOf('.');
          String section = dot < 0 ? "" : key.substring(0, dot);
          String remark = remarks.containsKey(key) ? "  # " + remarks.get(key) : "";
          sections
              .computeIfAbsent(section, name -> new StringBuilder(name + ":\n"))
              .append(dot < 0 ? "" : "  ")
              .append(scalar(key.substring(dot + 1)) + ": " + scalar(value) + remark + "\n");
        });
    return String.join("", sections.values());
  }

  /** A name may hold anything, so all but the plainest text is quoted. */
  private static String scalar(String text) {
    boolean plain =
        text.matches("-?[A-Za-z0-9/][A-Za-z0-9_./-]*") && !text.equalsIgnoreCase("null");
    if (plain || text.matches("\\[[-+0-9.eE, ]*]")) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              if (c == '"' || c == '\\') {
                quoted.append('\\').appendCodePoint(c);
              } else if (c >= ' ' && c <= '~') {
                quoted.appendCodePoint(c);
              } else {
                quoted.append(c > 0xFFFF ? "\\U%08X".formatted(c) : "\\u%04X".formatted(c));
              }
            });
    return quoted.append('"').toString();
  }
}
