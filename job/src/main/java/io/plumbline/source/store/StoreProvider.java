package io.plumbline.source.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.ReadOnlyFileSystemException;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.core.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** Lists, describes and opens a store's files through Flink. Readers need no more. */
final class StoreProvider extends FileSystemProvider {
  static final StoreProvider INSTANCE = new StoreProvider();

  private interface Request<T> {
    @Nullable T send(org.apache.flink.core.fs.FileSystem store, org.apache.flink.core.fs.Path path)
        throws IOException;
  }

  private record Listing(List<Path> entries) implements DirectoryStream<Path> {
    @Override
    public Iterator<Path> iterator() {
      return entries.iterator();
    }

    @Override
    public void close() {}
  }

  private StoreProvider() {}

  private static <T> T ask(StorePath path, Request<T> request) throws NoSuchFileException {
    T answer;
    try {
      answer = request.send(path.store().flink, path.forFlink());
    } catch (FileNotFoundException e) {
      answer = null;
    } catch (IOException | RuntimeException e) {
      throw new StoreFailure(path, e);
    }
    if (answer == null) {
      throw new NoSuchFileException(path.toString());
    }
    return answer;
  }

  private static FileStatus status(StorePath path) throws NoSuchFileException {
    FileStatus listed = path.listed();
    return listed != null ? listed : ask(path, (store, at) -> store.getFileStatus(at));
  }

  @Override
  public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
    StorePath file = (StorePath) path;
    return new StoreStream(file, ask(file, (store, at) -> store.open(at)));
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path path, DirectoryStream.Filter<? super Path> filter) throws IOException {
    StorePath folder = (StorePath) path;
    List<Path> entries = new ArrayList<>();
    FileStatus[] statuses = ask(folder, (store, at) -> store.listStatus(at));
    for (FileStatus status : statuses) {
      Path entry = folder.child(status);
      if (filter.accept(entry)) {
        entries.add(entry);
      }
    }
    return new Listing(entries);
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    return type.cast(new StoreAttributes(status((StorePath) path)));
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    status((StorePath) path);
  }

  @Override
  public boolean isSameFile(Path one, Path other) {
    return one.equals(other);
  }

  @Override
  public boolean isHidden(Path path) {
    return false;
  }

  @Override
  public String getScheme() {
    return "flink";
  }

  @Override
  public Path getPath(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> options) {
    throw new UnsupportedOperationException();
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileStore getFileStore(Path path) {
    throw new UnsupportedOperationException();
  }

  @Override
  public <V extends FileAttributeView> @Nullable V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    return null;
  }

  @Override
  public void createDirectory(Path path, FileAttribute<?>... attributes) {
    throw new ReadOnlyFileSystemException();
  }

  @Override
  public void delete(Path path) {
    throw new ReadOnlyFileSystemException();
  }

  @Override
  public void copy(Path from, Path to, CopyOption... options) {
    throw new ReadOnlyFileSystemException();
  }

  @Override
  public void move(Path from, Path to, CopyOption... options) {
    throw new ReadOnlyFileSystemException();
  }

  @Override
  public void setAttribute(Path path, String name, Object value, LinkOption... options) {
    throw new ReadOnlyFileSystemException();
  }
}
