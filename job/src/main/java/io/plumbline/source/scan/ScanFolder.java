package io.plumbline.source.scan;

import io.plumbline.source.Feed;
import io.plumbline.source.csv.IsoTime;
import io.plumbline.source.frame.Frame;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.source.store.Locations;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder with one scan a file, each named by its time. */
public record ScanFolder(String folder) implements Feed.Origin {
  private static final Pattern FINE_TIME =
      Pattern.compile("(?:.*[_-])?([1-9][0-9]{9})\\.?([0-9]{6}|[0-9]{9})");
  private static final String NO_TIME =
      "the name is not a time in Unix seconds, as in 1748851200.25.bin";

  public List<Path> files() {
    return FrameFeed.files(Locations.path(folder), ".bin", ".pcd");
  }

  @Override
  public Feed open() {
    return FrameFeed.open(Locations.path(folder), this::frames, new ScanFormat());
  }

  /** The scans in order of time. */
  public List<Frame> frames() {
    return files().stream()
        .map(file -> new Frame(file, time(file), NO_TIME))
        .sorted(Comparator.comparingDouble(Frame::time))
        .toList();
  }

  /**
   * The time that a scan's name gives; NaN if none. Ten digits of seconds end in the year 2286, so
   * that milliseconds are not taken for seconds. Drivers that write PCD also use a word, and then
   * 16 digits of microseconds or 19 of nanoseconds.
   */
  public static double time(Path file) {
    String name = FrameFeed.stem(file);
    Matcher fine = FINE_TIME.matcher(name);
    if (fine.matches() && FrameFeed.endsWith(file, ".pcd")) {
      return Double.parseDouble(fine.group(1) + "." + fine.group(2));
    }
    return name.matches("0*[0-9]{1,10}(\\.[0-9]+)?")
        ? Double.parseDouble(name)
        : IsoTime.parse(name);
  }
}
