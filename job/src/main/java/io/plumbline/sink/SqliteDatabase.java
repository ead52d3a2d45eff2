package io.plumbline.sink;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** The file plumbline.db in an output folder. */
final class SqliteDatabase extends Database {
  private static final long serialVersionUID = 1L;
  private static final String FILE = "plumbline.db";
  private static final int BUSY_TIMEOUT_MS = 120_000;

  private final String asGiven;
  private final String absolute;

  SqliteDatabase(Path folder) {
    asGiven = folder.toString();
    absolute = folder.toAbsolutePath().toString();
  }

  @Override
  public Optional<Path> folder() {
    return Optional.of(Path.of(asGiven));
  }

  @Override
  public int writers(int parallelism) {
    return 1;
  }

  @Override
  Connection connect(boolean writing) throws SQLException {
    Path file = Path.of(absolute, FILE);
    if (!writing && !Files.isRegularFile(file)) {
      throw new InputException(this + ": no such file; 'plumbline run' makes it");
    }
    try {
      if (!Files.isDirectory(Path.of(absolute))) {
        Files.createDirectories(Path.of(absolute));
      }
    } catch (IOException e) {
      throw InputException.of(Path.of(asGiven), e);
    }
    SQLiteConfig config = new SQLiteConfig();
    config.setBusyTimeout(BUSY_TIMEOUT_MS);
    config.setGetGeneratedKeys(false);
    // As a URI, a path may hold ? and #.
    return config.createConnection("jdbc:sqlite:" + file.toUri());
  }

  @Override
  void migrate(Statement sql, Migrations migrations) throws SQLException {
    // The journal is chosen first, while nobody has a reason to read.
    configure(sql, true);
    super.migrate(sql, migrations);
  }

  @Override
  void configure(Statement sql, boolean writing) throws SQLException {
    if (writing) {
      sql.execute("PRAGMA journal_mode = WAL");
      // A checkpoint counts on what has been committed, also after a power cut.
      sql.execute("PRAGMA synchronous = FULL");
    }
    sql.execute("PRAGMA query_only = " + !writing);
  }

  @Override
  boolean isTransient(SQLException failure) {
    return failure.getErrorCode() == SQLiteErrorCode.SQLITE_BUSY.code;
  }

  @Override
  String reason(SQLException failure) {
    return String.valueOf(failure.getMessage());
  }

  @Override
  public String toString() {
    return Path.of(asGiven, FILE).toString();
  }
}
