package io.plumbline.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.cli.Main;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command that serves the dashboard, running in this JVM, and a client for it. */
record Site(URI address, Thread command) implements AutoCloseable {
  static final ObjectMapper JSON = new ObjectMapper();
  static final HttpClient CLIENT = HttpClient.newHttpClient();

  static Site of(Town town) throws IOException {
    return start("serve", town.name(), "--port", "0");
  }

  /** Returns once the command has said where the dashboard is. */
  static Site start(String... args) throws IOException {
    PipedReader said = new PipedReader(1 << 20);
    PrintWriter out = new PrintWriter(new PipedWriter(said));
    StringWriter err = new StringWriter();
    Thread command =
        new Thread(
            () -> {
              try (out) {
                Main.commandLine().setOut(out).setErr(new PrintWriter(err)).execute(args);
              }
            });
    command.start();
    BufferedReader lines = new BufferedReader(said);
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      Matcher address = Pattern.compile("dashboard is at (http://127.0.0.1:\\d+/)").matcher(line);
      if (address.find()) {
        return new Site(URI.create(address.group(1)), command);
      }
    }
    throw new AssertionError("It ended without serving: " + err);
  }

  static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  /** One field of each row, by its JSON pointer. */
  static List<String> column(JsonNode rows, String pointer) {
    List<String> values = new ArrayList<>();
    rows.forEach(row -> values.add(row.at(pointer).asText()));
    return values;
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return CLIENT.send(
        HttpRequest.newBuilder(address.resolve(path)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  JsonNode data(String page) throws IOException, InterruptedException {
    HttpResponse<String> answer = get("api/v1/" + page);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return JSON.readTree(answer.body());
  }

  /** The fleet's vehicles, most urgent first. */
  List<String> vehicles(String query) throws IOException, InterruptedException {
    return column(data("fleet?" + query).at("/vehicles/rows"), "/standing/vehicle");
  }

  @Override
  public void close() {
    command.interrupt();
    try {
      command.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
