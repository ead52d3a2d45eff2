package io.plumbline.source.log;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Reject;
import io.plumbline.source.Feed.Batch;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file, or the parts of a split one, that holds one or more streams of a drive. */
public interface Log extends Serializable {
  /** What one message, or one damaged place, gives to a stream. */
  record Item(StreamKind stream, Batch batch) {
    public static Item of(Row row) {
      return new Item(row.stream(), new Batch(row.source(), List.of(row), null, List.of()));
    }

    public static Item rejected(StreamKind stream, String source, long position, String reason) {
      return rejected(stream, source, position, reason, "");
    }

    public static Item rejected(
        StreamKind stream, String source, long position, String reason, String payload) {
      String kind = reason.contains("the limit") ? "oversized" : "unreadable";
      Reject reject = new Reject(source, position, kind, Text.plain(reason), Text.plain(payload));
      return new Item(stream, new Batch(source, List.of(), null, List.of(reject)));
    }
  }

  /** One reading of the log. It never throws for what the log holds: that becomes a reject. */
  interface Cursor extends AutoCloseable {
    /** Null at the end. */
    @Nullable Item next();

    long bytesRead();

    @Override
    void close();
  }

  /** A stream's items are the same whichever others are wanted. Unwanted ones may come too. */
  Cursor open(Set<StreamKind> wanted);
}
