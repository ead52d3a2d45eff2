package io.plumbline.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * A real PostgreSQL server of its own on 127.0.0.1, which can be stopped and started again. The
 * user {@code plumbline} needs no password, and any other does. It ends with this JVM.
 */
public final class LocalPostgres implements AutoCloseable {
  private static final String USER = "plumbline";
  private static @Nullable LocalPostgres shared;

  private final Path home;
  private final Path programs;
  private final boolean asRoot;
  private final int port;
  private int databases;
  private boolean running;

  private LocalPostgres() throws IOException {
    home = Files.createTempDirectory("plumbline-postgres-");
    asRoot = Files.getAttribute(home, "unix:uid").equals(0);
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    programs = PostgresBinaries.find(home, asRoot);
    Path data = Files.createDirectory(home.resolve("data"));
    if (asRoot) {
      Files.setAttribute(data, "unix:uid", 65534);
      Files.setAttribute(home, "unix:uid", 65534);
    }
    run("initdb", "-U", USER, "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync");
    Files.writeString(
        data.resolve("pg_hba.conf"),
        "host all " + USER + " 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(
        data.resolve("postgresql.conf"),
        "listen_addresses = '127.0.0.1'\nunix_socket_directories = ''\nport = " + port + "\n",
        StandardOpenOption.APPEND);
    resume();
  }

  public static LocalPostgres start() {
    try {
      return new LocalPostgres();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One server for all of this JVM's tests. Leave it running, and do not close it. */
  public static synchronized LocalPostgres shared() {
    if (shared == null) {
      shared = start();
    }
    return shared;
  }

  /** Makes an empty database, and returns its JDBC URL. */
  public synchronized String newDatabase() {
    String name = "fleet" + ++databases;
    execute(url("postgres"), "CREATE DATABASE " + name);
    return url(name);
  }

  /** The JDBC URL of a database, for the superuser. */
  public String url(String database) {
    return "jdbc:postgresql://127.0.0.1:%d/%s?user=%s".formatted(port, database, USER);
  }

  /** Runs statements, separated by semicolons. */
  public static void execute(String url, String statements) {
    try (Connection db = DriverManager.getConnection(url);
        Statement sql = db.createStatement()) {
      sql.execute(statements);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Shuts the server down in order, breaking its connections. */
  public void stop() {
    stop("fast");
  }

  /** Ends the server at once, so that it must recover when it starts again. */
  public void crash() {
    stop("immediate");
  }

  /** Starts the server again, with the same data and port, and waits until it answers. */
  public synchronized void resume() {
    if (!running) {
      running = true;
      run("pg_ctl", "start", "-w", "-t", "180", "-l", home.resolve("server.log").toString());
    }
  }

  @Override
  public synchronized void close() {
    try {
      crash();
    } finally {
      FileUtils.deleteQuietly(home.toFile());
    }
  }

  private synchronized void stop(String mode) {
    if (running) {
      running = false;
      run("pg_ctl", "stop", "-w", "-t", "180", "-m", mode);
    }
  }

  private void run(String program, String... arguments) {
    List<String> command = new ArrayList<>();
    if (asRoot) {
      // PostgreSQL does not run as root, so it runs as nobody.
      command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
    }
    command.add(programs.resolve(program).toString());
    command.addAll(List.of(arguments));
    Path output = home.resolve(program + ".out");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
    builder.environment().put("PGDATA", home.resolve("data").toString());
    builder.environment().put("LC_ALL", "C");
    try {
      if (builder.start().onExit().join().exitValue() != 0) {
        Path log = home.resolve("server.log");
        throw new IllegalStateException(
            "%s failed: %s%s"
                .formatted(
                    program,
                    Files.readString(output),
                    Files.exists(log) ? Files.readString(log) : ""));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
