package io.plumbline.source.store;

import java.io.IOException;
import java.net.URI;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.core.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * A path in a store. An absolute one prints as its URI.
 *
 * @param listed what its folder's listing said of it, which saves a request for each file
 */
record StorePath(Store store, boolean isAbsolute, List<String> names, @Nullable FileStatus listed)
    implements Path {

  org.apache.flink.core.fs.Path forFlink() {
    return store.at("/" + String.join("/", names));
  }

  StorePath child(FileStatus status) {
    return new StorePath(store, true, followedBy(List.of(status.getPath().getName())), status);
  }

  private StorePath with(boolean absolute, List<String> others) {
    return new StorePath(store, absolute, others, null);
  }

  private List<String> followedBy(List<String> more) {
    return Stream.concat(names.stream(), more.stream()).toList();
  }

  @Override
  public Store getFileSystem() {
    return store;
  }

  @Override
  public @Nullable Path getRoot() {
    return isAbsolute ? with(true, List.of()) : null;
  }

  @Override
  public @Nullable Path getFileName() {
    return names.isEmpty() ? null : getName(names.size() - 1);
  }

  @Override
  public @Nullable Path getParent() {
    return names.size() > (isAbsolute ? 0 : 1)
        ? with(isAbsolute, names.subList(0, names.size() - 1))
        : null;
  }

  @Override
  public int getNameCount() {
    return names.size();
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int begin, int end) {
    return with(false, names.subList(begin, end));
  }

  @Override
  public boolean startsWith(Path other) {
    int count = other.getNameCount();
    return count <= names.size() && with(isAbsolute, names.subList(0, count)).equals(other);
  }

  @Override
  public boolean endsWith(Path other) {
    int from = names.size() - other.getNameCount();
    return equals(other) || (from >= 0 && subpath(from, names.size()).equals(other));
  }

  @Override
  public StorePath normalize() {
    List<String> kept = new ArrayList<>();
    for (String name : names) {
      if (name.equals("..") && !kept.isEmpty()) {
        kept.remove(kept.size() - 1);
      } else if (!name.equals(".")) {
        kept.add(name);
      }
    }
    return kept.equals(names) ? this : with(isAbsolute, kept);
  }

  @Override
  public Path resolve(Path other) {
    return other.isAbsolute() ? other : with(isAbsolute, followedBy(((StorePath) other).names));
  }

  @Override
  public Path relativize(Path other) {
    if (!other.startsWith(this)) {
      throw new IllegalArgumentException(other + " is not under " + this);
    }
    return other.subpath(names.size(), other.getNameCount());
  }

  @Override
  public URI toUri() {
    return forFlink().toUri();
  }

  @Override
  public StorePath toAbsolutePath() {
    return isAbsolute ? this : with(true, names);
  }

  @Override
  public Path toRealPath(LinkOption... options) throws IOException {
    StorePath real = toAbsolutePath().normalize();
    store.provider().checkAccess(real);
    return real;
  }

  @Override
  public WatchKey register(WatchService by, WatchEvent.Kind<?>[] of, WatchEvent.Modifier... how) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int compareTo(Path other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StorePath path && toString().equals(path.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return (isAbsolute ? store + "/" : "") + String.join("/", names);
  }
}
