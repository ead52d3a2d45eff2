package io.plumbline.report;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A drive's rejects in a few lines: how many of each kind, and the first of them. */
record RejectLines(DriveQueries tables) {
  private static final String BINARY_LOG = "(?is).*\\.(bag|mcap|db3|ulg)(\\.[a-z]+)?";
  private static final int MAX_KINDS = 6;

  /** What is left of a path when every character but the slash is trimmed from its end. */
  private static final String FOLDER = "rtrim(source, replace(source, '/', ''))";

  List<String> lines() {
    List<String> lines = new ArrayList<>(firsts("position <> 0", "source", RejectLines::rows));
    lines.addAll(firsts("position = 0", FOLDER, this::files));
    return lines;
  }

  private List<String> firsts(String which, String place, DriveQueries.RowReader<String> line) {
    return tables.list(
        """
        SELECT * FROM (
          SELECT source, kind, position, reason, count(*) OVER (PARTITION BY %2$s, kind) AS total,
            row_number() OVER (PARTITION BY %2$s, kind ORDER BY source, position) AS nth
          FROM rejects WHERE $drive AND %1$s) AS counted
        WHERE nth = 1 ORDER BY total DESC, source, kind LIMIT %3$d"""
            .formatted(which, place, MAX_KINDS),
        line);
  }

  private static String rows(ResultSet row) throws SQLException {
    String source = row.getString("source");
    boolean archive = source.endsWith(".avro");
    long total = row.getLong("total");
    return "%s: %s, %s %s %d (%s)"
        .formatted(
            source.substring(source.lastIndexOf('/') + 1),
            Words.count(total, row.getString("kind") + (archive ? " part" : " row")),
            total == 1 ? "at" : "the first at",
            archive ? "packet" : source.matches(BINARY_LOG) ? "message" : "line",
            row.getLong("position"),
            row.getString("reason"));
  }

  private String files(ResultSet row) throws SQLException {
    long total = row.getLong("total");
    return "%s%s %s (%s)"
        .formatted(
            Words.count(total, row.getString("kind") + " file"),
            total == 1 ? ":" : ", the first",
            row.getString("source").replace(tables.drive().source() + "/", ""),
            row.getString("reason"));
  }
}
