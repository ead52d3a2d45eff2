package io.plumbline.e2e;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FSDataInputStreamWrapper;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystemFactory;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.local.LocalFileStatus;
import org.apache.flink.core.fs.local.LocalFileSystem;

/** A Flink file system that shows the local disk as bucket://fleet/, and that a test can upset. */
public final class Bucket extends LocalFileSystem {
  /** Hears of each read, and may delay or fail it. */
  interface Weather {
    void beforeRead(long offset) throws Exception;
  }

  static final Weather CALM = offset -> {};
  static volatile Weather weather = CALM;

  /** Flink finds it as a service. */
  public static final class Factory implements FileSystemFactory {
    @Override
    public String getScheme() {
      return "bucket";
    }

    @Override
    public FileSystem create(URI uri) {
      return new Bucket();
    }
  }

  static String uri(java.nio.file.Path local) {
    return "bucket://fleet" + local.toAbsolutePath();
  }

  @Override
  public boolean isDistributedFS() {
    return true;
  }

  /** As Hadoop's S3 client does. */
  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (exists(to)) {
      throw new IOException("destination file exists");
    }
    return super.rename(from, to);
  }

  @Override
  public FileStatus[] listStatus(Path folder) {
    File[] files = pathToFile(folder).listFiles();
    return files == null
        ? null
        : Arrays.stream(files).map(f -> new LocalFileStatus(f, this)).toArray(FileStatus[]::new);
  }

  @Override
  public FSDataInputStream open(Path file) throws IOException {
    return new FSDataInputStreamWrapper(super.open(file)) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
          weather.beforeRead(getPos());
        } catch (Exception e) {
          throw new IOException(e.getMessage(), e);
        }
        return super.read(bytes, offset, length);
      }
    };
  }
}
