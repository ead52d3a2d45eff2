package io.plumbline.source.csv;

import io.plumbline.source.text.CodePage;
import java.util.List;

/**
 * Where a table starts among a file's first lines, and what separates its cells.
 *
 * @param headerAt the index of the header among those lines
 * @param missing the required columns that even the likeliest header lacks
 */
record Layout(char separator, int headerAt, Header header, List<String> missing) {
  /** A title, export details and the like may take this many lines. */
  static final int MAX_PREAMBLE = 100;

  /** The first line that names all the required columns, or else the one that names most. */
  static Layout find(List<String> lines, List<String> required) {
    Layout none = new Layout(',', -1, new Header(List.of()), required);
    // Spaces come last, since they would make a header of a title such as "speed over time".
    return find(lines, required, " ", find(lines, required, ",;\t|", none));
  }

  private static Layout find(
      List<String> lines, List<String> required, String separators, Layout sofar) {
    Layout best = sofar;
    for (int at = 0; at < lines.size() && !best.serves(); at++) {
      String line = lines.get(at);
      boolean wordy = best.headerAt < 0 || line.chars().anyMatch(Character::isLetter);
      for (int s = 0; s < separators.length(); s++) {
        char separator = separators.charAt(s);
        if (wordy && !best.serves() && (separator == ',' || line.indexOf(separator) >= 0)) {
          String names = separator == ' ' ? line.replaceFirst("^[#%]+", "") : line;
          Header header = new Header(Cells.texts(names, separator));
          List<String> missing = required.stream().filter(name -> !header.has(name)).toList();
          boolean better = best.headerAt < 0 || missing.size() < best.missing.size();
          best =
              better && !header.names.isEmpty() ? new Layout(separator, at, header, missing) : best;
        }
      }
    }
    return best;
  }

  boolean serves() {
    return headerAt >= 0 && missing.isEmpty();
  }

  /** Why the header cannot serve. */
  String complaint(List<String> lines, List<String> required) {
    String hint = "";
    if (missing.contains("time") && header.has(Vocabulary.SECONDS_OF_WEEK)) {
      hint = ". GPS seconds need a column named week beside them";
    } else if (missing.contains("yaw") && header.has("heading")) {
      hint = ". A heading runs clockwise from north, and yaw counter-clockwise from east";
    }
    return "missing column %s. A header line must name the columns %s; the likeliest is \"%s\"%s"
        .formatted(
            String.join(", ", missing),
            String.join(", ", required),
            CsvReader.shorten(CodePage.western(lines.get(headerAt)), 120),
            hint);
  }
}
