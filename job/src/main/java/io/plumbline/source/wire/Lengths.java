package io.plumbline.source.wire;

import java.io.EOFException;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Checks that all that a record's lengths announce is there. Avro allocates first, so that one
 * damaged length would cost the whole task its heap.
 */
public final class Lengths {
  private static final int MAX_DEPTH = 32;

  private Lengths() {}

  /** Whether the bytes are exactly so many records. */
  public static boolean fit(Schema schema, byte[] bytes, long records) {
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, null);
    try {
      for (int i = within(records, bytes.length); i > 0; i--) {
        skip(schema, in, bytes.length);
      }
      return in.isEnd();
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  /** Passes over one record of at most {@code size} bytes, or fails as decoding it would. */
  public static void skip(Schema schema, BinaryDecoder in, int size) throws IOException {
    walk(schema, in, size, 0);
  }

  private static void walk(Schema schema, BinaryDecoder in, int size, int depth)
      throws IOException {
    if (depth > MAX_DEPTH) {
      throw new IOException("it is nested too deeply");
    }
    switch (schema.getType()) {
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          walk(field.schema(), in, size, depth + 1);
        }
      }
      case ARRAY, MAP -> {
        boolean map = schema.getType() == Schema.Type.MAP;
        for (long n = in.readArrayStart(); n != 0; n = in.arrayNext()) {
          for (int i = within(n, size); i > 0; i--) {
            if (map) {
              in.skipFixed(within(in.readLong(), size));
            }
            walk(map ? schema.getValueType() : schema.getElementType(), in, size, depth + 1);
          }
        }
      }
      case UNION -> walk(schema.getTypes().get(in.readIndex()), in, size, depth + 1);
      case STRING, BYTES -> in.skipFixed(within(in.readLong(), size));
      case FIXED -> in.skipFixed(schema.getFixedSize());
      case INT, LONG, ENUM -> in.readLong();
      case FLOAT -> in.readFloat();
      case DOUBLE -> in.readDouble();
      case BOOLEAN -> in.readBoolean();
      case NULL -> in.readNull();
    }
  }

  private static int within(long length, int size) throws EOFException {
    if (length < 0 || length > size) {
      throw new EOFException();
    }
    return (int) length;
  }
}
