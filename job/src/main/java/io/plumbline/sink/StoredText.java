package io.plumbline.sink;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;

/**
 * Text as the tables hold it. PostgreSQL refuses a NUL, and a key of more than about 2,700 bytes.
 * SQLite gets the same text, so that the two hold the same rows.
 */
public final class StoredText {
  private static final int NAME_BYTES = 600;
  private static final int SOURCE_BYTES = 1200;
  private static final int OTHER_KEY_BYTES = 300;
  private static final int HASH_LENGTH = 13;

  private StoredText() {}

  /** The name of a vehicle or a drive. Any that a setting can give is stored as it is. */
  public static String name(String text) {
    return key("vehicle", text);
  }

  /** A NUL, or half of a surrogate pair, becomes U+FFFD. */
  static String value(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == 0 || Character.isSurrogate(text.charAt(i))) {
        return text.replaceAll("[\\x00\\p{Cs}]", "\uFFFD");
      }
    }
    return text;
  }

  /** Text that has to be changed ends in a hash of the original, so that keys stay apart. */
  static String key(String column, String text) {
    int limit =
        switch (column) {
          case "vehicle", "drive" -> NAME_BYTES;
          case "source" -> SOURCE_BYTES;
          default -> OTHER_KEY_BYTES;
        };
    String clean = value(text);
    // A char takes three bytes at most.
    if (clean.equals(text)
        && (3L * text.length() <= limit || text.getBytes(UTF_8).length <= limit)) {
      return text;
    }
    String start = value(clean.substring(0, Math.min(clean.length(), (limit - HASH_LENGTH) / 3)));
    return start + "~" + UUID.nameUUIDFromBytes(text.getBytes(UTF_16BE)).toString().substring(24);
  }
}
