package io.plumbline.testing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.sink.Database;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Incidents in a form that lets the topic's be compared with the table's. */
public final class Alerts {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Alerts() {}

  /** The last word on each incident. */
  public static List<String> latest(List<ConsumerRecord<String, String>> records) {
    Map<String, String> incidents = new HashMap<>();
    for (ConsumerRecord<String, String> record : records) {
      try {
        JsonNode alert = JSON.readTree(record.value());
        String name = record.key() + "|" + values(alert, "drive", "segment", "number");
        incidents.put(name, name + "|" + values(alert, "end_time", "sensor", "summary"));
      } catch (JsonProcessingException e) {
        throw new UncheckedIOException(e);
      }
    }
    return incidents.values().stream().sorted().toList();
  }

  public static List<String> inTable(Database database) {
    String columns = "vehicle, drive, segment, number, end_time, sensor, summary";
    return Contents.query(database, "SELECT " + columns + " FROM incidents").stream()
        .sorted()
        .toList();
  }

  private static String values(JsonNode alert, String... names) {
    return Stream.of(names).map(name -> alert.path(name).asText()).collect(Collectors.joining("|"));
  }
}
