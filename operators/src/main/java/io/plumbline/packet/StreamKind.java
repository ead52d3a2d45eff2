package io.plumbline.packet;

import static io.plumbline.packet.Column.optional;
import static io.plumbline.packet.Column.required;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The streams that the monitor reads, in the order that it takes samples of equal time. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum StreamKind {
  IMU(
      required("ax", 1000, "m/s2"),
      required("ay", 1000, "m/s2"),
      required("az", 1000, "m/s2"),
      required("gx", 500, "rad/s"),
      required("gy", 500, "rad/s"),
      required("gz", 500, "rad/s")),
  SPEED(required("speed", 350, "m/s")),
  MAG(
      required("mx", 1e9, "any unit"),
      required("my", 1e9, "any unit"),
      required("mz", 1e9, "any unit")),
  ATTITUDE(
      optional("roll", -7, 7, "rad"), optional("pitch", -7, 7, "rad"), required("yaw", 1e6, "rad")),
  RADAR(
      required("x", 100_000, "m"),
      required("y", 100_000, "m"),
      optional("z", -100_000, 100_000, "m"),
      optional("target", -1e18, 1e18, "a number")),
  POLES(
      required("x", 1000, "m"),
      required("y", 1000, "m"),
      optional("z", -1000, 1000, "m"),
      optional("sd", 0, 100, "m"),
      optional("seen_after", -1, 1, "s"),
      optional("scan_points", 0, 1e9, "points"),
      optional("scan_invalid_points", 0, 1e9, "points")),
  PLANES(
      required("lat", 90, "degrees"),
      required("lon", 180, "degrees"),
      new Column("height", true, -5_000, 100_000, "m"),
      required("a_east", 2000, "m"),
      required("a_north", 2000, "m"),
      required("a_up", 2000, "m"),
      required("b_east", 2000, "m"),
      required("b_north", 2000, "m"),
      required("b_up", 2000, "m"),
      optional("sd", 0, 10, "m")),
  START(
      required("lat", 90, "degrees"),
      required("lon", 180, "degrees"),
      new Column("height", true, -5_000, 100_000, "m"),
      optional("roll", -7, 7, "rad"),
      optional("pitch", -7, 7, "rad"),
      required("yaw", 7, "rad"),
      optional("speed", -350, 350, "m/s"),
      optional("sd", 0, 10, "m")),
  LINES(
      optional("scanner", 0, 0x1p32, "as a code"),
      required("bearing", 7, "rad"),
      new Column("range", true, 0, 1000, "m"),
      optional("along", -1000, 1000, "m"),
      optional("sd_bearing", 0, 1, "rad"),
      optional("sd_range", 0, 100, "m"),
      optional("seen_after", -1, 1, "s"),
      optional("seen_per_metre", -10, 10, "s/m")),
  ODOMETRY(
      new Column("duration", true, 1e-4, 60, "s"),
      required("x", 10_000, "m"),
      required("y", 10_000, "m"),
      optional("z", -10_000, 10_000, "m"),
      optional("roll", -7, 7, "rad"),
      optional("pitch", -7, 7, "rad"),
      optional("yaw", -7, 7, "rad"),
      optional("var_x", 0, Double.MAX_VALUE, "m2"),
      optional("var_y", 0, Double.MAX_VALUE, "m2"),
      optional("var_z", 0, Double.MAX_VALUE, "m2"),
      optional("cov_xy", -1e18, 1e18, "m2"),
      optional("cov_xz", -1e18, 1e18, "m2"),
      optional("cov_yz", -1e18, 1e18, "m2")),
  GNSS(
      required("lat", 90, "degrees"),
      required("lon", 180, "degrees"),
      new Column("height", true, -5_000, 100_000, "m"),
      optional("sd_east", 0, Double.MAX_VALUE, "m"),
      optional("sd_north", 0, Double.MAX_VALUE, "m"),
      optional("sd_up", 0, Double.MAX_VALUE, "m"),
      optional("v_east", -600, 600, "m/s"),
      optional("v_north", -600, 600, "m/s"),
      optional("v_up", -600, 600, "m/s"),
      optional("satellites", -1, 255, "satellites"),
      optional("fix", 0, 5, "as a code")),
  /** After the fixes, so that RAIM knows from the first epoch whether the drive has any. */
  PSEUDORANGES(
      new Column("sat", true, 1_000, 26_999, "as a code"),
      new Column("range", true, 100_000, 1e9, "m"),
      required("sat_x", 1e8, "m"),
      required("sat_y", 1e8, "m"),
      required("sat_z", 1e8, "m"),
      optional("cn0", 0, 100, "dB-Hz"));

  /** The fix types, each at the index that is its code in a packet. */
  public static final List<FixType> FIX_CODES =
      List.of(
          FixType.UNKNOWN,
          FixType.NONE,
          FixType.SINGLE,
          FixType.DGPS,
          FixType.RTK_FLOAT,
          FixType.RTK_FIXED);

  private static final Map<String, StreamKind> BY_LABEL =
      Arrays.stream(values()).collect(Collectors.toMap(StreamKind::label, kind -> kind));

  private final String label = name().toLowerCase(Locale.ROOT);
  private final List<Column> columns;

  StreamKind(Column... values) {
    columns = Stream.concat(Stream.of(Column.TIME), Arrays.stream(values)).toList();
  }

  public static Optional<StreamKind> labelled(String label) {
    return Optional.ofNullable(BY_LABEL.get(label));
  }

  /** The name in packets and messages, and of the stream's CSV file. */
  public String label() {
    return label;
  }

  /** The columns in the order of a {@link Row}'s values; the first is the time. */
  public List<Column> columns() {
    return columns;
  }

  /** Whether rows of one time are parts of one sample, and not duplicates. */
  public boolean sharesTimes() {
    return this == POLES
        || this == RADAR
        || this == PSEUDORANGES
        || this == LINES
        || this == PLANES;
  }

  /** The most rows that may share a time. */
  public int maxRows() {
    return this == PLANES
        ? PlanarRows.MAX_PLANES
        : this == LINES ? PlanarRows.MAX_LINES : PoleRows.MAX_ROWS;
  }

  /** Whether its samples are {@link io.plumbline.sample.PlanarSample}s. */
  public boolean isPlanar() {
    return this == PLANES || this == START || this == LINES;
  }

  /** The echoes that valid rows of one time hold. Neither their order nor a copy changes them. */
  public static RadarSample radar(double time, List<Row> rows) {
    return new RadarSample(
        time,
        rows.stream()
            .map(Row::values)
            .sorted(Arrays::compare)
            .map(v -> new RadarSample.Echo(Vec3.of(v, 1), v[4]))
            .distinct()
            .toList());
  }

  /** The sample that a valid row holds by itself, stamped with {@code time}. */
  public Sample sample(double time, Row row) {
    double[] v = row.values();
    return switch (this) {
      case IMU -> new ImuSample(time, Vec3.of(v, 1), Vec3.of(v, 4));
      case SPEED -> new SpeedSample(time, v[1]);
      case MAG -> new MagSample(time, Vec3.of(v, 1));
      case ATTITUDE -> new AttitudeSample(time, v[1], v[2], v[3]);
      case RADAR -> radar(time, List.of(row));
      case POLES -> PoleRows.scan(time, List.of(row), PoleRows.DEFAULT_SD_M);
      case PLANES, START, LINES -> PlanarRows.sample(this, time, List.of(v));
      case ODOMETRY -> OdometryRows.sample(time, v);
      case PSEUDORANGES -> RangeRows.epoch(time, List.of(v));
      case GNSS ->
          new Fix(
              time,
              new Geodetic(v[1], v[2], v[3]),
              Vec3.of(v, 4),
              Vec3.of(v, 7),
              Double.isNaN(v[10]) ? -1 : (int) v[10],
              Double.isNaN(v[11]) ? FixType.UNKNOWN : FIX_CODES.get((int) v[11]));
    };
  }
}
