package io.plumbline.source.kitti;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.FixType;
import io.plumbline.source.Feed.Batch;
import io.plumbline.source.frame.Frame;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.source.frame.NumberLines;
import java.nio.file.Path;
import java.util.List;

/**
 * A record of the OXTS unit, as oxts/dataformat.txt lists it, read as an IMU row or as a fix. Its
 * forward velocity comes out of the same filter as its position, so it is no wheel speed.
 */
record OxtsFormat(StreamKind stream) implements FrameFeed.Format {
  private static final int VALUES = 30;
  private static final int LAT = 0;
  private static final int LON = 1;
  private static final int ALT = 2;
  private static final int V_NORTH = 6;
  private static final int V_EAST = 7;
  private static final int V_UP = 10;
  private static final int POS_ACCURACY = 23;
  private static final int NUM_SATS = 26;
  private static final int POS_MODE = 27;

  /** The first of x, y and z in the vehicle's axes. The triple after each is levelled. */
  private static final int FORCE = 11;

  private static final int RATE = 17;

  @Override
  public int maxBytes(Path file) {
    return 65_536;
  }

  @Override
  public Batch parse(Frame frame, byte[] bytes) {
    double[] v = new double[VALUES];
    new NumberLines(bytes, 0).next(v);
    double[] values = stream == StreamKind.IMU ? imu(frame.time(), v) : fix(frame.time(), v);
    String source = frame.file().toString();
    return new Batch(source, List.of(new Row(stream, values, source, 0)), null, List.of());
  }

  private static double[] imu(double time, double[] v) {
    return new double[] {
      time, v[FORCE], v[FORCE + 1], v[FORCE + 2], v[RATE], v[RATE + 1], v[RATE + 2]
    };
  }

  private static double[] fix(double time, double[] v) {
    double sdM = v[POS_ACCURACY] < 0 ? Double.NaN : v[POS_ACCURACY];
    int type = StreamKind.FIX_CODES.indexOf(type((int) v[POS_MODE]));
    return new double[] {
      time,
      v[LAT],
      v[LON],
      v[ALT],
      sdM,
      sdM,
      Double.NaN,
      v[V_EAST],
      v[V_NORTH],
      v[V_UP],
      v[NUM_SATS],
      type
    };
  }

  /**
   * The modes of OxTS's NCOM format. Each kind has further codes for correction services,
   * post-processing and tight coupling. The unit has a position even when its receiver has none,
   * and -1 marks an interpolated one.
   */
  private static FixType type(int mode) {
    return switch (mode) {
      case 3, 13, 21, 26 -> FixType.SINGLE;
      case 4, 7, 8, 9, 14, 17, 18, 22, 27 -> FixType.DGPS;
      case 5, 15, 23, 28 -> FixType.RTK_FLOAT;
      case 6, 16, 24, 29 -> FixType.RTK_FIXED;
      default -> FixType.UNKNOWN;
    };
  }
}
