package io.plumbline.testing;

import io.plumbline.sink.Database;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Every row that a job has written, by table, with each as its exact values between bars. */
public record Contents(Map<String, List<String>> tables) {
  /** These say how the rows came, and not what they are. */
  private static final Set<String> BOOKKEEPING = Set.of("inputs", "schema_version");

  /** What only a live job has: silence on the wall clock, and records that are no packets. */
  private static final Map<String, String> LIVE_ONLY =
      Map.of(
          "findings", "kind IN ('silent', 'fleet-silent', 'fleet-heard')", "rejects", "drive = ''");

  /** Leaves out the rows that a file run cannot have. */
  public static Contents of(Database database) {
    Map<String, List<String>> tables = new TreeMap<>();
    try (Connection db = database.read();
        ResultSet names = db.getMetaData().getTables(null, null, "%", new String[] {"TABLE"})) {
      while (names.next()) {
        String table = names.getString("TABLE_NAME");
        if (!BOOKKEEPING.contains(table)) {
          String leftOut = LIVE_ONLY.getOrDefault(table, "1 = 0");
          tables.put(table, query(db, "SELECT * FROM %s WHERE NOT (%s)".formatted(table, leftOut)));
        }
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return new Contents(tables);
  }

  public static List<String> query(Database database, String query) {
    try (Connection db = database.read()) {
      return query(db, query);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The one number that a query gives; 0 for NULL. */
  public static double number(Database database, String query) {
    return Double.parseDouble(query(database, query).get(0).replace("null", "0"));
  }

  private static List<String> query(Connection db, String query) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Statement sql = db.createStatement();
        ResultSet rows = sql.executeQuery(query)) {
      int columns = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        StringJoiner line = new StringJoiner("|");
        for (int i = 1; i <= columns; i++) {
          line.add(String.valueOf(rows.getObject(i)));
        }
        lines.add(line.toString());
      }
    }
    return lines;
  }

  public List<String> rows(String table) {
    return tables.getOrDefault(table, List.of());
  }

  /** A line for each row that is missing or extra. A changed row is both. */
  public List<String> differencesFrom(Contents expected) {
    Map<String, Integer> surplus = new HashMap<>();
    count(surplus, 1);
    expected.count(surplus, -1);
    return surplus.entrySet().stream()
        .filter(row -> row.getValue() != 0)
        .map(row -> row.getKey() + (row.getValue() > 0 ? " is extra" : " is missing"))
        .sorted()
        .toList();
  }

  private void count(Map<String, Integer> counts, int each) {
    tables.forEach(
        (table, rows) -> rows.forEach(row -> counts.merge(table + " " + row, each, Integer::sum)));
  }
}
