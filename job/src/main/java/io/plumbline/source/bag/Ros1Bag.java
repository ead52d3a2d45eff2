package io.plumbline.source.bag;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.plumbline.source.Span;
import io.plumbline.source.log.Damage;
import io.plumbline.source.log.Input;
import io.plumbline.source.log.Text;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A ROS 1 bag of format 2.0: records of a header of named fields, and data. */
final class Ros1Bag extends ChunkedBag {
  private static final int MESSAGE = 2;
  private static final int BAG_HEADER = 3;
  private static final int CHUNK_INDEX = 4;
  private static final int CHUNK = 5;
  private static final int CHUNK_INFO = 6;
  private static final int CONNECTION = 7;
  private static final int INDEX_ENTRY_BYTES = 12;
  private static final int MAX_HEADER_BYTES = 1 << 16;

  private final @Nullable Index index;
  private long indexAt;

  /** The fields of a record's header, or of a connection's data. */
  private record Header(Map<String, ByteBuffer> fields) {
    static Header read(Input in) throws IOException {
      long length = in.number(4);
      if (length > MAX_HEADER_BYTES) {
        throw new Damage("a record's header has an impossible length");
      }
      return of(in.bytes(length));
    }

    static Header of(ByteBuffer bytes) {
      Map<String, ByteBuffer> fields = new HashMap<>();
      while (bytes.hasRemaining()) {
        ByteBuffer field = take(bytes, bytes.getInt());
        StringBuilder name = new StringBuilder();
        for (byte next = field.get(); next != '='; next = field.get()) {
          name.append((char) next);
        }
        fields.put(name.toString(), field);
      }
      return new Header(fields);
    }

    ByteBuffer get(String name) throws Damage {
      ByteBuffer value = fields.get(name);
      if (value == null) {
        throw new Damage("a record lacks its field " + name);
      }
      return value.duplicate().order(LITTLE_ENDIAN);
    }

    long unsigned(String name) throws Damage {
      return Integer.toUnsignedLong(get(name).getInt());
    }

    /** Seconds, and then nanoseconds. */
    long timeNs(String name) throws Damage {
      long both = get(name).getLong();
      return (both & 0xFFFF_FFFFL) * 1_000_000_000 + (both >>> 32);
    }
  }

  Ros1Bag(Path path) throws IOException {
    super(path, BagFormat.ROS1);
    index = file.isPacked() ? null : readIndex(path);
  }

  @Override
  public Optional<Index> index() {
    return Optional.ofNullable(index);
  }

  @Override
  @Nullable Message record(Input in, Predicate<Topic> wanted) throws IOException {
    long at = file.position();
    if (at == indexAt && in == file) {
      end();
      return null;
    }
    Header header = Header.read(in);
    long length = in.number(4);
    switch (header.get("op").get()) {
      case MESSAGE -> {
        return message(in, header.unsigned("conn"), header.timeNs("time"), length, wanted);
      }
      case CONNECTION -> connect(header, in.bytes(length));
      case CHUNK -> {
        String compression = Text.name(header.get("compression"));
        // A recorder writes both sizes as zero, and fills them in when it closes the chunk.
        enterChunk(at, compression, length == 0 ? -1 : length, header.unsigned("size"), 0);
      }
      case BAG_HEADER -> {
        indexAt = header.get("index_pos").getLong();
        in.skip(length);
      }
      // Early recorders stated 20 bytes an entry here, and wrote 12.
      case CHUNK_INDEX -> in.skip(Math.min(length, INDEX_ENTRY_BYTES * header.unsigned("count")));
      default -> in.skip(length);
    }
    return null;
  }

  private void connect(Header header, ByteBuffer data) throws Damage {
    String type = Text.name(Header.of(data).get("type"));
    define(header.unsigned("conn"), new Topic(Text.name(header.get("topic")), type, "ros1"));
  }

  /** The connections once more, and then a count of each chunk's messages by connection. */
  private @Nullable Index readIndex(Path path) {
    Map<Topic, Long> counts = new HashMap<>();
    Span span = Span.EMPTY;
    try (Input in = Input.open(path)) {
      in.skip(BagFormat.ROS1.magicBytes());
      Header bag = Header.read(in);
      in.skip(bag.get("index_pos").getLong() - in.position());
      for (long i = bag.unsigned("conn_count"); i > 0; i--) {
        connect(Header.read(in), in.bytes(in.number(4)));
      }
      for (long i = bag.unsigned("chunk_count"); i > 0; i--) {
        Header chunk = Header.read(in);
        ByteBuffer entries = in.bytes(in.number(4));
        if (chunk.get("op").get() != CHUNK_INFO) {
          return null;
        }
        span = span.with(chunk.timeNs("start_time") / 1e9).with(chunk.timeNs("end_time") / 1e9);
        while (entries.hasRemaining()) {
          Topic topic = topics.get(Integer.toUnsignedLong(entries.getInt()));
          if (topic == null) {
            return null;
          }
          counts.merge(topic, Integer.toUnsignedLong(entries.getInt()), Long::sum);
        }
      }
      return counts.isEmpty() ? null : new Index(counts, span);
    } catch (IOException | BufferUnderflowException e) {
      return null;
    }
  }
}
