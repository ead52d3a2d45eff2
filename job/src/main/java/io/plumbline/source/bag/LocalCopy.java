package io.plumbline.source.bag;

import io.plumbline.source.log.Damage;
import io.plumbline.source.log.Input;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * An SQLite file in the form that SQLite needs: plain, local, and writable if a write-ahead log
 * holds its last rows. Any other is copied to a temporary folder.
 *
 * @param folder the temporary one; null if the file itself will do
 */
record LocalCopy(Path file, @Nullable Path folder) implements Closeable {
  private static final int BLOCK_BYTES = 1024;

  static LocalCopy of(Path file) throws IOException {
    Path wal = file.resolveSibling(file.getFileName() + "-wal");
    boolean hasWal = Files.isRegularFile(wal) && Files.size(wal) > 0;
    try (Input in = Input.open(file)) {
      if (!hasWal && !in.isPacked() && file.getFileSystem().equals(FileSystems.getDefault())) {
        return new LocalCopy(file, null);
      }
      Path folder = Files.createTempDirectory("plumbline-");
      LocalCopy copy = new LocalCopy(folder.resolve("bag"), folder);
      try {
        unpack(in, copy.file);
        if (hasWal) {
          Files.copy(wal, folder.resolve("bag-wal"));
        }
        return copy;
      } catch (IOException | RuntimeException e) {
        copy.close();
        throw e;
      }
    }
  }

  /** A packed file that is cut off gives a database that is cut off. */
  private static void unpack(Input in, Path to) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(to), 1 << 16)) {
      while (in.hasMore()) {
        ByteBuffer block = in.upTo(BLOCK_BYTES);
        out.write(block.array(), block.arrayOffset(), block.remaining());
      }
    } catch (Damage e) {
      if (String.valueOf(e.getMessage()).contains("the limit")) {
        throw e;
      }
    }
  }

  @Override
  public void close() {
    if (folder != null) {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }
}
