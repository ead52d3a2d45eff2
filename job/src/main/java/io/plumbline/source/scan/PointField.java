package io.plumbline.source.scan;

import java.nio.ByteBuffer;

/**
 * One field of a point.
 *
 * @param type f, i or u
 * @param size how many bytes one of its numbers has
 * @param count how many numbers it has
 * @param index the place of its first number among the point's numbers
 * @param offset the same among the point's bytes
 */
public record PointField(String name, char type, int size, int count, int index, int offset) {
  /** The number at a place, in the bytes' own order. */
  public double read(ByteBuffer bytes, int at) {
    if (type == 'f') {
      return size == 4 ? bytes.getFloat(at) : bytes.getDouble(at);
    }
    long signed =
        switch (size) {
          case 1 -> bytes.get(at);
          case 2 -> bytes.getShort(at);
          case 4 -> bytes.getInt(at);
          default -> bytes.getLong(at);
        };
    return (double) signed + (type == 'u' && signed < 0 ? Math.scalb(1.0, 8 * size) : 0);
  }
}
