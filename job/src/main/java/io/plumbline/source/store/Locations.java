package io.plumbline.source.store;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.core.fs.UnsupportedFileSystemSchemeException;

/** Paths from text. A path's {@code toString} gives the same path again, on any machine. */
public final class Locations {
  private static final Pattern URI = Pattern.compile("(?s)([a-zA-Z][a-zA-Z0-9+.-]+)://([^/]*)(.*)");

  private Locations() {}

  /** A local path, or a URI of one of Flink's file systems. As in Flink, % is not an escape. */
  public static Path path(String location) {
    Matcher uri = URI.matcher(location);
    if (!uri.matches() || uri.group(1).equals("file")) {
      return local(location.replaceFirst("^file:(//(localhost)?)?(?=/)", ""));
    }
    if (uri.group(2).matches("(?s).*:.*@.*")) {
      throw new InputException(
          "a URI is kept in the tables and the logs, so it may hold no secret. Give that to the file system in Flink's configuration");
    }
    try {
      return new Store(uri.group(1), uri.group(2)).getPath("/" + uri.group(3));
    } catch (UnsupportedFileSystemSchemeException e) {
      throw new InputException(
          "%s: Flink has no file system for %s://. Put its plugin in a folder under FLINK_PLUGINS_DIR"
              .formatted(location, uri.group(1)),
          e);
    } catch (IOException | IllegalArgumentException e) {
      throw new StoreFailure(location, e);
    }
  }

  /** The same place for Flink's own interface, through which it can be written. */
  public static org.apache.flink.core.fs.Path forFlink(Path path) {
    return path instanceof StorePath remote
        ? remote.forFlink()
        : org.apache.flink.core.fs.Path.fromLocalFile(path.toAbsolutePath().toFile());
  }

  private static Path local(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException(text + ": " + e.getReason(), e);
    }
  }
}
