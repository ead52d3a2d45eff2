package io.plumbline.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;

/** A part of a Flink cluster's REST API, such as the whole of it or one job. */
public record FlinkRest(String url) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  /** A missing node if nothing answers. */
  public JsonNode get(String path) {
    return send(HttpRequest.newBuilder(URI.create(url + path)));
  }

  public JsonNode post(String path, Map<String, String> fields) {
    return send(
        HttpRequest.newBuilder(URI.create(url + path))
            .POST(HttpRequest.BodyPublishers.ofString(JSON.valueToTree(fields).toString())));
  }

  /** A job's metric of the monitor, summed over its tasks. Flink refreshes it when it is asked. */
  public long metric(String name) {
    for (JsonNode vertex : get("").path("vertices")) {
      if (vertex.path("name").asText().startsWith("monitor")) {
        String query = "/vertices/%s/subtasks/metrics?get=monitor.plumbline.%s";
        return get(query.formatted(vertex.path("id").asText(), name)).at("/0/sum").asLong(-1);
      }
    }
    return -1;
  }

  /** Whether all of a job's tasks are running. */
  public boolean isRunning() {
    JsonNode job = get("");
    return job.path("state").asText().equals("RUNNING")
        && job.path("vertices")
            .valueStream()
            .allMatch(v -> v.path("status").asText().equals("RUNNING"));
  }

  /** Takes a savepoint of a job, which goes on. */
  public Path savepoint(Path folder) {
    JsonNode answer = post("/savepoints", Map.of("target-directory", folder.toUri().toString()));
    String result = "/savepoints/" + answer.path("request-id").asText();
    Patience.await(
        "the savepoint", () -> get(result).at("/status/id").asText().equals("COMPLETED"));
    JsonNode operation = get(result).path("operation");
    if (!operation.has("location")) {
      throw new IllegalStateException("the savepoint failed: " + operation);
    }
    return Path.of(URI.create(operation.path("location").asText()));
  }

  private static JsonNode send(HttpRequest.Builder request) {
    try {
      return JSON.readTree(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()).body());
    } catch (IOException e) {
      return MissingNode.getInstance();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
