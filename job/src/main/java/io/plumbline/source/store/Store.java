package io.plumbline.source.store;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One bucket, or one cluster's file system. */
final class Store extends FileSystem {
  final String scheme;
  final String authority;
  final org.apache.flink.core.fs.FileSystem flink;

  Store(String scheme, String authority) throws IOException {
    this.scheme = scheme;
    this.authority = authority;
    this.flink = at("/").getFileSystem();
  }

  org.apache.flink.core.fs.Path at(String path) {
    return new org.apache.flink.core.fs.Path(scheme, authority.isEmpty() ? null : authority, path);
  }

  @Override
  public StorePath getPath(String first, String... more) {
    String text = first + "/" + String.join("/", more);
    List<String> names = Stream.of(text.split("/", -1)).filter(name -> !name.isEmpty()).toList();
    return new StorePath(this, first.startsWith("/"), names, null);
  }

  @Override
  public FileSystemProvider provider() {
    return StoreProvider.INSTANCE;
  }

  /** Flink owns the connections. */
  @Override
  public void close() {}

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public String getSeparator() {
    return "/";
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of(getPath("/"));
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of("basic");
  }

  @Override
  public PathMatcher getPathMatcher(String pattern) {
    throw new UnsupportedOperationException();
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException();
  }

  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException();
  }

  @Override
  public String toString() {
    return scheme + "://" + authority;
  }
}
