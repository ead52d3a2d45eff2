package io.plumbline.state;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Lays fields out for {@link Saved}, in one buffer that grows. */
final class Saver {
  private static final int HEADER_BYTES = 2 * Integer.BYTES + 1;

  private ByteBuffer bytes = ByteBuffer.allocate(8192).order(ByteOrder.LITTLE_ENDIAN);

  void number(String name, double value) {
    makeRoom(Double.BYTES);
    bytes.putInt(name.hashCode()).put(Saved.NUMBER).putDouble(value);
  }

  void numbers(String name, double[] values) {
    begin(name, Saved.NUMBERS, Double.BYTES * values.length);
    for (double value : values) {
      bytes.putDouble(value);
    }
  }

  void bytes(String name, byte kind, ByteBuffer value) {
    begin(name, kind, value.remaining());
    bytes.put(value.duplicate());
  }

  /** Returns what {@link #endPart} needs. */
  int beginPart(String name) {
    begin(name, Saved.PART, 0);
    return bytes.position();
  }

  void endPart(int start) {
    bytes.putInt(start - Integer.BYTES, bytes.position() - start);
  }

  Saved finish() {
    return new Saved(bytes.flip());
  }

  private void begin(String name, byte kind, int length) {
    makeRoom(length);
    bytes.putInt(name.hashCode()).put(kind).putInt(length);
  }

  private void makeRoom(int length) {
    if (bytes.remaining() < HEADER_BYTES + length) {
      int capacity = Math.max(2 * bytes.capacity(), bytes.position() + HEADER_BYTES + length);
      bytes = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(bytes.flip());
    }
  }
}
