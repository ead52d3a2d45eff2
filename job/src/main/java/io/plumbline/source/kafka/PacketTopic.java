package io.plumbline.source.kafka;

import io.plumbline.schema.Packet;
import java.util.Map;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;

/**
 * The topic that a live job reads.
 *
 * @param start where a job with no saved state begins
 * @param stopsAtEnd whether it reads only what is there as it starts
 */
public record PacketTopic(
    ClientSettings client, String name, Start start, boolean stopsAtEnd, PacketDecoder decoder) {
  /** The ends of a topic. */
  public enum Start {
    EARLIEST,
    LATEST
  }

  /**
   * The group's offsets are committed for Kafka's own tools to show. Checkpoints hold the truth.
   */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "group.id", "plumbline",
          "isolation.level", "read_committed",
          "allow.auto.create.topics", "false",
          "partition.discovery.interval.ms", "30000");

  public KafkaSource<Packet> source() {
    KafkaSourceBuilder<Packet> source =
        KafkaSource.<Packet>builder()
            .setProperties(client.over(DEFAULTS))
            .setTopics(name)
            .setStartingOffsets(
                start == Start.LATEST ? OffsetsInitializer.latest() : OffsetsInitializer.earliest())
            .setDeserializer(decoder);
    return (stopsAtEnd ? source.setBounded(OffsetsInitializer.latest()) : source).build();
  }
}
