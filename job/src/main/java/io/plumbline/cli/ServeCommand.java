package io.plumbline.cli;

import io.plumbline.dashboard.Dashboard;
import io.plumbline.dashboard.Dashboard.Options;
import io.plumbline.dashboard.Tiles;
import io.plumbline.sink.Database;
import io.plumbline.source.InputException;
import java.net.InetAddress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = "Serve the dashboard. It only reads the tables, and follows a running job.",
    footerHeading = "%nEnvironment:%n",
    footer = {
      "  PLUMBLINE_TOKEN         If set, every request must give it, as the password",
      "                          in a browser or as a Bearer token.",
      "  PLUMBLINE_DB_PASSWORD   The password for PostgreSQL."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ServeCommand implements Runnable {
  private static final int MAX_PORT = 65_535;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR|JDBC-URL",
      description = "A run's output folder, or jdbc:postgresql://HOST/DATABASE?user=NAME.")
  private Database database;

  @Option(
      names = "--port",
      paramLabel = "N",
      defaultValue = "" + Dashboard.USUAL_PORT,
      description = "The port, or 0 for any free one. Default: ${DEFAULT-VALUE}.")
  private int port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.1",
      description =
          "Where to listen. Default: ${DEFAULT-VALUE}. Any address but loopback needs PLUMBLINE_TOKEN.")
  private InetAddress host;

  @Option(
      names = "--tiles",
      paramLabel = "URL",
      defaultValue = "${env:PLUMBLINE_TILES:-}",
      description =
          "A tile server for the maps, with {z}, {x} and {y} in its address. Default: PLUMBLINE_TILES, or a plain grid.")
  private String tiles;

  @Option(
      names = "--tiles-credit",
      paramLabel = "TEXT",
      defaultValue = "",
      description = "The credit that the tile server's terms want on the map.")
  private String tilesCredit;

  @Override
  public void run() {
    if (port < 0 || port > MAX_PORT) {
      throw new InputException("--port " + port + ": expected 0 to " + MAX_PORT);
    }
    Options options =
        new Options(host, port, Options.tokenOfEnvironment(), new Tiles(tiles, tilesCredit));
    Dashboard.start(database, options, spec.commandLine().getErr())
        .announceAndWait(spec.commandLine().getOut());
  }
}
