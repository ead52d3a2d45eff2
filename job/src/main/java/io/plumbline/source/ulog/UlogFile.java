package io.plumbline.source.ulog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.plumbline.geo.Vec3;
import io.plumbline.source.log.Damage;
import io.plumbline.source.log.Input;
import io.plumbline.source.log.Text;
import java.io.Closeable;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The data messages of a ULog, in order. After damage it finds the next sound one. */
final class UlogFile implements Closeable {
  private static final int FILE_HEADER_BYTES = 16;
  private static final int HEADER_BYTES = 3;
  private static final int ID_BYTES = 2;
  private static final int MAX_PARAMETERS = 100_000;
  private static final int FLAG_BYTES = 40;
  private static final long DATA_APPENDED = 1;

  /**
   * One instance of a topic.
   *
   * @param name the topic's, followed by /1 and so on for any instance but the first
   */
  record Series(String topic, String name, Layout layout) {}

  /** One sample of a series. */
  record Data(Series series, ByteBuffer bytes) {
    double number(String field) {
      return series.layout.number(bytes, field);
    }

    Vec3 vector(String field) {
      return series.layout.vector(bytes, field);
    }
  }

  /** Each parameter's value at the start of the log. */
  final Map<String, Double> parameters = new HashMap<>();

  private final Input in;
  private final Formats formats = new Formats();
  private final Map<Integer, Optional<Series>> subscriptions = new HashMap<>();
  private final TreeSet<Long> appendedAt = new TreeSet<>();
  private boolean lost;
  private boolean ended;
  private long number;

  UlogFile(Path file) throws IOException {
    in = Input.open(file);
  }

  /**
   * Null at the end.
   *
   * @throws IOException for a part that cannot be read; the next call goes on after it, or ends
   */
  @Nullable Data next() throws IOException {
    Data data = null;
    try {
      while (data == null && !ended) {
        data = lost ? search() : message();
      }
    } catch (IOException e) {
      ended |= !lost;
      throw e;
    } finally {
      number++;
    }
    return data;
  }

  private @Nullable Data message() throws IOException {
    if (in.position() == 0) {
      in.skip(FILE_HEADER_BYTES);
    }
    long at = in.position();
    if (!in.hasMore()) {
      ended = true;
      return null;
    }
    // Data may have been appended to a log that stopped in the middle of a message.
    Long appended = appendedAt.higher(at);
    long room = appended == null ? Long.MAX_VALUE : appended - at;
    int size = room < HEADER_BYTES ? 0 : (int) in.number(2);
    if (HEADER_BYTES + size > room) {
      in.skip(at + room - in.position());
      return null;
    }
    int type = (int) in.number(1);
    if (type == 'D') {
      return data(at, size);
    }
    if (type < 'A' || type > 'Z') {
      throw damage(at);
    }
    try {
      define(type, in.bytes(size));
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw damage(at);
    }
    return null;
  }

  private @Nullable Data data(long at, int size) throws IOException {
    Optional<Series> series = subscriptions.get((int) in.number(ID_BYTES));
    if (series == null || size < ID_BYTES || (series.isPresent() && !fits(series.get(), size))) {
      throw damage(at);
    }
    ByteBuffer bytes = in.bytes(size - ID_BYTES);
    return series.map(each -> new Data(each, bytes)).orElse(null);
  }

  private static boolean fits(Series series, int size) {
    return size - ID_BYTES >= series.layout.loggedBytes()
        && size - ID_BYTES <= series.layout.bytes();
  }

  private Damage damage(long at) {
    lost = true;
    return new Damage("damaged at byte " + at + "; reading goes on at the next sound message");
  }

  /** Slides on until a size, a type and an id fit each other. */
  private @Nullable Data search() throws IOException {
    lost = false;
    long window = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      window = window >>> Byte.SIZE | (long) next << 32;
      if ((window >>> 16 & 0xFF) == 'D') {
        int size = (int) window & 0xFFFF;
        Series series =
            subscriptions.getOrDefault((int) (window >>> 24), Optional.empty()).orElse(null);
        if (series != null && fits(series, size)) {
          return new Data(series, in.bytes(size - ID_BYTES));
        }
      }
    }
    ended = true;
    return null;
  }

  private void define(int type, ByteBuffer body) throws Damage {
    switch (type) {
      case 'B' -> flags(body);
      case 'F' -> formats.define(ISO_8859_1.decode(body).toString());
      case 'A' -> {
        int instance = Byte.toUnsignedInt(body.get());
        int id = body.getChar();
        String topic = Text.name(body);
        String name = instance == 0 ? topic : topic + "/" + instance;
        subscriptions.putIfAbsent(
            id, formats.layout(topic).map(layout -> new Series(topic, name, layout)));
      }
      case 'P' -> {
        int keyBytes = Byte.toUnsignedInt(body.get());
        String key = Text.name(body.slice(1, keyBytes));
        double value =
            key.startsWith("float ")
                ? (double) body.getFloat(1 + keyBytes)
                : body.getInt(1 + keyBytes);
        if (parameters.size() < MAX_PARAMETERS) {
          parameters.putIfAbsent(key.substring(key.indexOf(' ') + 1), value);
        }
      }
      default -> {} // Text, dropouts, and whatever a later version adds.
    }
  }

  private void flags(ByteBuffer body) throws Damage {
    if (in.position() - body.remaining() != FILE_HEADER_BYTES + HEADER_BYTES) {
      return;
    }
    long incompatible = body.getLong(Long.BYTES);
    if ((incompatible & ~DATA_APPENDED) != 0) {
      throw new Damage("its flags say that it is of a later, incompatible kind of ULog");
    }
    for (int at = 2 * Long.BYTES; incompatible != 0 && at < FLAG_BYTES; at += Long.BYTES) {
      appendedAt.add(body.getLong(at));
    }
  }

  /** The place of the last data message or damaged part, counted from 1. */
  long number() {
    return number;
  }

  long bytesRead() {
    return Math.min(in.position(), in.size());
  }

  @Override
  public void close() {
    in.close();
  }
}
