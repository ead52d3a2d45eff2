package io.plumbline.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table as RFC 4180 has it. Text is always quoted, so an empty cell is NULL and nothing else. */
final class Csv {
  /**
   * What a spreadsheet would run, or read as a number with a sign. Some take the wide forms too.
   */
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[=+\\-@＝＋－＠]");

  private Csv() {}

  /** Returns the number of rows. */
  static long write(String table, SelectedRows rows, Writer out) throws SQLException, IOException {
    out.write(String.join(",", rows.columns(table)) + "\r\n");
    long[] count = {0};
    StringBuilder line = new StringBuilder();
    rows.each(
        table,
        row -> {
          line.setLength(0);
          row.values().forEach(value -> line.append(',').append(cell(value)));
          out.append(line.append("\r\n"), 1, line.length());
          count[0]++;
        });
    return count[0];
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof String text) {
      String guard = FORMULA.matcher(text).lookingAt() ? "'" : "";
      return '"' + guard + text.replace("\"", "\"\"") + '"';
    }
    if (value instanceof Double number) {
      // The shortest digits that read back as the same number. A time must not become 1.7E9.
      String digits = NumberOutput.toString(number, true);
      boolean large = Math.abs(number) >= 1e7 && Math.abs(number) < 1e15;
      return large ? new BigDecimal(digits).toPlainString() : digits;
    }
    return value == null ? "" : value.toString();
  }
}
