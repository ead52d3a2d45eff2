package io.plumbline.dashboard;

import io.javalin.Javalin;
import io.javalin.util.JavalinException;
import io.plumbline.dashboard.page.Page;
import io.plumbline.dashboard.page.Tables;
import io.plumbline.sink.Database;
import io.plumbline.source.InputException;
import java.io.PrintWriter;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.sql.SQLException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** A running dashboard. What keeps it from starting is an {@link InputException}. */
public final class Dashboard implements AutoCloseable {
  public static final int USUAL_PORT = 8080;

  /** Held here, since a logger that nothing holds forgets its level. */
  private static final List<Logger> LIBRARY_LOGS =
      List.of(Logger.getLogger("io.javalin"), Logger.getLogger("org.eclipse.jetty"));

  /**
   * Where and how to serve.
   *
   * @param port 0 for any free one
   * @param token empty for none
   */
  public record Options(InetAddress host, int port, String token, Tiles tiles) {
    /** For this machine alone, with no token and no tiles. */
    public static Options local(int port) {
      return new Options(InetAddress.getLoopbackAddress(), port, "", Tiles.NONE);
    }

    /** The access token that the environment holds, or the empty text. */
    public static String tokenOfEnvironment() {
      return System.getenv().getOrDefault(Guard.TOKEN_VARIABLE, "");
    }

    @Override
    public String toString() {
      return host.getHostAddress() + " port " + port;
    }
  }

  private final Javalin server;
  private final InetAddress host;

  private Dashboard(Javalin server, InetAddress host) {
    this.server = server;
    this.host = host;
  }

  /** Starts to serve. Failures of its own are reported on {@code err}. */
  public static Dashboard start(Database database, Options options, PrintWriter err) {
    Guard guard = new Guard(options.host, options.token);
    try {
      // This finds a missing grant now, and spares the first visitor the loading of classes.
      var unused = Tables.json(Page.front(), database);
    } catch (SQLException e) {
      throw new InputException(database + ": " + e.getMessage(), e);
    }
    LIBRARY_LOGS.forEach(log -> log.setLevel(Level.OFF));
    Javalin server =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              config.http.generateEtags = true;
              new Routes(database, guard, options.tiles, err).addTo(config.routes);
            });
    try {
      server.start(options.host.getHostAddress(), options.port);
    } catch (JavalinException e) {
      throw new InputException(
          "cannot listen on %s: %s. Choose another with --port"
              .formatted(options, ExceptionUtils.getRootCause(e).getMessage()),
          e);
    }
    return new Dashboard(server, options.host);
  }

  /** For this machine alone, on the usual port or, if that is taken, on any other. */
  public static Dashboard startOnAnyPort(Database database, PrintWriter err) {
    try {
      return start(database, Options.local(USUAL_PORT), err);
    } catch (InputException e) {
      return start(database, Options.local(0), err);
    }
  }

  public URI address() {
    String name = host.getHostAddress();
    return URI.create(
        "http://"
            + (host instanceof Inet6Address ? "[" + name + "]" : name)
            + ":"
            + server.port()
            + "/");
  }

  /** Says where it is, and returns only when the thread is interrupted. */
  public void announceAndWait(PrintWriter out) {
    out.println("The dashboard is at " + address() + " (Ctrl-C stops it)");
    out.flush();
    try {
      server.jettyServer().server().join();
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    server.stop();
  }
}
