package io.plumbline.source.store;

import java.io.IOException;
import java.io.InputStream;
import org.apache.flink.core.fs.FSDataInputStream;

/** A store's file. Skipping seeks, so that what is skipped is not fetched. */
final class StoreStream extends InputStream {
  private final StorePath path;
  private final FSDataInputStream in;

  StoreStream(StorePath path, FSDataInputStream in) {
    this.path = path;
    this.in = in;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) {
    try {
      return in.read(bytes, offset, length);
    } catch (IOException e) {
      throw new StoreFailure(path, e);
    }
  }

  @Override
  public long skip(long count) {
    try {
      in.seek(in.getPos() + count);
      return count;
    } catch (IOException e) {
      throw new StoreFailure(path, e);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
