package io.plumbline.export;

import io.plumbline.source.Span;
import io.plumbline.source.search.Selection;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of the selected drives, streamed from one snapshot of the database. */
final class SelectedRows {
  /** The tables and views that can be exported, and the order of their rows. */
  static final Map<String, String> ORDERS = new LinkedHashMap<>();

  static {
    ORDERS.put("vehicle_health", "vehicle");
    ORDERS.put("drives", "vehicle, drive");
    ORDERS.put("epochs", "vehicle, drive, segment, time");
    ORDERS.put("checks", "vehicle, drive, segment, time, detector, sensor, subject");
    ORDERS.put("incidents", "vehicle, drive, segment, number");
    ORDERS.put("findings", "vehicle, drive, segment, time, kind, subject");
    ORDERS.put("coverage", "vehicle, drive, segment, detector, sensor");
    ORDERS.put("rejects", "vehicle, drive, source, position");
    ORDERS.put("places", "cell, start_time, subject");
  }

  private static final int ROWS_A_FETCH = 10_000;

  interface Reader {
    /** The row's cells are by column, in the table's order, and are only lent. */
    void read(Map<String, @Nullable Object> row) throws IOException;
  }

  private final Connection db;
  private final Selection selection;

  /** Each a vehicle and a drive. */
  private final List<List<Object>> drives = new ArrayList<>();

  SelectedRows(Connection db, Selection selection) throws SQLException, IOException {
    this.db = db;
    this.selection = selection;
    db.setAutoCommit(false);
    db.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    query(
        "SELECT vehicle, drive, start_time, end_time FROM drives ORDER BY vehicle, drive",
        List.of(),
        row -> {
          String vehicle = String.valueOf(row.get("vehicle"));
          Span span = Span.EMPTY.with(number(row, "start_time")).with(number(row, "end_time"));
          if (selection.takes(vehicle, () -> span)) {
            drives.add(List.of(vehicle, String.valueOf(row.get("drive"))));
          }
        });
  }

  /** NaN for NULL. */
  static double number(Map<String, @Nullable Object> row, String column) {
    return row.get(column) instanceof Number value ? value.doubleValue() : Double.NaN;
  }

  /** Whether a selection was made, and no drive is in it. */
  boolean noneSelected() {
    return drives.isEmpty() && !selection.equals(Selection.ALL);
  }

  List<String> columns(String table) throws SQLException {
    try (PreparedStatement select = db.prepareStatement("SELECT * FROM " + table + " LIMIT 0");
        ResultSet none = select.executeQuery()) {
      return columns(none);
    }
  }

  void each(String table, Reader reader) throws SQLException, IOException {
    String select = "SELECT * FROM " + table;
    String order = " ORDER BY " + ORDERS.get(table);
    if (selection.equals(Selection.ALL)) {
      query(select + order, List.of(), reader);
    } else if (table.equals("places")) {
      List<Object> period =
          List.of(Math.max(-1e11, selection.from()), Math.min(1e11, selection.to()));
      query(select + " WHERE end_time > ? AND start_time < ?" + order, period, reader);
    } else if (table.equals("vehicle_health")) {
      for (Object vehicle : drives.stream().map(names -> names.get(0)).distinct().toList()) {
        query(select + " WHERE vehicle = ?", List.of(vehicle), reader);
      }
    } else {
      for (List<Object> names : drives) {
        query(select + " WHERE vehicle = ? AND drive = ?" + order, names, reader);
      }
    }
  }

  private void query(String sql, List<Object> arguments, Reader reader)
      throws SQLException, IOException {
    try (PreparedStatement select = db.prepareStatement(sql)) {
      select.setFetchSize(ROWS_A_FETCH);
      for (int i = 0; i < arguments.size(); i++) {
        select.setObject(i + 1, arguments.get(i));
      }
      try (ResultSet rows = select.executeQuery()) {
        List<String> columns = columns(rows);
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        while (rows.next()) {
          for (int i = 0; i < columns.size(); i++) {
            row.put(columns.get(i), rows.getObject(i + 1));
          }
          reader.read(row);
        }
      }
    }
  }

  private static List<String> columns(ResultSet rows) throws SQLException {
    ResultSetMetaData header = rows.getMetaData();
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= header.getColumnCount(); i++) {
      names.add(header.getColumnLabel(i));
    }
    return names;
  }
}
