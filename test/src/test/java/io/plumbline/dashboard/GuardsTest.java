package io.plumbline.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.dashboard.Town.Engine;
import io.plumbline.dashboard.page.Refusal;
import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the server refuses. Every server here listens on loopback alone. */
class GuardsTest {
  @TempDir static Path folder;
  private static Town town;
  private static Site site;

  @BeforeAll
  static void serve() throws Exception {
    town = Town.on(Engine.SQLITE, folder);
    site = Site.of(town);
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @ParameterizedTest
  @CsvSource({
    "fleet?from=yesterday, from",
    "fleet?from=2025-02-30, from",
    "fleet?to=1e99, to",
    "fleet?from=20&to=10, to",
    "fleet?last=60&from=10, last",
    "fleet?limit=0, limit",
    "fleet?limit=1&limit=2, limit",
    "fleet?status=fine, status",
    "fleet?vehicel=van, vehicel",
    "fleet?vehicle=%00, vehicle",
    "vehicle, vehicle",
    "vehicle?vehicle=antenna&points=NaN, points",
    "incident?vehicle=antenna&drive=am&number=99999999999, number",
    "quality?last=-1, last"
  })
  void aBadParameterIsNamed(String page, String parameter) throws Exception {
    HttpResponse<String> answer = site.get("api/v1/" + page);

    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(Site.JSON.readTree(answer.body()).get("parameter").asText()).isEqualTo(parameter);
    assertThat(answer.body()).contains("The parameter '" + parameter + "'");
  }

  @Test
  void aPageNamesItsBadParameterAsText() throws Exception {
    HttpResponse<String> answer = site.get("?%3Cb%3E=1&%3Cb%3E=2");

    assertThat(answer.statusCode()).isEqualTo(400);
    assertThat(answer.body()).contains("'&lt;b&gt;' is given twice");
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST", "PUT", "DELETE", "PATCH"})
  void nothingCanBeWritten(String method) throws IOException {
    assertThat(ask(site.address(), method + " /api/v1/fleet", "Host: localhost"))
        .startsWith("HTTP/1.1 405");
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:9000, 200",
    "127.0.0.1, 200",
    "[::1]:8080, 200",
    "fleet.example, 403",
    "localhost.fleet.example, 403",
    "127.0.0.1.fleet.example:8080, 403"
  })
  void onLoopbackOnlyItsOwnNamesAreServed(String host, int status) throws IOException {
    assertThat(ask(site.address(), "GET /api/v1/fleet", "Host: " + host))
        .startsWith("HTTP/1.1 " + status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"nowhere", "web/frame.html", "web/missing.js", "api/v1/vehicle?vehicle=x"})
  void whatIsNotThereIsNotFound(String path) throws Exception {
    assertThat(site.get(path).statusCode()).isEqualTo(404);
  }

  @Test
  void anAddressOtherThanLoopbackNeedsAToken() throws IOException {
    InetAddress everywhere = InetAddress.getByAddress(new byte[4]);
    assertThatThrownBy(() -> new Guard(everywhere, " ")).hasMessageContaining("PLUMBLINE_TOKEN");

    Guard guard = new Guard(everywhere, "sesame");
    guard.admit("GET", "fleet.example", "Bearer sesame");
    assertThatThrownBy(() -> guard.admit("GET", "localhost", null)).isInstanceOf(Refusal.class);
  }

  @Test
  void aTokenIsAskedForOnEveryPath() throws IOException {
    Tiles tiles = new Tiles("http://127.0.0.1/{z}/{x}/{y}.png?key=tile-secret", "");
    Dashboard.Options options =
        new Dashboard.Options(InetAddress.getLoopbackAddress(), 0, "sesame", tiles);
    String password = Base64.getEncoder().encodeToString("anyone:sesame".getBytes(UTF_8));
    try (Dashboard locked =
        Dashboard.start(town.database(), options, new PrintWriter(Writer.nullWriter()))) {
      for (String path : new String[] {"GET /", "GET /api/v1/fleet", "GET /web/main.js"}) {
        String head = "Host: localhost\r\nAuthorization: ";
        assertThat(ask(locked.address(), path, "Host: localhost"))
            .startsWith("HTTP/1.1 401")
            .contains("WWW-Authenticate: Basic")
            .doesNotContain("tile-secret");
        assertThat(ask(locked.address(), path, head + "Bearer sesam")).startsWith("HTTP/1.1 401");
        assertThat(ask(locked.address(), path, head + "Bearer sesame")).startsWith("HTTP/1.1 200");
        assertThat(ask(locked.address(), path, head + "Basic " + password))
            .startsWith("HTTP/1.1 200");
      }
    }
  }

  @Test
  void whatKeepsItFromStartingIsSaid() {
    assertThat(Outcome.refuse("serve", folder.resolve("none"))).contains("no such file");
    assertThat(Outcome.refuse("serve", folder, "--port", site.address().getPort()))
        .contains("cannot listen", "--port");
    assertThat(Outcome.refuse("serve", folder, "--port", 70_000)).contains("--port 70000");
    assertThat(Outcome.refuse("serve", folder, "--tiles", "tiles")).contains("--tiles: expected");
  }

  /** By hand, since Java's client does not let the Host header be set. */
  private static String ask(URI server, String request, String headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.getPort())) {
      String text = request + " HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(text.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
