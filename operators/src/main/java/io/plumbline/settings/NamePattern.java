package io.plumbline.settings;

import java.io.Serializable;

/** A name in which * stands for any text. */
public record NamePattern(String text) implements Serializable {
  public boolean matches(String name) {
    String[] parts = text.split("\\*", -1);
    if (parts.length == 1) {
      return text.equals(name);
    }
    int at = parts[0].length();
    for (int i = 1; i < parts.length - 1; i++) {
      int found = name.indexOf(parts[i], at);
      if (found < 0) {
        return false;
      }
      at = found + parts[i].length();
    }
    String last = parts[parts.length - 1];
    return name.startsWith(parts[0]) && name.endsWith(last) && at <= name.length() - last.length();
  }
}
