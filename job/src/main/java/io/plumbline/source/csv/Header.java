package io.plumbline.source.csv;

import io.plumbline.source.text.CodePage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line taken as the names of the columns, and where ours are in it. */
final class Header {
  /**
   * One of our columns in the file.
   *
   * @param factor turns its values into our unit; 0 if it states none, NaN if one that is unknown
   */
  record Place(int index, Quantity quantity, String unit, double factor, boolean negated) {}

  private static final Pattern UNIT = Pattern.compile("(.*?)[(\\[{](.*)[)\\]}]\\s*");

  /** As written, in lower case and with underscores between words. */
  final List<String> names = new ArrayList<>();

  private final List<String> squashed = new ArrayList<>();
  private final List<String> units = new ArrayList<>();

  Header(List<String> cells) {
    for (String cell : cells) {
      // Octave, NumPy and rostopic write the header as a comment.
      String text = CodePage.western(cell).replaceFirst("^[#%/]+\\s*", "");
      Matcher parts = UNIT.matcher(text);
      boolean hasUnit = parts.matches();
      names.add(text.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_"));
      squashed.add(
          Vocabulary.squashed((hasUnit ? parts.group(1) : text).replaceFirst("^field\\.", "")));
      units.add(hasUnit ? parts.group(2) : "");
    }
  }

  /** Takes the row under the names as their units, if it looks like that. */
  boolean takeUnits(List<String> cells) {
    List<String> words = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    long known = words.stream().filter(Header::isUnit).count();
    boolean anyNumber =
        words.stream().anyMatch(cell -> cell.matches("[-+(]?[.,]?[0-9].*") && !isUnit(cell));
    if (anyNumber || 2 * known <= words.size() || cells.size() > units.size()) {
      return false;
    }
    for (int i = 0; i < cells.size(); i++) {
      units.set(i, units.get(i).isEmpty() ? cells.get(i) : units.get(i));
    }
    return true;
  }

  private static boolean isUnit(String cell) {
    String word = Vocabulary.squashed(cell);
    return word.isEmpty()
        ? cell.matches("[-\\[\\]()]+")
        : CodePage.plain(cell).matches("[-\\w /°μ^*.,()\\[\\]]+")
            && Arrays.stream(Quantity.values()).anyMatch(each -> each.takes(word));
  }

  /**
   * Null if the file lacks the column.
   *
   * @throws BadRowException if two columns have its best name
   */
  @Nullable Place find(String column) {
    Vocabulary.Term term = Vocabulary.of(column);
    for (String alias : term.names()) {
      String name = alias.replace("-", "");
      Place found = null;
      for (int i = 0; i < squashed.size(); i++) {
        String rest =
            squashed.get(i).startsWith(name) ? squashed.get(i).substring(name.length()) : null;
        // A unit joined to a single letter spells too many other words.
        boolean joined =
            rest != null
                && !rest.isEmpty()
                && name.length() == 1
                && names.get(i).matches("\\p{L}+");
        if (rest == null || joined || !term.quantity().takes(rest)) {
          continue;
        }
        if (found != null && squashed.get(found.index()).equals(squashed.get(i))) {
          throw new BadRowException("two columns are named " + column);
        }
        if (found == null || rest.isEmpty()) {
          found = place(i, term.quantity(), rest, !name.equals(alias));
        }
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Whether it has a column, or for the time, the two that make it. */
  boolean has(String column) {
    try {
      return find(column) != null || (column.equals("time") && TimeColumn.pair(this) != null);
    } catch (BadRowException e) {
      return true;
    }
  }

  private Place place(int index, Quantity quantity, String suffix, boolean negated) {
    String unit = quantity.factor(suffix) == 0 ? units.get(index) : suffix;
    double factor = quantity.factor(Vocabulary.squashed(unit));
    if (Double.isNaN(factor)) {
      // As in "m, WGS84": one word is the unit, and the others are remarks.
      factor =
          Arrays.stream(unit.split("[,;]|\\s+(?:above|since|in)?\\s*", -1))
              .mapToDouble(word -> quantity.factor(Vocabulary.squashed(word)))
              .filter(each -> each != 0)
              .reduce((one, other) -> Double.NaN)
              .orElse(0);
    }
    return new Place(index, quantity, unit, factor, negated);
  }
}
