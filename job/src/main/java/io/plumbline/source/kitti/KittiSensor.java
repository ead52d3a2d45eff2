package io.plumbline.source.kitti;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.plumbline.source.InputException;
import io.plumbline.source.csv.IsoTime;
import io.plumbline.source.frame.Frame;
import io.plumbline.source.frame.FrameFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** One sensor's folder: numbered files in data/, and a line of timestamps.txt for each number. */
record KittiSensor(Path folder) {
  private static final int MAX_TEXT_BYTES = 64 << 20;

  boolean exists() {
    return Files.isDirectory(folder.resolve("data"));
  }

  List<Path> files() {
    return FrameFeed.files(folder.resolve("data"), ".bin", ".txt");
  }

  /** The files that are there, by number. */
  List<Frame> frames() {
    double[] times = times("timestamps.txt");
    return files().stream()
        .sorted(Comparator.comparingInt(KittiSensor::number))
        .map(file -> frame(file, times))
        .toList();
  }

  /** A time for each line, read as UTC; NaN for a line that holds none. */
  double[] times(String name) {
    return lines(folder.resolve(name)).stream()
        .map(String::strip)
        .mapToDouble(IsoTime::parse)
        .toArray();
  }

  static List<String> lines(Path file) {
    try {
      if (Files.size(file) > MAX_TEXT_BYTES || !Files.isRegularFile(file)) {
        throw new InputException(file + ": not a regular file of at most 64 MiB");
      }
      return Files.readAllLines(file, ISO_8859_1);
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private static Frame frame(Path file, double[] times) {
    int number = number(file);
    if (number < 0) {
      return new Frame(file, Double.NaN, "the name is not a frame's number");
    }
    double time = number < times.length ? times[number] : Double.NaN;
    return new Frame(
        file, time, Double.isNaN(time) ? "timestamps.txt has no time at line " + (number + 1) : "");
  }

  private static int number(Path file) {
    String name = FrameFeed.stem(file);
    return name.matches("0*[0-9]{1,9}") ? Integer.parseInt(name) : -1;
  }
}
