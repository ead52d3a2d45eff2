package io.plumbline.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.schema.Results;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** The numbered SQL scripts that make the tables. A database records the last one that it ran. */
final class Migrations {
  private static final List<String> SCRIPTS = load();
  static final int LATEST = SCRIPTS.size();

  /** The version of a database whose tables are not ours. */
  static final int FOREIGN = -1;

  private Migrations() {}

  /** 0 for an empty database. */
  static int version(Connection db) throws SQLException {
    if (number(db, "SELECT count(*) FROM sqlite_master WHERE name = 'schema_version'") == 0) {
      return number(db, "SELECT count(*) FROM sqlite_master") == 0 ? 0 : FOREIGN;
    }
    return number(db, "SELECT max(version) FROM schema_version");
  }

  /** Runs the scripts that the database lacks, in the caller's transaction. */
  static void apply(Connection db) throws SQLException {
    try (Statement sql = db.createStatement()) {
      for (int version = version(db); version < LATEST; version++) {
        sql.execute("CREATE TABLE IF NOT EXISTS schema_version (version INTEGER PRIMARY KEY)");
        for (String statement : SCRIPTS.get(version).strip().split("(?m);\\s*$", 0)) {
          sql.execute(statement);
        }
        sql.execute("INSERT INTO schema_version VALUES (" + (version + 1) + ")");
      }
    }
  }

  private static int number(Connection db, String query) throws SQLException {
    try (Statement sql = db.createStatement();
        ResultSet row = sql.executeQuery(query)) {
      return row.next() ? row.getInt(1) : 0;
    }
  }

  private static List<String> load() {
    List<String> scripts = new ArrayList<>();
    while (true) {
      String name = "migrations/" + (scripts.size() + 1) + ".sql";
      try (InputStream script = Results.class.getResourceAsStream(name)) {
        if (script == null) {
          return List.copyOf(scripts);
        }
        scripts.add(new String(script.readAllBytes(), UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
