package io.plumbline.benchmark;

import io.plumbline.dashboard.Dashboard;
import io.plumbline.sink.Database;
import io.plumbline.testing.LocalPostgres;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** Prints how long each page's data takes to arrive from a {@link LargeFleet}, on each engine. */
final class DashboardBenchmark {
  private static final int REPEATS = 10;

  private static final List<String> PAGES =
      List.of(
          "fleet",
          "fleet?sensor=gnss&vehicle=van-12&last=86400",
          "vehicle?vehicle=van-1501",
          "vehicle?" + LargeFleet.LONG_DRIVE,
          "vehicle?"
              + LargeFleet.LONG_DRIVE
              + "&from="
              + LargeFleet.LONG_START
              + "&to="
              + (LargeFleet.LONG_START + 14_400),
          "incident?vehicle=van-1502&drive=trip-2&number=1",
          "quality");

  private final PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
  private final HttpClient client = HttpClient.newHttpClient();

  private DashboardBenchmark() {}

  static void print(Path work) throws SQLException, IOException, InterruptedException {
    Path folder = Files.createDirectory(work.resolve("dashboard"));
    Database database = Database.in(folder);
    new DashboardBenchmark().measure("SQLite", database, "jdbc:sqlite:" + database);
    FileUtils.deleteDirectory(folder.toFile());
    try (LocalPostgres server = LocalPostgres.start()) {
      String url = server.newDatabase();
      new DashboardBenchmark().measure("PostgreSQL", Database.named(url), url);
    }
  }

  private void measure(String engine, Database database, String url)
      throws SQLException, IOException, InterruptedException {
    database.prepare();
    try (Connection db = DriverManager.getConnection(url)) {
      LargeFleet.fill(db, database.isPostgres());
      out.printf(
          "## %s: %,d vehicles, %,d checks, %,d epochs, %,d incidents%n%n",
          engine,
          count(db, "vehicle_health"),
          count(db, "checks"),
          count(db, "epochs"),
          count(db, "incidents"));
    }
    out.println("| Request | First, ms | Median of the next ten | Their slowest | kB |");
    out.println("|---|---|---|---|---|");
    try (Dashboard dashboard = Dashboard.start(database, Dashboard.Options.local(0), out)) {
      // A browser, too, has the page before it asks for the page's data.
      fetch(dashboard.address());
      for (String page : PAGES) {
        time(page, dashboard.address().resolve("api/v1/" + page));
      }
    }
    out.println();
  }

  private void time(String page, URI address) throws IOException, InterruptedException {
    long[] ms = new long[1 + REPEATS];
    int bytes = 0;
    for (int i = 0; i < ms.length; i++) {
      long start = System.nanoTime();
      bytes = fetch(address);
      ms[i] = (System.nanoTime() - start) / 1_000_000;
    }
    Arrays.sort(ms, 1, ms.length);
    out.printf(
        "| `%s` | %d | %d | %d | %d |%n",
        page, ms[0], ms[1 + REPEATS / 2], ms[REPEATS], bytes / 1000);
  }

  private int fetch(URI address) throws IOException, InterruptedException {
    HttpResponse<String> answer =
        client.send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
    if (answer.statusCode() != 200) {
      throw new IllegalStateException(address + ": " + answer.body());
    }
    return answer.body().length();
  }

  private static long count(Connection db, String table) throws SQLException {
    try (Statement sql = db.createStatement();
        ResultSet row = sql.executeQuery("SELECT count(*) FROM " + table)) {
      row.next();
      return row.getLong(1);
    }
  }
}
