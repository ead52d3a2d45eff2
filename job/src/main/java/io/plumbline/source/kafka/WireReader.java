package io.plumbline.source.kafka;

import io.plumbline.schema.Packet;
import io.plumbline.source.wire.Lengths;
import io.plumbline.source.wire.Wire;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;

/** Decodes {@link Wire} records. A failure leaves nothing behind that could spoil the next. */
final class WireReader {
  private static final int HEADER_BYTES = 10;

  private final Map<Long, SpecificDatumReader<Packet>> readers = new HashMap<>();

  /** Reads the released schemas, and these further ones. */
  WireReader(List<String> schemas) {
    Wire.RELEASED.forEach(this::learn);
    schemas.forEach(text -> learn(new Schema.Parser().parse(text)));
  }

  private void learn(Schema writer) {
    // A shared SpecificData would look for our classes in whichever job loaded it first.
    SpecificData data = new SpecificData(Packet.class.getClassLoader());
    readers.put(
        SchemaNormalization.parsingFingerprint64(writer),
        new SpecificDatumReader<>(writer, Packet.getClassSchema(), data));
  }

  /** The exception's message says what is wrong with the record. */
  Packet read(byte[] record) throws IOException {
    if (record.length < HEADER_BYTES || record[0] != (byte) 0xC3 || record[1] != 1) {
      throw new IOException("it is not in Avro's single-object encoding, which starts with C3 01");
    }
    long fingerprint = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
    SpecificDatumReader<Packet> reader = readers.get(fingerprint);
    if (reader == null) {
      throw new IOException(
          "its schema, with fingerprint %016x, is unknown; upgrade the job, or give it the schema with --schema"
              .formatted(fingerprint));
    }
    try {
      BinaryDecoder trial = body(record);
      Lengths.skip(reader.getSchema(), trial, record.length);
      if (!trial.isEnd()) {
        throw new IOException("it goes on after the end of the packet");
      }
      return reader.read(new Packet(), body(record));
    } catch (EOFException e) {
      throw new IOException("it is cut short, or a length in it is wrong", e);
    } catch (RuntimeException e) {
      throw new IOException("it does not follow its schema: " + e.getMessage(), e);
    }
  }

  private static BinaryDecoder body(byte[] record) {
    return DecoderFactory.get()
        .binaryDecoder(record, HEADER_BYTES, record.length - HEADER_BYTES, null);
  }
}
