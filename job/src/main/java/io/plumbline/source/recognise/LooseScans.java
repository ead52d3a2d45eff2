package io.plumbline.source.recognise;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Cloud;
import io.plumbline.source.Feed;
import io.plumbline.source.frame.Frame;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.source.log.Log;
import io.plumbline.source.log.LogSurvey;
import io.plumbline.source.log.Text;
import io.plumbline.source.scan.ScanFolder;
import io.plumbline.source.scan.ScanFormat;
import io.plumbline.source.store.Locations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** PCD files that are in no drive's folder. */
record LooseScans(List<String> files) implements Log {
  /** The files of one folder that are named by their times are one recording. */
  static List<List<Path>> join(Collection<Path> files) {
    return files.stream()
        .sorted(Comparator.comparingDouble(ScanFolder::time))
        .collect(groupingBy(LooseScans::series, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .toList();
  }

  private static String series(Path file) {
    return Double.isNaN(ScanFolder.time(file))
        ? file.toString()
        : file.getParent() + "/" + FrameFeed.stem(file).replaceFirst("\\d[\\d.:TZ-]*$", "");
  }

  static LogSurvey survey(List<Path> files) {
    LooseScans scans = new LooseScans(files.stream().map(Path::toString).toList());
    List<String> notes = new ArrayList<>();
    try (Cursor cursor = scans.open(Set.of(StreamKind.POLES))) {
      Cloud first = requireNonNull(cursor.next()).batch().cloud();
      String points =
          first == null
              ? ""
              : ", with " + Text.count(first.getXyz().remaining() / (3 * Float.BYTES), "point");
      notes.add(
          "PCD: "
              + Text.count(files.size(), "scan")
              + points
              + (files.size() > 1 && first != null ? " in the first" : ""));
    }
    if (Double.isNaN(ScanFolder.time(files.get(0)))) {
      notes.add("its name gives no time, so it is stamped 0");
    }
    notes.add("scans are tested in a drive's folder: in lidar/, beside gnss.csv and imu.csv");
    return new LogSurvey(scans, Set.of(StreamKind.POLES), Map.of(), notes, List.of());
  }

  @Override
  public Cursor open(Set<StreamKind> wanted) {
    List<Frame> frames =
        files.stream()
            .map(Locations::path)
            .map(
                file ->
                    new Frame(
                        file, Double.isNaN(ScanFolder.time(file)) ? 0 : ScanFolder.time(file), ""))
            .toList();
    Feed feed = FrameFeed.open(frames.get(0).file(), () -> frames, new ScanFormat());
    return new Cursor() {
      @Override
      public @Nullable Item next() {
        return feed.hasEnded() ? null : new Item(StreamKind.POLES, feed.read(1));
      }

      @Override
      public long bytesRead() {
        return feed.bytesRead();
      }

      @Override
      public void close() {
        feed.close();
      }
    };
  }
}
