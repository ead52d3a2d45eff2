package io.plumbline.sink;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.sqlite.SQLiteConfig;

/** The SQLite database in an output folder. What stops it from opening is an InputException. */
public final class ResultDatabase {
  /** Work that is done whole or not at all. */
  interface Transaction {
    void run() throws SQLException;
  }

  private static final int BUSY_TIMEOUT_MS = 120_000;

  private ResultDatabase() {}

  public static Path file(Path folder) {
    return folder.resolve("plumbline.db");
  }

  /** Opens the results of earlier runs for queries. */
  public static Connection read(Path folder) {
    if (!Files.isRegularFile(file(folder))) {
      throw new InputException(file(folder) + ": no such file; 'plumbline run' makes it");
    }
    return open(folder, false);
  }

  /** Opens it for writing, making the folder and the tables or bringing them up to date. */
  static Connection write(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
    return open(folder, true);
  }

  /** Takes the write lock at once, so that two runs into one folder wait and never deadlock. */
  static void inTransaction(Connection db, Transaction work) throws SQLException {
    try (Statement sql = db.createStatement()) {
      sql.execute("BEGIN IMMEDIATE");
      // Callers close the connection on failure, which rolls the work back.
      work.run();
      sql.execute("COMMIT");
    }
  }

  private static Connection open(Path folder, boolean writing) {
    Path file = file(folder);
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_TIMEOUT_MS);
    config.setGetGeneratedKeys(false);
    try {
      // As a URI, a path may hold ? and #.
      Connection db = config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
      try {
        prepare(db, file, writing);
        return db;
      } catch (SQLException | InputException e) {
        db.close();
        throw e;
      }
    } catch (SQLException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  private static void prepare(Connection db, Path file, boolean writing) throws SQLException {
    int version = Migrations.version(db);
    if (version == Migrations.FOREIGN || (version == 0 && !writing)) {
      throw new InputException(file + ": this database holds no Plumbline results");
    }
    if (version > Migrations.LATEST) {
      throw new InputException(
          "%s: a newer Plumbline wrote this (schema version %d; this one knows %d). Upgrade, or use another folder"
              .formatted(file, version, Migrations.LATEST));
    }
    try (Statement sql = db.createStatement()) {
      if (writing) {
        sql.execute("PRAGMA journal_mode = WAL");
        sql.execute("PRAGMA synchronous = NORMAL");
      }
      if (version < Migrations.LATEST) {
        inTransaction(db, () -> Migrations.apply(db));
      }
      sql.execute("PRAGMA query_only = " + !writing);
    }
  }
}
