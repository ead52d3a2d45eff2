package io.plumbline.source.bag;

import static java.nio.ByteOrder.BIG_ENDIAN;

import io.plumbline.source.log.Input;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Finds a ROS 2 bag's messages in the pages of its file. SQLite gives up at the first page that is
 * missing or damaged, though that page may only be the way to sound ones.
 *
 * <p>A recorder only appends, so the leaf pages of its table lie in the order of their rows.
 */
final class Db3Pages implements Closeable {
  private static final int HEADER_BYTES = 100;
  private static final int PAGE_SIZE_AT = 16;
  private static final int RESERVED_AT = 20;
  private static final int PAGE_COUNT_AT = 28;
  private static final int TABLE_LEAF = 0x0D;
  private static final int LEAF_HEADER_BYTES = 8;

  /** By serial type: null, six sizes of integer, a real, and the constants 0 and 1. */
  private static final int[] VALUE_BYTES = {0, 1, 2, 3, 4, 6, 8, -1, 0, 0};

  private static final int ONE = 9;
  private static final int EMPTY_BLOB = 12;

  /** A row of the table of messages. */
  record Stored(long id, long topicId, long timeNs, ByteBuffer data) {}

  private final RandomAccessFile file;
  private final int pageBytes;
  private final int usableBytes;
  private final long pages;
  private final boolean cutOff;
  private long pageNumber = 1;
  private ByteBuffer leaf = ByteBuffer.allocate(0);
  private int cells;
  private int cell;

  /** Each page belongs to one row, so a file cannot make the same pages be read over and over. */
  private long overflowPagesLeft;

  Db3Pages(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "r");
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    file.getChannel().read(header);
    int stated = header.getChar(PAGE_SIZE_AT);
    pageBytes = stated == 1 ? 1 << 16 : Math.max(512, stated);
    usableBytes = pageBytes - Byte.toUnsignedInt(header.get(RESERVED_AT));
    pages = file.length() / pageBytes;
    overflowPagesLeft = pages;
    cutOff =
        file.length() % pageBytes != 0
            || Integer.toUnsignedLong(header.getInt(PAGE_COUNT_AT)) > pages;
  }

  /** Whether the file is shorter than it says. */
  boolean isCutOff() {
    return cutOff;
  }

  /** The next row that is whole; null at the end. */
  @Nullable Stored next() throws IOException {
    while (cell < cells || nextLeaf()) {
      try {
        Stored row = row(leaf.position(leaf.getChar(LEAF_HEADER_BYTES + Short.BYTES * cell++)));
        if (row != null) {
          return row;
        }
      } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException e) {
        cells = 0;
      }
    }
    return null;
  }

  private boolean nextLeaf() throws IOException {
    cell = 0;
    cells = 0;
    while (cells == 0 && pageNumber < pages) {
      leaf = page(++pageNumber);
      cells = leaf.get(0) == TABLE_LEAF ? leaf.getChar(3) : 0;
    }
    return cells > 0;
  }

  /** Null unless it is a record of a null, two integers and a blob. */
  private @Nullable Stored row(ByteBuffer at) throws IOException {
    long length = varint(at);
    long id = varint(at);
    ByteBuffer payload = payload(at, length);
    if (payload == null) {
      return null;
    }
    long headerBytes = varint(payload);
    long[] types = {varint(payload), varint(payload), varint(payload), varint(payload)};
    if (payload.position() != headerBytes
        || types[0] != 0
        || !isInteger(types[1])
        || !isInteger(types[2])) {
      return null;
    }
    Stored row =
        new Stored(id, integer(payload, types[1]), integer(payload, types[2]), payload.slice());
    return types[3] == EMPTY_BLOB + 2L * payload.remaining() ? row : null;
  }

  /**
   * What does not fit in the leaf lies in a chain of pages, each beginning with the next's number.
   */
  private @Nullable ByteBuffer payload(ByteBuffer at, long length) throws IOException {
    int perPage = usableBytes - Integer.BYTES;
    int most = usableBytes - 35;
    if (length <= most) {
      return ChunkedBag.take(at, (int) length).order(BIG_ENDIAN);
    }
    if (length > Input.MAX_MESSAGE_BYTES || length > most + overflowPagesLeft * perPage) {
      return null;
    }
    int least = (usableBytes - 12) * 32 / 255 - 23;
    int even = least + (int) ((length - least) % perPage);
    overflowPagesLeft -= (length - least) / perPage;
    ByteBuffer payload = ByteBuffer.allocate((int) length);
    payload.put(ChunkedBag.take(at, even <= most ? even : least));
    for (long next = Integer.toUnsignedLong(at.getInt()); payload.hasRemaining(); ) {
      if (next < 2 || next > pages) {
        return null;
      }
      ByteBuffer page = page(next);
      next = Integer.toUnsignedLong(page.getInt());
      payload.put(ChunkedBag.take(page, Math.min(perPage, payload.remaining())));
    }
    return payload.flip();
  }

  private ByteBuffer page(long number) throws IOException {
    byte[] bytes = new byte[pageBytes];
    file.seek((number - 1) * pageBytes);
    file.readFully(bytes);
    return ByteBuffer.wrap(bytes);
  }

  private static boolean isInteger(long type) {
    return type > 0 && type < VALUE_BYTES.length && VALUE_BYTES[(int) type] >= 0;
  }

  private static long integer(ByteBuffer at, long type) {
    long value = type == ONE ? 1 : 0;
    for (int i = 0; i < VALUE_BYTES[(int) type]; i++) {
      value = i == 0 ? at.get() : value << Byte.SIZE | Byte.toUnsignedInt(at.get());
    }
    return value;
  }

  /** Seven bits a byte, the highest first, and all eight of a ninth. */
  private static long varint(ByteBuffer at) {
    long value = 0;
    for (int i = 0; i < 8; i++) {
      byte next = at.get();
      value = value << 7 | (next & 0x7F);
      if (next >= 0) {
        return value;
      }
    }
    return value << Byte.SIZE | Byte.toUnsignedInt(at.get());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
