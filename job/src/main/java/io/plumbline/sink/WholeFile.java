package io.plumbline.sink;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** A file that is written whole or not at all, so that no reader ever sees a part of it. */
public final class WholeFile {
  /** Fills the draft that then takes the file's place. */
  public interface Content<E extends Exception> {
    void writeTo(Path draft) throws IOException, E;
  }

  private final Path file;

  /** Refuses a path that cannot be written, with a hint at what it is for, and writes nothing. */
  public WholeFile(Path file, String hint) {
    this.file = file;
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + ": not a regular file; " + hint);
    }
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(file + ": " + folder + " is not a folder that can be written to");
    }
  }

  /** Makes its folder if need be, and follows a link. */
  public void write(Content<RuntimeException> content) {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();

      Path folder = target.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      replace(target, content);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** Replaces whatever has this name in a folder that exists. */
  public static <E extends Exception> void replace(Path target, Content<E> content)
      throws IOException, E {
    Path draft = target.resolveSibling(".plumbline-" + UUID.randomUUID() + ".tmp");
    try {
      content.writeTo(draft);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
