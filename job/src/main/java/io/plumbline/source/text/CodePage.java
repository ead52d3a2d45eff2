package io.plumbline.source.text;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Bytes of a legacy code page. No file says which one it is in, so each byte is kept as a character
 * of Unicode's private range: names stay distinct, and numbers are ASCII in all of them.
 */
public final class CodePage {
  /** What a message says of a name that cannot be read. */
  public static final String UNKNOWN =
      "is in a legacy code page that cannot be told from the file; save the file as UTF-8";

  private static final char FIRST_MARK = '\uF700';
  private static final String MARK = "[\\uF700-\\uF7FF]";
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Other scripts give runs of such bytes, or pair one with a byte below 128. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          MARK
              + "{3}|(?<![A-Za-z])"
              + MARK
              + "{2}|[\\uF780-\\uF79F&&[^\\uF78A\\uF78C\\uF78E\\uF792\\uF796\\uF79A\\uF79C\\uF79E]]|(?<![A-Za-z]|"
              + MARK
              + ")"
              + MARK
              + "(?![A-Za-z])");

  private CodePage() {}

  static char mark(byte value) {
    return (char) (FIRST_MARK + (value & 0xFF));
  }

  /** A name as it was meant, with its accents composed; empty if its code page is in doubt. */
  public static Optional<String> legible(String text) {
    if (isAscii(text)) {
      return Optional.of(text);
    }
    return NOT_WESTERN.matcher(text).find()
        ? Optional.empty()
        : Optional.of(Normalizer.normalize(western(text), Normalizer.Form.NFC));
  }

  /** Read as Windows-1252: for the signs in a unit or a number, and for quoting in a message. */
  public static String western(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= FIRST_MARK && chars[i] <= FIRST_MARK + 0xFF) {
        chars[i] = WESTERN.decode(ByteBuffer.wrap(new byte[] {(byte) chars[i]})).get();
      }
    }
    return new String(chars);
  }

  /** Full-width letters and digits, no-break spaces and typographic dashes, as plain ones. */
  public static String plain(String text) {
    return isAscii(text)
        ? text
        : Normalizer.normalize(western(text), Normalizer.Form.NFKC)
            .replaceAll("[\\u2010-\\u2013\\u2212]", "-");
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 128) {
        return false;
      }
    }
    return true;
  }
}
