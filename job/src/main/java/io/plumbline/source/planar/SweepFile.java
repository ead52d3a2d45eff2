package io.plumbline.source.planar;

import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.LastStamps;
import io.plumbline.source.csv.BadRowException;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.scan.Sweep;
import io.plumbline.source.store.Locations;
import java.nio.file.Path;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The file scans2d.csv, which has one sweep of one scanner a row. */
public record SweepFile(String source) implements Feed.Origin {
  public static final String NAME = "scans2d.csv";

  private static final String[] REQUIRED = {"time", "angle_min", "angle_increment", "ranges"};
  private static final Pattern NO_RETURN = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");

  /** Refuses a file that lacks a column. */
  public static SweepFile checked(Path file) {
    CsvReader.open(file, REQUIRED).close();
    return new SweepFile(file.toString());
  }

  @Override
  public Feed open() {
    return new Reader();
  }

  /** A reader of such a file that has been asked for every column. */
  public static CsvReader table(Path file) {
    CsvReader csv = CsvReader.open(file, REQUIRED);
    List.of("scanner", "time_increment").forEach(csv::column);
    return csv;
  }

  /** The sweep of the row that a reader is on. It may throw {@link BadRowException}. */
  public static Sweep sweep(CsvReader csv) {
    double stepRad = csv.number(csv.column("angle_increment"));
    double stepS = csv.optionalNumber(csv.column("time_increment"));
    int ranges = csv.column("ranges");
    StringTokenizer words = new StringTokenizer(csv.key(ranges), " ");
    float[] rangesM = new float[words.countTokens()];
    for (int beam = 0; beam < rangesM.length; beam++) {
      String word = words.nextToken();
      rangesM[beam] =
          word.charAt(word.length() - 1) > '9' && NO_RETURN.matcher(word).matches()
              ? 0
              : (float) csv.number(ranges, word);
      if (Float.isNaN(rangesM[beam])) {
        throw new BadRowException(
            "range %d is not a number; separate the ranges by spaces".formatted(beam + 1));
      }
    }
    if (stepRad == 0 || Math.abs(stepRad) * (rangesM.length - 1) > 7) {
      throw new BadRowException(
          "angle_increment must be in radians, not 0, and the beams within one turn");
    }
    if (Math.abs(stepS) * rangesM.length > 1) {
      throw new BadRowException("time_increment must be in seconds, and the sweep within one");
    }
    return new Sweep(
        CsvReader.plainName(csv.text(csv.column("scanner"))),
        csv.time(csv.column("time")),
        csv.number(csv.column("angle_min")),
        stepRad,
        Double.isNaN(stepS) ? 0 : stepS,
        rangesM);
  }

  /** The stamps that can be read, without the cost of the ranges. */
  private void forEachStamp(DoubleConsumer action) {
    try (CsvReader csv = CsvReader.open(Locations.path(source), REQUIRED)) {
      while (csv.next()) {
        try {
          action.accept(csv.time(csv.column("time")));
        } catch (BadRowException e) {
          // The row is rejected when it is read.
        }
      }
    } catch (InputException e) {
      // So is the rest of the file.
    }
  }

  private final class Reader implements Feed {
    private @Nullable CsvReader csv;
    private boolean ended;

    @Override
    public Batch read(int maxRows) {
      try {
        if (csv == null) {
          csv = CsvReader.open(Locations.path(source), REQUIRED);
        }
        ended = ended || !csv.next();
        return ended ? Batch.empty(source) : parse(csv);
      } catch (InputException e) {
        ended = true;
        return Batch.rejected(
            source, "unreadable", "the rest of the file cannot be read: " + e.getMessage());
      }
    }

    private Batch parse(CsvReader csv) {
      try {
        return sweep(csv).batch(source, csv.line());
      } catch (BadRowException e) {
        return new Batch(source, List.of(), null, List.of(e.reject(source, csv)));
      }
    }

    @Override
    public boolean hasEnded() {
      return ended;
    }

    @Override
    public double finalStamp() {
      LastStamps last = new LastStamps();
      forEachStamp(last::add);
      return last.median();
    }

    @Override
    public long bytesRead() {
      return csv == null ? 0 : csv.bytesRead();
    }

    @Override
    public void close() {
      if (csv != null) {
        csv.close();
      }
    }
  }
}
