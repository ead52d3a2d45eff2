package io.plumbline.source.log;

import io.plumbline.packet.StreamKind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A log that is damaged before anything that it could give. All it gives is the reject. */
public record Wreck(String source, String reason) implements Log {
  /** A reject travels in a stream's packet, and any stream will do. */
  private static final StreamKind CARRIER = StreamKind.IMU;

  public LogSurvey survey(List<String> notes, List<String> unused) {
    return new LogSurvey(this, Set.of(CARRIER), Map.of(), notes, unused);
  }

  @Override
  public Cursor open(Set<StreamKind> wanted) {
    Deque<Item> items = new ArrayDeque<>(List.of(Item.rejected(CARRIER, source, 1, reason)));
    return new Cursor() {
      @Override
      public @Nullable Item next() {
        return items.poll();
      }

      @Override
      public long bytesRead() {
        return 0;
      }

      @Override
      public void close() {}
    };
  }
}
