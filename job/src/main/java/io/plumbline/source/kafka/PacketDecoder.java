package io.plumbline.source.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.packet.Origins;
import io.plumbline.schema.Origin;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.source.wire.PacketRules;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Makes one packet of every record, and never fails. What cannot be used becomes a packet that
 * holds only a reject, with an empty drive if it cannot be told whose it is.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open first.
public final class PacketDecoder implements KafkaRecordDeserializationSchema<Packet> {
  private static final long serialVersionUID = 1L;
  private static final int PAYLOAD_BYTES = 500;
  private static final int MAX_REASON_LENGTH = 500;

  private final ArrayList<String> schemas;
  private final int maxBytes;
  private transient WireReader reader;
  private transient PacketRules rules;

  /** Reads records of up to {@code maxBytes}, in a released schema or one of {@code schemas}. */
  public PacketDecoder(List<String> schemas, int maxBytes) {
    this.schemas = new ArrayList<>(schemas);
    this.maxBytes = maxBytes;
  }

  @Override
  public void open(DeserializationSchema.@Nullable InitializationContext context) {
    reader = new WireReader(schemas);
    rules = new PacketRules();
  }

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Packet> out) {
    out.collect(decode(record));
  }

  Packet decode(ConsumerRecord<byte[], byte[]> record) {
    Origin origin =
        new Origin(record.topic() + "/" + record.partition(), record.offset(), record.timestamp());
    byte[] value = record.value() == null ? new byte[0] : record.value();
    if (value.length > maxBytes) {
      String reason =
          "it has %d bytes, and --max-record-bytes allows %d".formatted(value.length, maxBytes);
      return stray(sender(record), reject(origin, "oversized", reason, value));
    }
    Packet packet;
    try {
      packet = reader.read(value);
    } catch (IOException e) {
      return stray(sender(record), reject(origin, "unreadable", e.getMessage(), value));
    }
    String fault = rules.headerFault(packet);
    if (fault != null) {
      String vehicle =
          PacketRules.isName(packet.getVehicle()) ? packet.getVehicle() : sender(record);
      return stray(vehicle, reject(origin, "unreadable", fault, value));
    }
    packet.setOrigin(origin);
    fault = PacketRules.bodyFault(packet);
    if (fault != null) {
      empty(packet, reject(origin, "unreadable", fault, value));
    } else if (PacketRules.rows(packet) > PacketRules.MAX_ROWS) {
      String reason = "a packet may have at most " + PacketRules.MAX_ROWS + " rows";
      empty(packet, reject(origin, "oversized", reason, value));
    } else if (packet.getSource().isEmpty() || !packet.getPositions().hasRemaining()) {
      packet.setSource(Origins.ofRows(origin));
    }
    return packet;
  }

  /** The key should be the vehicle's name. */
  private static String sender(ConsumerRecord<byte[], byte[]> record) {
    String key = record.key() == null ? "" : new String(record.key(), UTF_8);
    return PacketRules.isName(key) ? key : "";
  }

  private static Reject reject(Origin origin, String kind, @Nullable String why, byte[] value) {
    String reason = "the record cannot be used: " + why;
    return Origins.reject(
        origin,
        kind,
        reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH)),
        HexFormat.of().formatHex(value, 0, Math.min(value.length, PAYLOAD_BYTES)));
  }

  private static Packet stray(String vehicle, Reject reject) {
    Packet packet = new Packet();
    packet.setVehicle(vehicle);
    packet.setDrive("");
    packet.setSettings(Map.of());
    empty(packet, reject);
    return packet;
  }

  /** The packet still counts as delivered, and may still end its drive. */
  private static void empty(Packet packet, Reject reject) {
    packet.setStream("");
    packet.setSource("");
    packet.setColumns(Map.of());
    packet.setPositions(ByteBuffer.allocate(0));
    packet.setCloud(null);
    packet.setRejects(List.of(reject));
  }

  @Override
  public TypeInformation<Packet> getProducedType() {
    return new AvroTypeInfo<>(Packet.class);
  }
}
