package io.plumbline.sink;

import io.plumbline.source.InputException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.postgresql.Driver;

/** A PostgreSQL database. Each JVM that connects takes the password from its own environment. */
final class PostgresDatabase extends Database {
  static final String SCHEME = "jdbc:postgresql:";
  static final String EXAMPLE = SCHEME + "//HOST:5432/DATABASE?user=NAME";

  private static final long serialVersionUID = 1L;
  private static final String PASSWORD = "PLUMBLINE_DB_PASSWORD";
  private static final String KEY_PASSWORD = "PLUMBLINE_DB_SSL_PASSWORD";

  /** Lost connection, deadlock, lack of resources, lock timeout, shutdown, and a standby. */
  private static final List<String> TRANSIENT_STATES =
      List.of("08", "40", "53", "55P03", "57", "25006");

  /** The driver's state for a server that wants a password and gets none. */
  private static final String REJECTED = "08004";

  private final String url;

  PostgresDatabase(String url) {
    if (url.matches("(?is).*password\\s*=.*|[^?]*@.*|[^?]*//[^/]*:[^/]*\\?[^=]*@.*")) {
      throw new InputException(
          "a URL is shown in process lists and logs, so it may hold no password. Put that in %s, and give %s"
              .formatted(PASSWORD, EXAMPLE));
    }
    if (!url.matches("(?s)[^/]*(//[^/]*/.*)?") || Driver.parseURL(url, null) == null) {
      throw new InputException("the database's URL is not valid; expected " + EXAMPLE);
    }
    this.url = url;
  }

  @Override
  public Optional<Path> folder() {
    return Optional.empty();
  }

  @Override
  public int writers(int parallelism) {
    return parallelism;
  }

  @Override
  Connection connect(boolean writing) throws SQLException {
    // These are defaults: the URL's own parameters go before them.
    Properties options = new Properties();
    options.setProperty("ApplicationName", "plumbline");
    options.setProperty("connectTimeout", "5");
    options.setProperty("socketTimeout", "15");
    options.setProperty("tcpKeepAlive", "true");
    options.setProperty("reWriteBatchedInserts", "true");
    // Otherwise an error would quote a whole batch of rows.
    options.setProperty("logServerErrorDetail", "false");
    variable("PLUMBLINE_DB_USER", "PGUSER").ifPresent(user -> options.setProperty("user", user));
    variable(PASSWORD, "PGPASSWORD").ifPresent(word -> options.setProperty("password", word));
    variable(KEY_PASSWORD).ifPresent(word -> options.setProperty("sslpassword", word));
    // DriverManager does not see a driver that is in a job's own jar.
    Connection db = Objects.requireNonNull(new Driver().connect(url, options));
    try {
      if (!url.contains("socketTimeout=")) {
        // The short limit was for logging in. A migration may take long.
        db.setNetworkTimeout(Runnable::run, 0);
      }
      requireUnicode(db);
      return db;
    } catch (SQLException | InputException e) {
      db.close();
      throw e;
    }
  }

  @Override
  void configure(Statement sql, boolean writing) throws SQLException {
    if (!writing) {
      sql.execute("SET default_transaction_read_only = on");
      return;
    }
    if (sql.getConnection().getNetworkTimeout() == 0) {
      // A server that has vanished without a word must not hold the job for ever.
      sql.getConnection().setNetworkTimeout(Runnable::run, 300_000);
    }
    // Nor may a writer that has vanished keep its locks.
    sql.execute("SET idle_in_transaction_session_timeout = '2min'");
    // This changes nothing, and fails for a user who may only read.
    sql.execute("UPDATE drives SET complete = 0 WHERE false");
  }

  @Override
  boolean isTransient(SQLException failure) {
    String state = String.valueOf(failure.getSQLState());
    return !state.equals(REJECTED) && TRANSIENT_STATES.stream().anyMatch(state::startsWith);
  }

  @Override
  String reason(SQLException failure) {
    SQLException first = Objects.requireNonNullElse(failure.getNextException(), failure);
    String said = String.valueOf(first.getMessage()).lines().findFirst().orElse("");
    Throwable cause = first.getCause();
    return switch (String.valueOf(first.getSQLState())) {
      case "28P01" -> "the user or the password is wrong. The password comes from " + PASSWORD;
      case REJECTED ->
          said.contains("password") ? "the server wants a password; set " + PASSWORD : said;
      case "08001" ->
          cause instanceof UnknownHostException
              ? "no such host"
              : "no PostgreSQL answers there (%s)"
                  .formatted(
                      cause == null || cause.getMessage() == null ? said : cause.getMessage());
      default -> said.replaceFirst("^(FATAL|ERROR): ", "");
    };
  }

  /** Without its parameters, which are the user's own business. */
  @Override
  public String toString() {
    return url.split("\\?", 2)[0];
  }

  private void requireUnicode(Connection db) throws SQLException {
    try (Statement sql = db.createStatement();
        ResultSet row = sql.executeQuery("SHOW server_encoding")) {
      if (row.next() && Stream.of("UTF8", "SQL_ASCII").noneMatch(row.getString(1)::equals)) {
        throw new InputException(
            "%s: its encoding, %s, cannot hold every name. Create it with ENCODING 'UTF8'"
                .formatted(this, row.getString(1)));
      }
    }
  }

  private static Optional<String> variable(String... names) {
    return Arrays.stream(names)
        .map(System::getenv)
        .filter(value -> value != null && !value.isEmpty())
        .findFirst();
  }
}
