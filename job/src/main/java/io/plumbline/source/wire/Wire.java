package io.plumbline.source.wire;

import io.plumbline.schema.Packet;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;

/**
 * Packets in Avro's single-object encoding: C3 01, the writer's schema's fingerprint, and the data.
 * Every released schema is kept, so no registry is needed to read an old gateway.
 */
public final class Wire {
  /** Oldest first. */
  public static final List<Schema> RELEASED = load();

  private static final BinaryMessageEncoder<Packet> ENCODER =
      new BinaryMessageEncoder<>(SpecificData.get(), latestSchema());

  private Wire() {}

  /** The schema that this release writes. */
  public static Schema latestSchema() {
    return RELEASED.get(RELEASED.size() - 1);
  }

  public static byte[] encode(Packet packet) {
    try {
      return ENCODER.encode(packet).array();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text of a gateway's own schema, once it is known that a packet can be read from it. */
  public static String readSchema(Path file) {
    try {
      return writerSchema(file, Files.readString(file)).toString();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** The schema that a file gives as JSON, if a packet can be read from it. */
  public static Schema writerSchema(Path file, String json) {
    Schema schema;
    try {
      schema = new Schema.Parser().parse(json);
    } catch (AvroRuntimeException e) {
      throw new InputException(file + ": not an Avro schema in JSON: " + e.getMessage(), e);
    }
    List<String> faults =
        SchemaCompatibility.checkReaderWriterCompatibility(Packet.getClassSchema(), schema)
            .getResult()
            .getIncompatibilities()
            .stream()
            .map(fault -> fault.getMessage() + " (" + fault.getType() + ")")
            .toList();
    if (!faults.isEmpty()) {
      throw new InputException(
          file + ": a packet cannot be read from this schema: " + String.join(", ", faults));
    }
    return schema;
  }

  private static List<Schema> load() {
    List<Schema> schemas = new ArrayList<>();
    while (true) {
      String name = "wire/packet-" + (schemas.size() + 1) + ".avsc";
      try (InputStream text = Packet.class.getResourceAsStream(name)) {
        if (text == null) {
          return List.copyOf(schemas);
        }
        schemas.add(new Schema.Parser().parse(text));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
