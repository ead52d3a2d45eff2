package io.plumbline.source.scan;

import io.plumbline.source.Feed;
import io.plumbline.source.frame.Frame;
import io.plumbline.source.frame.FrameFeed;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A folder of scans and nothing else, whose names may be times, frame numbers, or any text that
 * ends in a number.
 */
public record BareScans(Path folder) {
  private static final Pattern LAST_NUMBER =
      Pattern.compile("([0-9]{1,30}(?:\\.[0-9]{1,30})?)[^0-9]*$");

  /** Numbers that step by less than this are times, in seconds. */
  private static final double LONGEST_PERIOD_S = 0.9;

  /**
   * The folder itself, or the one in it where KITTI keeps scans; empty if neither holds several.
   */
  public static Optional<BareScans> in(Path input) {
    return Stream.of(input, input.resolve("velodyne"), input.resolve("data"))
        .filter(folder -> Files.isDirectory(folder) && !Files.isDirectory(input.resolve("lidar")))
        .map(BareScans::new)
        .filter(scans -> scans.files().size() > (scans.folder.equals(input) ? 0 : 1))
        .findFirst();
  }

  /** Where the names are not times, their usual step is taken to last {@code sweepS}. */
  public Feed open(double sweepS) {
    return FrameFeed.open(folder, () -> frames(sweepS), new ScanFormat());
  }

  private List<Path> files() {
    return FrameFeed.files(folder, ".bin", ".pcd");
  }

  private List<Frame> frames(double sweepS) {
    List<Path> files = files();
    List<Frame> named = new ScanFolder(folder.toString()).frames();
    if (!(usualStep(named) < LONGEST_PERIOD_S)) {
      boolean numbered =
          files.stream().mapToDouble(BareScans::number).filter(Double::isFinite).distinct().count()
              == files.size();
      List<Frame> counted =
          IntStream.range(0, files.size())
              .mapToObj(i -> new Frame(files.get(i), numbered ? number(files.get(i)) : i, ""))
              .sorted(Comparator.comparingDouble(Frame::time))
              .toList();
      double first = counted.get(0).time();
      double unitS = counted.size() > 1 ? sweepS / usualStep(counted) : 0;
      return counted.stream()
          .map(frame -> new Frame(frame.file(), (frame.time() - first) * unitS, ""))
          .toList();
    }
    return named;
  }

  private static double usualStep(List<Frame> frames) {
    double[] steps =
        IntStream.range(1, frames.size())
            .mapToDouble(i -> frames.get(i).time() - frames.get(i - 1).time())
            .sorted()
            .toArray();
    return steps.length == 0 ? Double.NaN : steps[(steps.length - 1) / 2];
  }

  private static double number(Path file) {
    Matcher last = LAST_NUMBER.matcher(FrameFeed.stem(file));
    return last.find() ? Double.parseDouble(last.group(1)) : Double.NaN;
  }
}
