package io.plumbline.source.archive;

import io.plumbline.source.InputException;
import io.plumbline.source.store.Locations;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** An archive, as it was when the run began. */
record ArchiveFile(String source, long bytes, long modifiedMs) implements Serializable {
  static ArchiveFile at(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return new ArchiveFile(
          file.toString(), attributes.size(), attributes.lastModifiedTime().toMillis());
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  Path path() {
    return Locations.path(source);
  }

  /** A position counts packets, and would mean nothing in other contents. */
  ArchiveReader open() {
    if (at(path()).bytes != bytes) {
      throw changed();
    }
    return new ArchiveReader(path());
  }

  InputException changed() {
    return new InputException(source + ": the archive has changed since the run began");
  }
}
