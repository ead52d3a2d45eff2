package io.plumbline.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Results;
import io.plumbline.source.kafka.ClientSettings;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Sends each incident to a topic as JSON, keyed by its vehicle, whenever it opens, changes or ends.
 * Delivery is at least once: a transaction would hold an alarm back until the next checkpoint.
 */
public final class IncidentTopic {
  private static final int VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  private IncidentTopic() {}

  public static void attach(DataStream<Results> results, ClientSettings settings, String topic) {
    KafkaSink<Tuple2<String, String>> sink =
        KafkaSink.<Tuple2<String, String>>builder()
            .setKafkaProducerConfig(settings.over(Map.of()))
            .setDeliveryGuarantee(DeliveryGuarantee.AT_LEAST_ONCE)
            .setRecordSerializer(
                (alert, context, time) ->
                    new ProducerRecord<>(topic, alert.f0.getBytes(UTF_8), alert.f1.getBytes(UTF_8)))
            .build();
    results
        .flatMap(
            IncidentTopic::alerts, Types.<Tuple2<String, String>>TUPLE(Types.STRING, Types.STRING))
        .name("pick incidents")
        .uid("pick-incidents")
        .sinkTo(sink)
        .name("alert")
        .uid("alert");
  }

  private static void alerts(Results results, Collector<Tuple2<String, String>> out)
      throws JsonProcessingException {
    for (Incident incident : results.getIncidents()) {
      Map<String, Object> alert = new LinkedHashMap<>();
      alert.put("version", VERSION);
      alert.put("vehicle", results.getVehicle());
      alert.put("drive", results.getDrive());
      for (Schema.Field field : incident.getSchema().getFields()) {
        Object value = incident.get(field.pos());
        alert.put(field.name(), value instanceof Double x && !Double.isFinite(x) ? null : value);
      }
      out.collect(Tuple2.of(results.getVehicle(), JSON.writeValueAsString(alert)));
    }
  }
}
