package io.plumbline.source.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/** A CSV file's first and last lines: enough for its header, and for the times that it spans. */
public final class Excerpt {
  private static final int END_BYTES = 16_384;

  private Excerpt() {}

  /** Reads nothing of the middle, however long the file is. */
  public static void copy(InputStream in, long size, Path target) throws IOException {
    byte[] head = in.readNBytes(2 * END_BYTES);
    int kept = head.length;
    while (kept > 0 && !isBreak(head[kept - 1])) {
      kept--;
    }
    if (size <= head.length + END_BYTES || kept == 0) {
      Files.write(target, head);
      Files.write(target, in.readNBytes(8 * END_BYTES), StandardOpenOption.APPEND);
      return;
    }
    in.skipNBytes(size - END_BYTES - head.length);
    byte[] tail = in.readNBytes(END_BYTES);
    int skipped = 0;
    while (skipped < tail.length && !isBreak(tail[skipped])) {
      skipped++;
    }
    // Joined at the byte of a line break, which also keeps UTF-16 in step.
    Files.write(target, Arrays.copyOf(head, kept - 1));
    Files.write(target, Arrays.copyOfRange(tail, skipped, tail.length), StandardOpenOption.APPEND);
  }

  private static boolean isBreak(byte value) {
    return value == '\n' || value == '\r';
  }
}
