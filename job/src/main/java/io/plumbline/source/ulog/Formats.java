package io.plumbline.source.ulog;

import io.plumbline.source.scan.PointField;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A log's own definitions of its messages, as in {@code name:uint64_t timestamp;float[3] v;}. */
final class Formats {
  private static final Pattern FIELD = Pattern.compile("(\\w+)(?:\\[(\\d{1,5})])? (\\w+)");
  private static final Pattern INTEGER = Pattern.compile("(u?)int(8|16|32|64)_t");
  private static final Map<String, String> OTHER_TYPES =
      Map.of("float", "f4", "double", "f8", "bool", "u1", "char", "u1");
  private static final int MAX_MESSAGE_BYTES = 0xFFFF;
  private static final int MAX_TEXT_CHARS = 4 << 20;
  private static final int MAX_DEPTH = 16;

  private final Map<String, String> definitions = new HashMap<>();
  private final Map<String, Optional<Layout>> layouts = new HashMap<>();
  private int textChars;

  void define(String text) {
    int colon = text.indexOf(':');
    if (colon > 0 && textChars < MAX_TEXT_CHARS) {
      textChars += text.length();
      definitions.putIfAbsent(text.substring(0, colon), text.substring(colon + 1));
    }
  }

  /** Empty if it is not defined, or not soundly. */
  Optional<Layout> layout(String name) {
    return layout(name, 0);
  }

  private Optional<Layout> layout(String name, int depth) {
    String definition = definitions.get(name);
    if (definition == null || depth > MAX_DEPTH) {
      return Optional.empty();
    }
    // A type that contains itself finds this entry, and so has no layout.
    Optional<Layout> known = layouts.putIfAbsent(name, Optional.empty());
    if (known != null) {
      return known;
    }
    Optional<Layout> layout = parse(definition, depth);
    layouts.put(name, layout);
    return layout;
  }

  private Optional<Layout> parse(String definition, int depth) {
    Map<String, PointField> fields = new HashMap<>();
    long bytes = 0;
    long loggedBytes = 0;
    for (String text : definition.replaceFirst(";$", "").split(";", -1)) {
      Matcher field = FIELD.matcher(text);
      if (!field.matches()) {
        return Optional.empty();
      }
      String type = basic(field.group(1));
      int count = field.group(2) == null ? 1 : Integer.parseInt(field.group(2));
      int size =
          type == null
              ? layout(field.group(1), depth + 1).map(Layout::bytes).orElse(-1)
              : type.charAt(1) - '0';
      long end = bytes + (long) size * count;
      if (size < 0 || end > MAX_MESSAGE_BYTES) {
        return Optional.empty();
      }
      String name = field.group(3);
      if (!name.startsWith("_padding")) {
        loggedBytes = type == null ? bytes : end; // A nested type may end in padding too.
        if (type != null && count > 0) {
          fields.put(name, new PointField(name, type.charAt(0), size, count, 0, (int) bytes));
        }
      }
      bytes = end;
    }
    return Optional.of(new Layout(fields, (int) bytes, (int) loggedBytes));
  }

  /** As f, i or u and a size; null for a nested type. */
  private static @Nullable String basic(String type) {
    Matcher integer = INTEGER.matcher(type);
    return integer.matches()
        ? (integer.group(1).isEmpty() ? "i" : "u") + Integer.parseInt(integer.group(2)) / Byte.SIZE
        : OTHER_TYPES.get(type);
  }
}
