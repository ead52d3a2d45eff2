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

/**
 * The numbered SQL scripts that make the tables. A database records the last one that it ran. They
 * are written with SQLite's types, and one script serves both engines.
 */
record Migrations(Connection db, boolean postgres) {
  private static final List<String> SCRIPTS = load();
  static final int LATEST = SCRIPTS.size();

  /** The version of a database whose tables are not ours. */
  static final int FOREIGN = -1;

  /** 0 for a database with none of our tables. PostgreSQL's may be shared with other programs. */
  int version() throws SQLException {
    List<String> tables =
        column(
            postgres
                ? "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"
                : "SELECT name FROM sqlite_master");
    if (tables.containsAll(List.of("schema_version", "epochs"))) {
      return Integer.parseInt(
          column("SELECT coalesce(max(version), " + FOREIGN + ") FROM schema_version").get(0));
    }
    return (postgres ? tables.contains("schema_version") : !tables.isEmpty()) ? FOREIGN : 0;
  }

  /** Runs the scripts that the database lacks, in the caller's transaction. */
  void apply() throws SQLException {
    try (Statement sql = db.createStatement()) {
      if (postgres) {
        // Of several jobs that start together, one migrates and the others wait.
        sql.execute("SELECT pg_advisory_xact_lock(hashtext('plumbline migrations'))");
      }
      for (int version = version(); version < LATEST; version++) {
        sql.execute("CREATE TABLE IF NOT EXISTS schema_version (version INTEGER PRIMARY KEY)");
        for (String statement : SCRIPTS.get(version).strip().split("(?m);\\s*$", 0)) {
          if (!statement.contains(postgres ? "-- only sqlite" : "-- only postgresql")) {
            sql.execute(inDialect(statement.replaceAll("(?m)^\\s*--.*$", "").strip()));
          }
        }
        sql.execute("INSERT INTO schema_version VALUES (" + (version + 1) + ")");
      }
    }
  }

  /** Gives PostgreSQL the same 64-bit numbers as SQLite, and the same order of text. */
  private String inDialect(String statement) {
    if (!postgres) {
      return statement;
    }
    String sql =
        statement
            .replaceAll("\\bREAL\\b", "DOUBLE PRECISION")
            .replaceAll("\\bINTEGER\\b", "BIGINT")
            .replace(" WITHOUT ROWID", "");
    return sql.matches("(?s)(CREATE|ALTER) TABLE .*")
        ? sql.replaceAll("\\bTEXT\\b", "TEXT COLLATE \"C\"")
        : sql;
  }

  private List<String> column(String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement sql = db.createStatement();
        ResultSet rows = sql.executeQuery(query)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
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
