package io.plumbline.dashboard;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.plumbline.dashboard.page.Page;
import io.plumbline.dashboard.page.Parameters;
import io.plumbline.dashboard.page.Refusal;
import io.plumbline.dashboard.page.Tables;
import io.plumbline.report.Words;
import io.plumbline.sink.Database;
import io.plumbline.source.InputException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** What each address answers. */
final class Routes {
  private static final String API = "/api/v1/";

  /** The job needs the database more than any page does. */
  private static final int MAX_CONNECTIONS = 4;

  private static final int MAX_WAIT_S = 30;

  private final Database database;
  private final Guard guard;
  private final Tiles tiles;
  private final PrintWriter err;
  private final Semaphore connections = new Semaphore(MAX_CONNECTIONS, true);

  Routes(Database database, Guard guard, Tiles tiles, PrintWriter err) {
    this.database = database;
    this.guard = guard;
    this.tiles = tiles;
    this.err = err;
  }

  void addTo(RoutesConfig routes) {
    routes.before(this::admit);
    Page.BY_NAME.forEach(
        (name, page) -> {
          get(routes, name.equals("fleet") ? "/" : "/" + name, http -> frame(http, name, page));
          get(routes, API + name, http -> data(http, page));
        });
    get(routes, "/web/<name>", Routes::file);
    routes.exception(Refusal.class, this::refuse);
    routes.exception(
        HttpResponseException.class,
        (e, http) -> refuse(new Refusal(e.getStatus(), "There is no such page."), http));
    routes.exception(Exception.class, this::fail);
  }

  private static void get(RoutesConfig routes, String path, Handler handler) {
    routes.get(path, handler);
    routes.head(path, handler);
  }

  private void admit(Context http) {
    http.header(
        "Content-Security-Policy",
        "default-src 'self'; img-src 'self' data: %s; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
            .formatted(tiles.origin()));
    http.header("X-Content-Type-Options", "nosniff");
    http.header("Referrer-Policy", "strict-origin");
    http.header("Cache-Control", "private, no-cache");
    guard.admit(http.req().getMethod(), http.header("Host"), http.header("Authorization"));
  }

  /** Parameters that a page does not know are let through here: mail programs add their own. */
  private void frame(Context http, String name, Function<Parameters, Page> page) {
    var unused = page.apply(new Parameters(http.queryString()));
    html(http, name, "Loading…");
  }

  private void html(Context http, String page, String message) {
    http.contentType("text/html; charset=utf-8")
        .result(
            WebFiles.frame(
                Map.of(
                    "page",
                    page,
                    "message",
                    message,
                    "tiles",
                    tiles.template(),
                    "credit",
                    tiles.credit())));
  }

  private static void file(Context http) {
    WebFiles.File file = WebFiles.named(http.pathParam("name"));
    http.contentType(file.type()).result(file.text());
  }

  private void data(Context http, Function<Parameters, Page> maker) throws InterruptedException {
    Parameters query = new Parameters(http.queryString());
    Page page = maker.apply(query);
    query.refuseOthers();
    if (!connections.tryAcquire(MAX_WAIT_S, TimeUnit.SECONDS)) {
      throw new Refusal(503, "The database is busy.");
    }
    try {
      http.contentType("application/json").result(Tables.json(page, database));
    } catch (SQLException | InputException e) {
      throw new Refusal(503, "The tables cannot be read: " + e.getMessage());
    } finally {
      connections.release();
    }
  }

  private void refuse(Refusal refusal, Context http) {
    http.status(refusal.status());
    if (refusal.status() == 401) {
      http.header("WWW-Authenticate", "Basic realm=\"Plumbline\", charset=\"UTF-8\"");
    } else if (refusal.status() == 405) {
      http.header("Allow", "GET, HEAD");
    }
    String message = String.valueOf(refusal.getMessage());
    if (http.path().startsWith("/api/")) {
      http.contentType("application/json")
          .result(
              Tables.JSON
                  .createObjectNode()
                  .put("error", message)
                  .put("parameter", refusal.parameter())
                  .toString());
    } else if (refusal.status() == 400 || refusal.status() == 404) {
      html(http, "refused", message);
    } else {
      // Not the frame: whoever was not admitted must not see the tile server's key.
      http.contentType("text/plain; charset=utf-8").result(message + "\n");
    }
  }

  private void fail(Exception failure, Context http) {
    err.println(Words.printable("plumbline: " + http.path() + " failed: " + failure));
    err.flush();
    refuse(new Refusal(500, "The dashboard failed; its terminal says why."), http);
  }
}
