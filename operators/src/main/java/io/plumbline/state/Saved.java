package io.plumbline.state;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A component's saved fields, laid out as the schema SavedState describes. Fields are asked for in
 * the order in which they were saved, unless a release has changed it, so each search begins where
 * the last one ended.
 */
public final class Saved {
  static final byte NUMBER = 0;
  static final byte NUMBERS = 1;
  static final byte TEXT = 2;
  static final byte BYTES = 3;
  static final byte PART = 4;
  static final int ABSENT = -1;

  private static final int NAME_BYTES = Integer.BYTES + 1;

  final ByteBuffer bytes;
  private final int from;
  private final int to;
  private int next;

  public Saved(ByteBuffer bytes) {
    this(bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN), bytes.position(), bytes.limit());
  }

  private Saved(ByteBuffer bytes, int from, int to) {
    this.bytes = bytes;
    this.from = from;
    this.to = to;
    next = from;
  }

  public ByteBuffer toByteBuffer() {
    return bytes.slice(from, to - from);
  }

  public int size() {
    return to - from;
  }

  /** Null if there is none of this name. */
  public @Nullable Saved part(String name) {
    int at = find(name, PART);
    return at == ABSENT ? null : new Saved(bytes, at, at + length(at));
  }

  /** Where a field's value begins, or {@link #ABSENT}. */
  int find(String name, byte kind) {
    int at = search(next, to, name.hashCode(), kind);
    return at == ABSENT ? search(from, next, name.hashCode(), kind) : at;
  }

  /** Of the value that begins here, which is no single number. */
  int length(int at) {
    return bytes.getInt(at - Integer.BYTES);
  }

  private int search(int start, int end, int hash, byte kind) {
    int at = start;
    while (at < end) {
      byte found = bytes.get(at + Integer.BYTES);
      int value = at + NAME_BYTES + (found == NUMBER ? 0 : Integer.BYTES);
      int after = value + (found == NUMBER ? Double.BYTES : length(value));
      if (after < value || after > to) {
        throw new IllegalStateException("this saved state is damaged");
      }
      if (found == kind && bytes.getInt(at) == hash) {
        next = after;
        return value;
      }
      at = after;
    }
    return ABSENT;
  }
}
