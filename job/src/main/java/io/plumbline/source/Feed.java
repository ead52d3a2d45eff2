package io.plumbline.source;

import io.plumbline.packet.Row;
import io.plumbline.packet.Validation;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Reject;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stream of a recording, read a little at a time. What cannot be read becomes a reject. */
public interface Feed extends AutoCloseable {
  /** Where a stream is kept. */
  interface Origin extends Serializable {
    Feed open();

    /** Streams that lie in one file may share its reading with the drive's {@code others}. */
    default Feed openBeside(Collection<Feed> others) {
      return open();
    }
  }

  /**
   * Consecutive rows of one file, or one scan.
   *
   * @param rows not yet validated
   */
  record Batch(String source, List<Row> rows, @Nullable Cloud cloud, List<Reject> rejects) {
    /** A whole file that cannot be used. */
    public static Batch rejected(String source, String kind, String reason) {
      Reject reject = new Reject(source, 0L, kind, reason.replace('\0', '\uFFFD'), "");
      return new Batch(source, List.of(), null, List.of(reject));
    }

    public static Batch empty(String source) {
      return new Batch(source, List.of(), null, List.of());
    }

    public List<Row> validRows() {
      return rows.stream().filter(Validation::passes).toList();
    }
  }

  Batch read(int maxRows);

  boolean hasEnded();

  /** The stamp on which the stream ends, as {@link LastStamps} has it. */
  double finalStamp();

  /** The times that it covers. The default reads it all, and uses it up. */
  default Span span() {
    Span span = Span.EMPTY;
    while (!hasEnded()) {
      for (Row row : read(1_000).validRows()) {
        span = span.with(row.time());
      }
    }
    return span;
  }

  long bytesRead();

  @Override
  default void close() {}
}
