package io.plumbline.packet;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.ThinCloud;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * A scan as rows of the poles stream: one for each pole, or one with no position if it has none.
 */
public final class PoleRows {
  /** The most rows that one scan may have. */
  public static final int MAX_ROWS = 256;

  public static final int X = 1;
  public static final int Y = 2;
  private static final int Z = 3;
  private static final int SD = 4;
  private static final int SEEN_AFTER = 5;
  private static final int POINTS = 6;
  private static final int INVALID_POINTS = 7;

  static final double DEFAULT_SD_M = Settings.DEFAULTS.get(LidarSettings.POLE_ACCURACY);

  private static final Pole NOTHING = new Pole(Vec3.ABSENT, Double.NaN, Double.NaN);

  private PoleRows() {}

  /**
   * The scan that valid rows of one time make. Neither their order nor a copy of one changes it.
   *
   * @param unstatedSdM for a row whose sd is absent or zero
   */
  public static PoleScan scan(double time, List<Row> rows, double unstatedSdM) {
    List<Pole> poles =
        rows.stream()
            .filter(row -> !sawNothing(row))
            .sorted(Comparator.comparing(Row::values, Arrays::compare))
            .map(row -> pole(row.values(), unstatedSdM))
            .distinct()
            .toList();
    int points = most(rows, POINTS);
    ThinCloud cloud =
        rows.stream().map(Row::cloud).filter(Objects::nonNull).findFirst().orElse(null);
    return new PoleScan(time, poles, points, Math.min(points, most(rows, INVALID_POINTS)), cloud);
  }

  /** The inverse of {@link #scan}. A scan is a whole file, so its rows have position 0. */
  public static List<Row> of(PoleScan scan, String source) {
    List<Row> rows = new ArrayList<>();
    for (Pole pole : scan.poles().isEmpty() ? List.of(NOTHING) : scan.poles()) {
      rows.add(
          new Row(
              StreamKind.POLES,
              values(scan, pole),
              source,
              0,
              rows.isEmpty() ? scan.cloud() : null));
    }
    return rows;
  }

  static boolean sawNothing(Row row) {
    return row.stream() == StreamKind.POLES
        && Double.isNaN(row.values()[X])
        && Double.isNaN(row.values()[Y]);
  }

  private static double[] values(PoleScan scan, Pole pole) {
    Vec3 at = pole.positionM();
    return new double[] {
      scan.time(),
      at.x(),
      at.y(),
      at.z(),
      pole.sdM(),
      pole.afterS(),
      scan.points(),
      scan.invalidPoints()
    };
  }

  /**
   * A vehicle's own detection holds at its stamp; one out of a cloud, at some time in the sweep.
   */
  private static Pole pole(double[] v, double unstatedSdM) {
    return new Pole(
        new Vec3(v[X], v[Y], orZero(v[Z])),
        v[SD] > 0 ? v[SD] : unstatedSdM,
        v[POINTS] > 0 ? v[SEEN_AFTER] : orZero(v[SEEN_AFTER]));
  }

  private static int most(List<Row> rows, int column) {
    return (int) rows.stream().mapToDouble(row -> orZero(row.values()[column])).max().orElse(0);
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
