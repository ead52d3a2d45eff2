package io.plumbline.source.bag;

import io.plumbline.source.Span;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One file of messages, read in the order in which they were written. */
public interface Bag extends Closeable {
  /** The most topics, or connections, that one file may have. */
  int MAX_TOPICS = 65_536;

  /**
   * A series of messages.
   *
   * @param type as the file spells it; empty if it names none
   * @param encoding such as ros1 or cdr
   */
  record Topic(String name, String type, String encoding) implements Serializable {}

  /**
   * One message, still encoded.
   *
   * @param timeNs when it was recorded, in Unix nanoseconds
   */
  record Message(Topic topic, long timeNs, ByteBuffer data) {}

  /** A file's own table of contents: its messages by topic, and when they were recorded. */
  record Index(Map<Topic, Long> counts, Span span) {}

  /** Empty if the file has none, as when its recorder was not stopped properly. */
  Optional<Index> index();

  /**
   * The next wanted message, or null at the end. Each message's topic is tested once.
   *
   * @throws IOException for a part that cannot be read; the next call goes on after it, or ends
   */
  @Nullable Message next(Predicate<Topic> wanted) throws IOException;

  /** The place of the last message or damaged part, counted from 1 among all of them. */
  long number();

  long bytesRead();

  @Override
  void close();
}
