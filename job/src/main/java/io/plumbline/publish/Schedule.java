package io.plumbline.publish;

import io.plumbline.schema.Packet;
import io.plumbline.source.Recording;
import org.jspecify.annotations.Nullable;

/** One recording's packets, in the order of sending. */
public interface Schedule extends AutoCloseable {
  /** A packet, and the second of the drive at which its last row is there to be sent. */
  record Due(double second, Packet packet) {}

  /** Null after the last. */
  @Nullable Due next();

  @Override
  default void close() {}

  /** The recording's own packets, all due at once. Their promises give a file run's results. */
  static Schedule flatOut(Recording recording) {
    Recording.Reader reader = recording.open();
    return new Schedule() {
      @Override
      public @Nullable Due next() {
        Packet packet = reader.next();
        return packet == null ? null : new Due(0, packet);
      }

      @Override
      public void close() {
        reader.close();
      }
    };
  }
}
