package io.plumbline.source.csv;

import io.plumbline.source.text.CodePage;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a column writes its numbers, as its first rows show.
 *
 * @param decimal the decimal sign: a point, a comma, or a space if nothing shows which
 * @param grouped whether the other sign has been seen between thousands
 * @param commas whether a comma may be a decimal sign at all
 */
record Notation(char decimal, boolean grouped, boolean commas) {
  private static final Pattern DIGITS =
      Pattern.compile("[-+]?[0-9.,]*[0-9][0-9.,]*([eE][-+]?[0-9]+)?");

  /** Reads as a whole number with thousands, and also as a decimal if it has one sign alone. */
  private static final Pattern THOUSANDS =
      Pattern.compile("[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(\\1[0-9]{3})*");

  private static final Pattern SPACED =
      Pattern.compile("[-+]?[1-9][0-9]{0,2}([ '’][0-9]{3})+([.,][0-9]+)?");

  private static final Pattern PADDING = Pattern.compile("[ '\\u00a0\\u202f\\u2212]");

  /** The notation of these cells, or {@code otherwise} if they do not show one. */
  static Notation of(List<String> cells, char separator, Notation otherwise) {
    int points = 0;
    int commas = 0;
    boolean grouped = false;
    for (String cell : cells) {
      if (showsPoint(cell)) {
        points++;
        continue;
      }
      String text = PADDING.matcher(cell).replaceAll("");
      if (DIGITS.matcher(text).matches() && !THOUSANDS.matcher(text).matches()) {
        int point = text.lastIndexOf('.');
        int comma = text.lastIndexOf(',');
        points += point > comma ? 1 : 0;
        commas += comma > point ? 1 : 0;
        grouped |= point >= 0 && comma >= 0;
      }
    }
    // Between commas, one quoted comma is more likely a slip than a custom.
    if (commas > points && (separator != ',' || commas > 1)) {
      return new Notation(',', grouped, true);
    }
    return points > 0 ? new Notation('.', grouped, separator != ',') : otherwise;
  }

  /** The usual cell, which needs no pattern: digits around a point that cannot part thousands. */
  private static boolean showsPoint(String cell) {
    int point = cell.indexOf('.');
    return point >= 0
        && (point > 4 || cell.length() - point != 4)
        && !Double.isNaN(ShortDecimal.parse(cell.toCharArray(), 0, cell.length(), '.'));
  }

  /**
   * The number with a decimal point and nothing else; null if the text is no number.
   *
   * @throws BadRowException if it can be read in two ways. The message goes on from the cell.
   */
  @Nullable String standard(String cell) {
    String text = CodePage.plain(cell).strip();
    if (text.matches("\\([^-+]*\\)|[^-+]*-")) {
      text = "-" + text.replaceAll("[-()]", "");
    }
    if (SPACED.matcher(text).matches()
        && (decimal == ',' || !text.matches("[-+0-9 ]*") || !cell.contains(" "))) {
      text = text.replaceAll("[ '’]", "");
    }
    if (!DIGITS.matcher(text).matches()) {
      return null;
    }
    int point = text.lastIndexOf('.');
    int comma = text.lastIndexOf(',');
    char last = point > comma ? '.' : ',';
    if (point >= 0 && comma >= 0) {
      int at = Math.max(point, comma);
      return THOUSANDS.matcher(text.substring(0, at)).matches()
          ? text.substring(0, at).replaceAll("[.,]", "") + "." + text.substring(at + 1)
          : null;
    }
    if (THOUSANDS.matcher(text).matches()) {
      boolean single = text.indexOf(last) == text.lastIndexOf(last);
      if (grouped && last != decimal) {
        return text.replaceAll("[.,]", "");
      }
      if (!single || !(last == decimal || (last == '.' && decimal == ' '))) {
        throw new BadRowException(
            "whose '%s' may be a decimal sign or part thousands; save numbers with one decimal sign and no thousands"
                .formatted(last));
      }
    }
    return comma < 0 || commas ? text.replace(',', '.') : null;
  }
}
