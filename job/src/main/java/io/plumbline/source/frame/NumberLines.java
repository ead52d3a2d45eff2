package io.plumbline.source.frame;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;

/** Lines of numbers between spaces or tabs, with nan and inf as C prints them. */
public final class NumberLines {
  private static final int QUOTED_LENGTH = 40;

  private final byte[] text;
  private int at;
  private int line = 1;

  /** Starts at byte {@code from}; lines are counted from the start of the text all the same. */
  public NumberLines(byte[] text, int from) {
    this.text = text;
    while (at < from) {
      line += text[at++] == '\n' ? 1 : 0;
    }
  }

  /** Whether a line that holds anything is left. */
  public boolean hasNext() {
    while (at < text.length && isSpace(text[at])) {
      line += text[at++] == '\n' ? 1 : 0;
    }
    return at < text.length;
  }

  /**
   * Reads the next such line.
   *
   * @throws BadFrameException unless it has just as many numbers as {@code values} takes
   */
  public void next(double[] values) {
    if (!hasNext()) {
      throw BadFrameException.truncated("it ends at line " + line);
    }
    int count = 0;
    while (at < text.length && text[at] != '\n') {
      int from = at;
      while (at < text.length && !isSpace(text[at])) {
        at++;
      }
      if (at == from) {
        at++;
      } else if (count++ < values.length) {
        values[count - 1] = number(from, at - from);
      }
    }
    if (count != values.length) {
      String reason = "line %d has %d values, not %d".formatted(line, count, values.length);
      throw count < values.length && at == text.length
          ? BadFrameException.truncated(reason)
          : BadFrameException.unreadable(reason);
    }
  }

  private double number(int from, int length) {
    if (text[from + length - 1] <= '9') {
      try {
        return JavaDoubleParser.parseDouble(text, from, length);
      } catch (NumberFormatException e) {
        return word(from, length);
      }
    }
    return word(from, length);
  }

  private double word(int from, int length) {
    String word = new String(text, from, Math.min(length, QUOTED_LENGTH), ISO_8859_1);
    String bare = word.toLowerCase(Locale.ROOT).replaceFirst("^[-+]", "");
    if (bare.startsWith("nan")) {
      return Double.NaN;
    }
    if (bare.equals("inf") || bare.equals("infinity")) {
      return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    throw BadFrameException.unreadable("line %d has \"%s\", not a number".formatted(line, word));
  }

  private static boolean isSpace(byte c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
  }
}
