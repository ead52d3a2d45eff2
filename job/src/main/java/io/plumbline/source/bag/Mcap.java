package io.plumbline.source.bag;

import io.plumbline.source.Span;
import io.plumbline.source.log.Damage;
import io.plumbline.source.log.Input;
import io.plumbline.source.log.Text;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An MCAP file of version 0: records of an opcode, a length and contents. */
final class Mcap extends ChunkedBag {
  private static final int FOOTER = 0x02;
  private static final int SCHEMA = 0x03;
  private static final int CHANNEL = 0x04;
  private static final int MESSAGE = 0x05;
  private static final int CHUNK = 0x06;
  private static final int STATISTICS = 0x0B;
  private static final int DATA_END = 0x0F;

  /** A message's channel, sequence, log time and publish time. */
  private static final int MESSAGE_FIELD_BYTES = 22;

  private static final int FOOTER_BYTES = 20;
  private static final int MAX_NAME_BYTES = 255;

  private final Map<Integer, String> types = new HashMap<>();
  private final @Nullable Index index;

  /** Where the record ends whose chunk is being read: later versions may add fields to it. */
  private long chunkDataEnd = -1;

  private long chunkRecordEnd;

  Mcap(Path path) throws IOException {
    super(path, BagFormat.MCAP);
    index = file.isPacked() ? null : readSummary(path);
  }

  @Override
  public Optional<Index> index() {
    return Optional.ofNullable(index);
  }

  @Override
  @Nullable Message record(Input in, Predicate<Topic> wanted) throws IOException {
    if (in == file && file.position() == chunkDataEnd) {
      file.skip(chunkRecordEnd - chunkDataEnd);
    }
    long at = file.position();
    int opcode = (int) in.number(1);
    long length = in.number(8);
    switch (opcode) {
      case 0 -> throw new Damage("a record has no opcode");
      case MESSAGE -> {
        ByteBuffer fields = in.bytes(MESSAGE_FIELD_BYTES);
        long timeNs = fields.getLong(Short.BYTES + Integer.BYTES);
        return message(in, fields.getChar(), timeNs, length - MESSAGE_FIELD_BYTES, wanted);
      }
      case SCHEMA -> schema(in.bytes(length));
      case CHANNEL -> channel(in.bytes(length));
      case CHUNK -> chunk(in, at, length);
      case DATA_END, FOOTER -> {
        if (in != file || at < chunkDataEnd) {
          throw new Damage("the data end within a chunk");
        }
        in.skip(length);
        end();
      }
      default -> in.skip(length);
    }
    return null;
  }

  private void chunk(Input in, long at, long length) throws IOException {
    long end = in.position() + length;
    in.skip(2L * Long.BYTES); // the times of its first and last message
    long unpackedBytes = in.number(8);
    long crc = in.number(4);
    String compression = Text.name(in.bytes(Math.min(in.number(4), MAX_NAME_BYTES)));
    long packedBytes = in.number(8);
    // A recorder that streams a chunk out marks its lengths with all ones until it closes it.
    boolean open = length == -1;
    if (in != file || (!open && (packedBytes < 0 || packedBytes > end - in.position()))) {
      throw new Damage("a chunk's lengths are impossible");
    }
    chunkDataEnd = open ? -1 : in.position() + packedBytes;
    chunkRecordEnd = end;
    enterChunk(at, compression, open ? -1 : packedBytes, unpackedBytes, open ? 0 : crc);
  }

  private void schema(ByteBuffer fields) {
    types.putIfAbsent((int) fields.getChar(), string(fields));
  }

  private void channel(ByteBuffer fields) throws Damage {
    int id = fields.getChar();
    int schema = fields.getChar();
    String type = schema == 0 ? "" : types.getOrDefault(schema, "");
    define(id, new Topic(string(fields), type, string(fields)));
  }

  private static String string(ByteBuffer fields) {
    return Text.name(take(fields, fields.getInt()));
  }

  /** The summary may repeat the schemas and channels, and count each channel's messages. */
  private @Nullable Index readSummary(Path path) {
    try (Input end = Input.open(path);
        Input in = Input.open(path)) {
      long fieldsAt = end.size() - BagFormat.MCAP.magicBytes() - FOOTER_BYTES;
      long footerAt = fieldsAt - 1 - Long.BYTES;
      end.skip(footerAt);
      if (end.number(1) != FOOTER || end.number(8) != FOOTER_BYTES) {
        return null;
      }
      long summaryAt = end.number(8);
      in.skip(summaryAt == 0 ? footerAt : summaryAt);
      Map<Integer, ByteBuffer> channels = new LinkedHashMap<>();
      ByteBuffer statistics = null;
      while (in.position() < footerAt) {
        int opcode = (int) in.number(1);
        ByteBuffer fields = in.bytes(in.number(8));
        switch (opcode) {
          case SCHEMA -> schema(fields);
          case CHANNEL -> channels.put((int) fields.duplicate().getChar(), fields);
          case STATISTICS -> statistics = fields;
          default -> {}
        }
      }
      for (ByteBuffer fields : channels.values()) {
        int schema = fields.limit() < 4 ? 0 : fields.getChar(Short.BYTES);
        if (schema == 0 || types.containsKey(schema)) {
          channel(fields);
        }
      }
      return statistics == null ? null : counted(statistics);
    } catch (IOException | BufferUnderflowException e) {
      return null;
    }
  }

  private @Nullable Index counted(ByteBuffer statistics) {
    long total = statistics.getLong();
    take(statistics, Short.BYTES + 4 * Integer.BYTES); // the counts of other records
    Span span = Span.EMPTY.with(statistics.getLong() / 1e9).with(statistics.getLong() / 1e9);
    Map<Topic, Long> counts = new HashMap<>();
    for (ByteBuffer entries = take(statistics, statistics.getInt()); entries.hasRemaining(); ) {
      Topic topic = topics.get((long) entries.getChar());
      long count = entries.getLong();
      if (topic != null && count > 0) {
        counts.merge(topic, count, Long::sum);
        total -= count;
      }
    }
    return total == 0 && !counts.isEmpty() ? new Index(counts, span) : null;
  }
}
