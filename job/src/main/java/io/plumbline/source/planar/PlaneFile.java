package io.plumbline.source.planar;

import io.plumbline.packet.Column;
import io.plumbline.packet.PlanarRows;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.packet.Validation;
import io.plumbline.settings.GmmSettings;
import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.BadRowException;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.store.Locations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A plane map as a drive's stream. The file has no times, so all its rows take that of the drive's
 * first lines.
 */
public record PlaneFile(String source, double time) implements Feed.Origin {
  private static final List<Column> COLUMNS = StreamKind.PLANES.columns();
  private static final int FIRST_STAMPS = 40;
  private static final double STRAY_S = 10;

  /**
   * Reads the whole map, so that a bad one is refused before a job starts, and uses up {@code
   * lines}.
   */
  public static PlaneFile checked(Path file, Feed lines) {
    PlaneFile planes = new PlaneFile(file.toString(), firstStamp(lines));
    try {
      if (planes.rows().isEmpty()) {
        throw new InputException(file + ": it has no planes");
      }
    } catch (InputException e) {
      throw new InputException(GmmSettings.MAP.key() + ": " + e.getMessage(), e);
    }
    return planes;
  }

  /** The earliest of the first few that is no stray; 0 if there are none. */
  private static double firstStamp(Feed lines) {
    List<Double> stamps = new ArrayList<>();
    try (lines) {
      while (!lines.hasEnded() && stamps.size() < FIRST_STAMPS) {
        lines.read(FIRST_STAMPS).validRows().forEach(row -> stamps.add(row.time()));
      }
    }
    stamps.sort(null);
    return stamps.stream()
        .filter(stamp -> stamps.get(stamps.size() / 2) - stamp < STRAY_S)
        .findFirst()
        .orElse(0.0);
  }

  private List<Row> rows() {
    String[] required =
        COLUMNS.stream().skip(1).filter(Column::required).map(Column::name).toArray(String[]::new);
    List<Row> rows = new ArrayList<>();
    try (CsvReader csv = CsvReader.open(Locations.path(source), required)) {
      while (csv.next()) {
        String fault;
        try {
          rows.add(row(csv));
          fault = Validation.fault(rows.get(rows.size() - 1));
        } catch (BadRowException e) {
          fault = e.getMessage();
        }
        if (rows.size() > PlanarRows.MAX_PLANES) {
          fault =
              "a drive's map may have at most "
                  + PlanarRows.MAX_PLANES
                  + " planes; keep those near its route";
        }
        if (fault != null) {
          throw new InputException(source + ":" + csv.line() + ": " + fault);
        }
      }
    }
    return rows;
  }

  private Row row(CsvReader csv) {
    double[] values = new double[COLUMNS.size()];
    values[0] = time;
    for (int c = 1; c < values.length; c++) {
      int cell = csv.column(COLUMNS.get(c).name());
      values[c] = COLUMNS.get(c).required() ? csv.number(cell) : csv.optionalNumber(cell);
    }
    return new Row(StreamKind.PLANES, values, source, csv.line());
  }

  @Override
  public Feed open() {
    return new Feed() {
      private boolean ended;

      @Override
      public Batch read(int maxRows) {
        if (ended) {
          return Batch.empty(source);
        }
        ended = true;
        try {
          return new Batch(source, rows(), null, List.of());
        } catch (InputException e) {
          return Batch.rejected(source, "unreadable", String.valueOf(e.getMessage()));
        }
      }

      @Override
      public boolean hasEnded() {
        return ended;
      }

      @Override
      public double finalStamp() {
        return time;
      }

      @Override
      public long bytesRead() {
        return 0;
      }
    };
  }
}
