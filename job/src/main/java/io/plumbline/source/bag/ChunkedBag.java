package io.plumbline.source.bag;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.plumbline.source.InputException;
import io.plumbline.source.log.Compression;
import io.plumbline.source.log.Damage;
import io.plumbline.source.log.Input;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A file of records, some of them in chunks. It is read from the start and not through its index,
 * which a cut-off file lacks. Damage in a chunk costs that chunk at most.
 */
abstract class ChunkedBag implements Bag {
  final Map<Long, Topic> topics = new HashMap<>();
  final Input file;
  private final int magicBytes;
  private @Nullable Input chunk;
  private long chunkAt;

  /** Where the plain chunk ends whose records are being read straight from the file. */
  private long plainChunkEnd;

  /** Set while the chunk at hand is one that the end of the file cut off. */
  private @Nullable Damage afterChunk;

  private final Set<Long> unknownTopics = new HashSet<>();
  private boolean ended;
  private long number;

  /** Damage to one record, after which the next can be read. */
  private static final class Skipped extends IOException {
    private static final long serialVersionUID = 1L;

    Skipped(String reason) {
      super(reason);
    }
  }

  ChunkedBag(Path path, BagFormat format) throws IOException {
    file = Input.open(path);
    magicBytes = format.magicBytes();
  }

  /** Reads one record. Null unless it is a wanted message. At the last, it calls {@link #end}. */
  abstract @Nullable Message record(Input in, Predicate<Topic> wanted) throws IOException;

  @Override
  public final @Nullable Message next(Predicate<Topic> wanted) throws IOException {
    Message message = null;
    try {
      while (message == null && !ended) {
        message = step(wanted);
      }
    } catch (IOException e) {
      number++;
      throw e;
    }
    return message;
  }

  private @Nullable Message step(Predicate<Topic> wanted) throws IOException {
    Input in = chunk == null ? file : chunk;
    long at = file.position();
    try {
      if (at == 0) {
        file.skip(magicBytes);
      } else if (in.hasMore()) {
        return record(in, wanted);
      } else if (chunk != null) {
        leaveChunk(null);
      } else {
        throw Damage.cutOff(at);
      }
      return null;
    } catch (Skipped e) {
      throw e;
    } catch (IOException e) {
      throw recover(at, e);
    } catch (BufferUnderflowException e) {
      throw recover(at, new Damage("a record is shorter than its fields"));
    }
  }

  private IOException recover(long at, IOException cause) throws IOException {
    if (chunk != null) {
      leaveChunk(inChunk("its records are damaged, and the rest of them are lost"));
    }
    ended = true;
    if (at < plainChunkEnd && file.position() <= plainChunkEnd) {
      file.skip(plainChunkEnd - file.position());
      ended = false;
      return inChunk("its records are damaged from byte %d, and the rest are lost".formatted(at));
    }
    String reason = InputException.reason(cause);
    return reason.contains("cut off")
        ? cause
        : new Damage("the file cannot be read from byte %d on: %s".formatted(at, reason));
  }

  private void leaveChunk(@Nullable Damage found) throws Skipped {
    Damage damage = afterChunk == null ? found : afterChunk;
    ended = afterChunk != null;
    chunk = null;
    afterChunk = null;
    if (damage != null) {
      throw new Skipped(String.valueOf(damage.getMessage()));
    }
  }

  private Damage inChunk(String reason) {
    return new Damage("the chunk at byte %d: %s".formatted(chunkAt, reason));
  }

  final void end() {
    ended = true;
  }

  /**
   * Goes into the chunk whose data come next in the file.
   *
   * @param length -1 if it was never closed, and so runs to the end of the file
   * @param crc of its records; 0 for none
   */
  final void enterChunk(long at, String compression, long length, long statedBytes, long crc)
      throws IOException {
    if (chunk != null || at < plainChunkEnd) {
      throw new Damage("a chunk lies within a chunk");
    }
    chunkAt = at;
    boolean tooLarge = Math.max(length, statedBytes) > Compression.MAX_UNPACKED_BYTES;
    Compression method;
    try {
      method = Compression.named(compression);
    } catch (Damage e) {
      throw skipChunk(length, String.valueOf(e.getMessage()));
    }
    if (method == Compression.NONE && (crc == 0 || tooLarge)) {
      plainChunkEnd = file.position() + Math.max(0, length);
      return;
    }
    if (tooLarge) {
      throw skipChunk(length, Compression.tooLarge());
    }
    ByteBuffer packed = file.upTo(length < 0 ? Compression.MAX_UNPACKED_BYTES : (int) length);
    Compression.Unpacked records = method.unpack(packed);
    if (length < 0 || packed.remaining() < length) {
      afterChunk = Damage.cutOff(file.position());
    } else if (records.failure() != null) {
      throw skipChunk(0, records.failure());
    } else if (records.bytes().remaining() != statedBytes) {
      throw skipChunk(0, "it does not have the size that it states");
    } else if (crc != 0 && crc != checksum(records.bytes())) {
      throw skipChunk(0, "its checksum is wrong");
    }
    chunk = Input.of(records.bytes());
  }

  private Skipped skipChunk(long length, String reason) throws IOException {
    file.skip(length);
    return new Skipped(String.valueOf(inChunk(reason + ", so its messages are lost").getMessage()));
  }

  private static long checksum(ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes.duplicate());
    return crc.getValue();
  }

  /** Reads the data of a message if it is wanted, and passes over them if not. */
  final @Nullable Message message(
      Input in, long topicId, long timeNs, long length, Predicate<Topic> wanted)
      throws IOException {
    if (chunk == null && in.position() < plainChunkEnd && length > plainChunkEnd - in.position()) {
      throw new Damage("a message is longer than its chunk");
    }
    Topic topic = topics.get(topicId);
    if (topic != null && wanted.test(topic) && length <= Input.MAX_MESSAGE_BYTES) {
      Message message = new Message(topic, timeNs, in.bytes(length));
      number++;
      return message;
    }
    in.skip(length);
    if (topic == null && unknownTopics.size() < MAX_TOPICS && unknownTopics.add(topicId)) {
      throw new Skipped("the messages of topic number " + topicId + " have no definition");
    }
    if (topic != null && length > Input.MAX_MESSAGE_BYTES) {
      throw new Skipped("a message of %s is over the limit of 64 MiB".formatted(topic.name()));
    }
    number++;
    return null;
  }

  /** The first definition of a number holds. */
  final void define(long id, Topic topic) throws Damage {
    if (topics.size() >= MAX_TOPICS && !topics.containsKey(id)) {
      throw new Damage("it has more than the limit of " + MAX_TOPICS + " topics");
    }
    topics.putIfAbsent(id, topic);
  }

  /** So many of the bytes that are left, which are then passed over. */
  static ByteBuffer take(ByteBuffer bytes, int length) {
    if (length < 0 || length > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = bytes.slice(bytes.position(), length).order(LITTLE_ENDIAN);
    bytes.position(bytes.position() + length);
    return part;
  }

  @Override
  public final long number() {
    return number;
  }

  @Override
  public final long bytesRead() {
    return Math.min(file.position(), file.size());
  }

  @Override
  public final void close() {
    file.close();
  }
}
