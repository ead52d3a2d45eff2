package io.plumbline.source.archive;

import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.settings.Layers;
import io.plumbline.source.Backlog;
import io.plumbline.source.Recording;
import io.plumbline.source.search.Search;
import io.plumbline.source.search.Selection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;

/** Archives as another program would write them, and what a run reads from them. */
final class Dumps {
  static final double START = 1_700_000_000;

  /** It lacks most of our fields, and has one of its own. */
  private static final Schema SCHEMA =
      new Schema.Parser()
          .parse(
              """
              {"type": "record", "name": "Packet", "namespace": "io.plumbline.schema", "fields": [
                {"name": "firmware", "type": "string", "default": "7.1"},
                {"name": "vehicle", "type": "string"},
                {"name": "drive", "type": "string", "default": "am"},
                {"name": "stream", "type": "string", "default": "speed"},
                {"name": "sequence", "type": "long"},
                {"name": "columns", "type": {"type": "map", "values": "bytes"}}]}""");

  private Dumps() {}

  /** One wheel speed, so many seconds after the start. */
  static GenericRecord packet(String vehicle, long sequence, double seconds) {
    return new GenericRecordBuilder(SCHEMA)
        .set("vehicle", vehicle)
        .set("sequence", sequence)
        .set("columns", Map.of("time", column(START + seconds), "speed", column(3)))
        .build();
  }

  static Path write(Path file, GenericRecord... packets) throws IOException {
    return write(file, "null", Map.of(), packets);
  }

  /** Each packet has a block to itself. */
  static Path write(Path file, String codec, Map<String, String> header, GenericRecord... packets)
      throws IOException {
    Schema schema = packets[0].getSchema();
    try (DataFileWriter<GenericRecord> out = new DataFileWriter<>(new GenericDatumWriter<>())) {
      header.forEach(out::setMeta);
      out.setCodec(CodecFactory.fromString(codec)).create(schema, file.toFile());
      for (GenericRecord packet : packets) {
        out.append(packet);
        out.sync();
      }
    }
    return file;
  }

  static Backlog find(Path input, Selection selection) {
    return Search.find(List.of(input.toString()), Layers.NONE, selection);
  }

  static List<Packet> read(Path input) {
    return read(find(input, Selection.ALL));
  }

  static List<Packet> read(Backlog backlog) {
    List<Packet> packets = new ArrayList<>();
    for (Recording recording : backlog.recordings()) {
      try (Recording.Reader reader = recording.open()) {
        for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
          packets.add(packet);
        }
      }
    }
    return packets;
  }

  static List<Row> rows(List<Packet> packets, String vehicle) {
    return packets.stream()
        .filter(packet -> packet.getVehicle().equals(vehicle))
        .flatMap(packet -> Packets.rows(packet).stream())
        .toList();
  }

  static List<Integer> seconds(List<Packet> packets, String vehicle) {
    return rows(packets, vehicle).stream().map(row -> (int) (row.time() - START)).toList();
  }

  static List<Reject> rejects(List<Packet> packets) {
    return packets.stream().flatMap(packet -> packet.getRejects().stream()).toList();
  }

  static boolean endsDrive(Packet packet) {
    return packet.getReplay() != null && packet.getReplay().getOpenStreams().isEmpty();
  }

  private static ByteBuffer column(double value) {
    return ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(value).flip();
  }
}
