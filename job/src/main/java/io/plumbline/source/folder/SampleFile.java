package io.plumbline.source.folder;

import io.plumbline.packet.PlanarRows;
import io.plumbline.packet.PoleRows;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.packet.Validation;
import io.plumbline.sample.Sample;
import io.plumbline.settings.LidarSettings;
import io.plumbline.source.Feed;
import io.plumbline.source.csv.BadRowException;
import io.plumbline.source.csv.CsvReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one stream's file as samples, in the file's order, for tools that work beside the job. */
public final class SampleFile implements AutoCloseable {
  private final StreamKind stream;
  private final CsvReader csv;
  private final RowParser parser;

  public SampleFile(Path file, StreamKind stream) {
    this.stream = stream;
    csv = RowParser.open(file, stream);
    parser = new RowParser(csv, stream, file.toString());
  }

  /**
   * Passes on every usable sample of a stream; none if the drive lacks it, or has it as point
   * clouds. Consecutive rows of one time make a scan.
   */
  public static void forEach(DriveFolder drive, StreamKind stream, Consumer<Sample> action) {
    double poleSdM = drive.inForce().get(LidarSettings.POLE_ACCURACY);
    List<Row> scan = new ArrayList<>();
    try (Feed feed = drive.feeds().get(stream)) {
      while (feed != null && !feed.hasEnded()) {
        for (Row row : feed.read(1_000).validRows()) {
          if (!scan.isEmpty() && scan.get(0).time() != row.time()) {
            action.accept(joined(scan, poleSdM));
            scan.clear();
          }
          if (stream == StreamKind.POLES || stream.isPlanar()) {
            scan.add(row);
          } else {
            action.accept(stream.sample(row.time(), row));
          }
        }
      }
    }
    if (!scan.isEmpty()) {
      action.accept(joined(scan, poleSdM));
    }
  }

  private static Sample joined(List<Row> rows, double poleSdM) {
    Row first = rows.get(0);
    return first.stream().isPlanar()
        ? PlanarRows.sample(first.stream(), first.time(), rows.stream().map(Row::values).toList())
        : PoleRows.scan(first.time(), rows, poleSdM);
  }

  /** The reader, which starts on the header. */
  public CsvReader csv() {
    return csv;
  }

  /** The present row's sample; null if the row is unreadable or impossible. */
  public @Nullable Sample sample() {
    try {
      Row row = parser.parse();
      return Validation.passes(row) ? stream.sample(row.time(), row) : null;
    } catch (BadRowException e) {
      return null;
    }
  }

  @Override
  public void close() {
    csv.close();
  }
}
