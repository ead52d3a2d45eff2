package io.plumbline.sink;

import io.plumbline.schema.Results;
import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import java.io.Serializable;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.apache.flink.api.connector.sink2.Sink;

/**
 * Where the result tables are: SQLite in an output folder, or PostgreSQL. It holds no secret, so it
 * may be printed and put in a job graph. What stops it from opening is an {@link InputException}.
 */
public abstract sealed class Database implements Serializable
    permits SqliteDatabase, PostgresDatabase {
  private static final long serialVersionUID = 1L;

  /** Work that is done whole or not at all. */
  interface Transaction {
    void run() throws SQLException;
  }

  /** The database that a command's argument names: a folder, or a JDBC URL. */
  public static Database named(String folderOrUrl) {
    if (folderOrUrl.startsWith(PostgresDatabase.SCHEME)) {
      return new PostgresDatabase(folderOrUrl);
    }
    if (folderOrUrl.matches("(?is)jdbc:.*|[a-z][a-z0-9+.-]+://.*")) {
      // Not repeated in the message, since it may hold a password.
      throw new InputException(
          "a database is a local folder, or a URL such as " + PostgresDatabase.EXAMPLE);
    }
    try {
      return in(Path.of(folderOrUrl));
    } catch (InvalidPathException e) {
      throw new InputException(folderOrUrl + ": " + e.getReason(), e);
    }
  }

  /** The SQLite database in an output folder. */
  public static Database in(Path folder) {
    return new SqliteDatabase(folder);
  }

  /** The output folder, if the tables are in one. */
  public abstract Optional<Path> folder();

  public boolean isPostgres() {
    return this instanceof PostgresDatabase;
  }

  /** How many of a job's tasks may write at once. */
  public abstract int writers(int parallelism);

  /** The job's sink. Its parallelism must be no more than {@link #writers}. */
  public Sink<Results> sink(Layers settings) {
    return new ResultSink(this, Retention.of(settings));
  }

  /** Checks that the database can be written, and makes its tables or brings them up to date. */
  public void prepare() {
    try {
      write().close();
    } catch (SQLException e) {
      throw unusable(e);
    }
  }

  /**
   * Opens the results of earlier runs for queries. It never migrates, and the connection refuses to
   * write.
   */
  public Connection read() {
    try {
      return open(false);
    } catch (SQLException e) {
      throw unusable(e);
    }
  }

  /** Opens it for writing, with its tables up to date. */
  Connection write() throws SQLException {
    return open(true);
  }

  /** After a failure the caller must close the connection, which rolls the work back. */
  void inTransaction(Connection db, Transaction work) throws SQLException {
    try (Statement sql = db.createStatement()) {
      // Taking SQLite's write lock at once makes two runs into one folder wait, and not deadlock.
      sql.execute(isPostgres() ? "BEGIN ISOLATION LEVEL READ COMMITTED" : "BEGIN IMMEDIATE");
      work.run();
      sql.execute("COMMIT");
    }
  }

  InputException unusable(SQLException cause) {
    return new InputException(this + ": " + reason(cause), cause);
  }

  void migrate(Statement sql, Migrations migrations) throws SQLException {
    inTransaction(sql.getConnection(), migrations::apply);
  }

  abstract Connection connect(boolean writing) throws SQLException;

  /** Sets up a connection to a database that is known to be ours. */
  abstract void configure(Statement sql, boolean writing) throws SQLException;

  /** Whether the same work may well succeed a moment later. */
  abstract boolean isTransient(SQLException failure);

  /** A failure's cause in plain words. */
  abstract String reason(SQLException failure);

  private Connection open(boolean writing) throws SQLException {
    Connection db = connect(writing);
    try (Statement sql = db.createStatement()) {
      Migrations migrations = new Migrations(db, isPostgres());
      int version = migrations.version();
      requireOurs(version, writing);
      if (version < Migrations.LATEST) {
        migrate(sql, migrations);
      }
      configure(sql, writing);
      return db;
    } catch (SQLException | InputException e) {
      db.close();
      throw e;
    }
  }

  private void requireOurs(int version, boolean writing) {
    if (version == Migrations.FOREIGN || (version == 0 && !writing)) {
      throw new InputException(this + ": this database holds no Plumbline results");
    }
    if (version < Migrations.LATEST && !writing) {
      throw new InputException(
          "%s: an older Plumbline wrote this (schema version %d; this one reads %d). Any run or stream into it brings it up to date"
              .formatted(this, version, Migrations.LATEST));
    }
    if (version > Migrations.LATEST) {
      throw new InputException(
          "%s: a newer Plumbline wrote this (schema version %d; this one knows %d). Upgrade, or use another database"
              .formatted(this, version, Migrations.LATEST));
    }
  }
}
