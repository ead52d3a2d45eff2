package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import io.plumbline.testing.Patience;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A copy of the jar, started in a folder that has nothing of the checkout. */
class PackagedJarTest {
  private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/");
  private static final Pattern ASSET = Pattern.compile("(?:src|href)=\"/?([^\"]+\\.(?:js|css))\"");

  @TempDir Path folder;

  @Test
  void itSimulatesRunsAndServes() throws Exception {
    Files.copy(Path.of("../job/target/plumbline.jar"), folder.resolve("plumbline.jar"));

    succeed("simulate --scenario step --vehicles 1 --seconds 120 --out fleet");
    assertThat(succeed("run fleet --out out")).contains("GNSS jumped", "out/plumbline.db");

    Process server = start("serve out --port 0");
    try {
      Patience.await("the dashboard", () -> !server.isAlive() || output().contains("Ctrl-C"));
      assertThat(output()).containsPattern(ADDRESS);
      URI site = URI.create(ADDRESS.matcher(output()).results().findFirst().orElseThrow().group());

      assertThat(get(site.resolve("api/v1/fleet"))).contains("car-001");
      List<String> assets = ASSET.matcher(get(site)).results().map(each -> each.group(1)).toList();
      assertThat(assets).anyMatch(asset -> asset.contains("leaflet"));
      for (String asset : assets) {
        assertThat(get(site.resolve(asset))).as(asset).isNotEmpty();
      }
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  private String succeed(String arguments) throws Exception {
    int status = start(arguments).waitFor();
    assertThat(status).as(output()).isZero();
    return output();
  }

  private Process start(String arguments) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-jar", "plumbline.jar"));
    command.addAll(List.of(arguments.split(" ")));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output").toFile())
        .start();
  }

  private String output() {
    return contentOf(folder.resolve("output").toFile());
  }

  private static String get(URI address) throws Exception {
    HttpResponse<String> response =
        HttpClient.newHttpClient()
            .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as("%s", address).isEqualTo(200);
    return response.body();
  }
}
