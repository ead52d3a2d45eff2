package io.plumbline.source.frame;

import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.LastStamps;
import io.plumbline.source.Span;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a stream's files one at a time. One that cannot be used costs only itself. */
public final class FrameFeed implements Feed {
  /** What the files hold. */
  public interface Format {
    /** A larger file is refused unread. */
    int maxBytes(Path file);

    /** May throw {@link BadFrameException}. */
    Batch parse(Frame frame, byte[] bytes);
  }

  private final String folder;
  private final List<Frame> frames;
  private final Format format;
  private int next;
  private long bytesRead;

  private FrameFeed(String folder, List<Frame> frames, Format format) {
    this.folder = folder;
    this.frames = frames;
    this.format = format;
  }

  /** If the listing fails, the stream is one reject that says why. */
  public static Feed open(Path folder, Supplier<List<Frame>> listing, Format format) {
    List<Frame> frames;
    try {
      frames = listing.get();
    } catch (InputException e) {
      frames = List.of(new Frame(folder, Double.NaN, String.valueOf(e.getMessage())));
    }
    return new FrameFeed(folder.toString(), frames, format);
  }

  /** A folder's entries with one of these endings, by name, without the hidden ones. */
  public static List<Path> files(Path folder, String... endings) {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .filter(file -> Stream.of(endings).anyMatch(ending -> endsWith(file, ending)))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.of(folder, e);
    } catch (UncheckedIOException e) {
      throw InputException.of(folder, new IOException(e.getMessage(), e));
    }
  }

  public static boolean endsWith(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** A file's name without its ending. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** The files' total size; one that cannot be read counts as empty. */
  public static long bytes(List<Path> files) {
    return files.stream().mapToLong(FrameFeed::size).sum();
  }

  private static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      return 0;
    }
  }

  @Override
  public Batch read(int maxRows) {
    if (hasEnded()) {
      return Batch.empty(folder);
    }
    Frame frame = frames.get(next++);
    String source = frame.file().toString();
    bytesRead += size(frame.file());
    if (Double.isNaN(frame.time())) {
      return Batch.rejected(source, "unreadable", frame.whyNoTime());
    }
    if (next > 1 && frames.get(next - 2).time() == frame.time()) {
      return Batch.rejected(
          source,
          "duplicate",
          "duplicate time: " + frames.get(next - 2).file().getFileName() + " has the same");
    }
    try {
      return format.parse(frame, bytes(frame.file(), format.maxBytes(frame.file())));
    } catch (BadFrameException e) {
      return Batch.rejected(source, e.kind, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return Batch.rejected(source, "unreadable", InputException.reason(e));
    }
  }

  private static byte[] bytes(Path file, int limit) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw BadFrameException.unreadable("not a regular file");
    }
    if (attributes.size() > limit) {
      throw BadFrameException.oversized(attributes.size(), limit, "bytes");
    }
    byte[] bytes = new byte[(int) attributes.size()];
    try (InputStream in = Files.newInputStream(file)) {
      if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
        throw BadFrameException.truncated("it shrank while it was read");
      }
    }
    return bytes;
  }

  @Override
  public boolean hasEnded() {
    return next == frames.size();
  }

  @Override
  public double finalStamp() {
    LastStamps last = new LastStamps();
    frames.stream().mapToDouble(Frame::time).filter(Double::isFinite).forEach(last::add);
    return last.median();
  }

  @Override
  public Span span() {
    return frames.stream().reduce(Span.EMPTY, (span, frame) -> span.with(frame.time()), Span::with);
  }

  @Override
  public long bytesRead() {
    return bytesRead;
  }
}
