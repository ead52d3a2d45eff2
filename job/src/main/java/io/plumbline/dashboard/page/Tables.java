package io.plumbline.dashboard.page;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.plumbline.sink.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs one request's queries. */
public final class Tables {
  /** Fields have the names of columns, both when rows are read and when pages are written. */
  public static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private static final int TIMEOUT_S = 60;
  private static final int ROWS_A_FETCH = 10_000;

  interface RowReader {
    void read(ResultSet row) throws SQLException;
  }

  private final Connection db;

  /** Starts a transaction, so that a page shows one moment and rows can come a few at a time. */
  private Tables(Connection db, boolean postgres) throws SQLException {
    this.db = db;
    db.setAutoCommit(false);
    db.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    if (postgres) {
      // The views' rare subqueries look dear to the planner, and compiling them outlasts a query.
      try (Statement sql = db.createStatement()) {
        sql.execute("SET LOCAL jit = off");
      }
    }
  }

  /**
   * A page's data. It connects anew, so a database that was restarted or replaced is simply read.
   */
  public static byte[] json(Page page, Database database) throws SQLException {
    try (Connection db = database.read()) {
      return JSON.writeValueAsBytes(page.read(new Tables(db, database.isPostgres())));
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  Connection connection() {
    return db;
  }

  void each(Sql query, RowReader reader) throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(query.text())) {
      statement.setQueryTimeout(TIMEOUT_S);
      statement.setFetchSize(ROWS_A_FETCH);
      for (int i = 0; i < query.arguments().size(); i++) {
        statement.setObject(i + 1, query.arguments().get(i));
      }
      try (ResultSet row = statement.executeQuery()) {
        while (row.next()) {
          reader.read(row);
        }
      }
    }
  }

  /** Each row as a record whose components are named after its columns. */
  <R extends Record> List<R> list(Class<R> type, Sql query) throws SQLException {
    List<R> records = new ArrayList<>();
    List<String> names = new ArrayList<>();
    each(
        query,
        row -> {
          if (names.isEmpty()) {
            ResultSetMetaData columns = row.getMetaData();
            for (int i = 1; i <= columns.getColumnCount(); i++) {
              names.add(columns.getColumnLabel(i));
            }
          }
          Map<String, @Nullable Object> cells = new HashMap<>();
          for (int i = 0; i < names.size(); i++) {
            cells.put(names.get(i), row.getObject(i + 1));
          }
          records.add(JSON.convertValue(cells, type));
        });
    return records;
  }

  /** The first {@code limit} rows in the given order, and how many there are in all. */
  <R extends Record> Listing<R> first(Class<R> type, Sql query, String order, int limit)
      throws SQLException {
    List<R> rows = list(type, query.then("ORDER BY " + order + " LIMIT ?", limit));
    return new Listing<>(rows, rows.size() < limit ? rows.size() : count(query));
  }

  long count(Sql query) throws SQLException {
    return (long) number(Sql.of("SELECT count(*) FROM (").then(query).then(") counted"), 0);
  }

  double number(Sql query, double ifNull) throws SQLException {
    double[] result = {ifNull};
    each(query, row -> result[0] = row.getObject(1) == null ? ifNull : row.getDouble(1));
    return result[0];
  }

  List<String> texts(Sql query) throws SQLException {
    List<String> texts = new ArrayList<>();
    each(query, row -> texts.add(row.getString(1)));
    return texts;
  }

  static @Nullable Double numberOrNull(ResultSet row, int column) throws SQLException {
    double value = row.getDouble(column);
    return row.wasNull() ? null : value;
  }
}
