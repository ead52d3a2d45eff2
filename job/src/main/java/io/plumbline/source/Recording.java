package io.plumbline.source;

import io.plumbline.schema.Packet;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One drive in any format, or several that share their files. */
public interface Recording extends Serializable {
  /** Gives the same packets every time, so that a count of them is a position. */
  interface Reader extends AutoCloseable {
    /** The next packet, or null after the one that ends the last drive. */
    @Nullable Packet next();

    long bytesRead();

    @Override
    void close();
  }

  /** Where it is kept. No two recordings of a job share this, and checkpoints hold it. */
  String source();

  /** How much there is to read. */
  long bytes();

  /** Text that changes when its packets would, as far as can be told without reading them. */
  String edition();

  Reader open();
}
