package io.plumbline.sample;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The few thousand points of a scan that are kept for matching it: from the scanner, along the
 * vehicle's axes, each with the time by which it followed the middle of the sweep.
 */
public final class ThinCloud {
  public static final int MAX_POINTS = 8192;
  public static final double MAX_RANGE_M = 75;

  private static final double UNIT_M = 0.0025;
  private static final double UNIT_S = 2e-5;
  private static final int WIDTH = 4;
  private static final int HEADER_BYTES = 4 * Integer.BYTES;

  /**
   * What the whole scan was like.
   *
   * @param returns its points beyond arm's length
   * @param near its points within that, as on a cover
   * @param clusters the separate things that stand on the ground
   * @param alongShare the share of their points that lie ahead or behind
   */
  public record Census(int returns, int near, int clusters, float alongShare) {}

  private final short[] values;
  private final Census census;

  private ThinCloud(short[] values, Census census) {
    this.values = values;
    this.census = census;
  }

  /** From x, y, z and time of each of the first {@code count} points. */
  public static ThinCloud of(float[] xyzt, int count, Census census) {
    short[] values = new short[WIDTH * count];
    for (int i = 0; i < values.length; i++) {
      double units = xyzt[i] * (i % WIDTH == 3 ? 1 / UNIT_S : 1 / UNIT_M);
      values[i] = (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(units)));
    }
    return new ThinCloud(values, census);
  }

  /** The inverse of {@link #toBytes}; null if there are too few to be a cloud. */
  public static @Nullable ThinCloud fromBytes(ByteBuffer saved) {
    ByteBuffer bytes = saved.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.remaining() < HEADER_BYTES) {
      return null;
    }
    Census census = new Census(bytes.getInt(), bytes.getInt(), bytes.getInt(), bytes.getFloat());
    short[] values =
        new short[WIDTH * Math.min(MAX_POINTS, bytes.remaining() / (WIDTH * Short.BYTES))];
    bytes.asShortBuffer().get(values);
    return new ThinCloud(values, census);
  }

  /** No bytes for no cloud. */
  public static ByteBuffer toBytes(@Nullable ThinCloud cloud) {
    if (cloud == null) {
      return ByteBuffer.allocate(0);
    }
    ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + Short.BYTES * cloud.values.length);
    Census census = cloud.census;
    bytes.order(ByteOrder.LITTLE_ENDIAN).putInt(census.returns()).putInt(census.near());
    bytes.putInt(census.clusters()).putFloat(census.alongShare());
    bytes.asShortBuffer().put(cloud.values);
    return bytes.rewind();
  }

  public int size() {
    return values.length / WIDTH;
  }

  public Census census() {
    return census;
  }

  /** x, y and z of each point, in another frame. */
  public float[] placed(Pose frameFromScanner) {
    Vec3 i = frameFromScanner.rotation().apply(Vec3.UNIT_X).times(UNIT_M);
    Vec3 j = frameFromScanner.rotation().apply(Vec3.UNIT_Y).times(UNIT_M);
    Vec3 k = frameFromScanner.rotation().apply(Vec3.UNIT_Z).times(UNIT_M);
    Vec3 t = frameFromScanner.translationM();
    float[] xyz = new float[3 * size()];
    for (int n = 0; n < size(); n++) {
      double x = values[WIDTH * n];
      double y = values[WIDTH * n + 1];
      double z = values[WIDTH * n + 2];
      xyz[3 * n] = (float) (i.x() * x + j.x() * y + k.x() * z + t.x());
      xyz[3 * n + 1] = (float) (i.y() * x + j.y() * y + k.y() * z + t.y());
      xyz[3 * n + 2] = (float) (i.z() * x + j.z() * y + k.z() * z + t.z());
    }
    return xyz;
  }

  /** The same scan, with its points in another frame. */
  public ThinCloud moved(Pose frameFromScanner) {
    float[] xyz = placed(frameFromScanner);
    float[] xyzt = new float[values.length];
    for (int n = 0; n < size(); n++) {
      System.arraycopy(xyz, 3 * n, xyzt, WIDTH * n, 3);
      xyzt[WIDTH * n + 3] = (float) (values[WIDTH * n + 3] * UNIT_S);
    }
    return of(xyzt, size(), census);
  }

  /** The scan as if taken in an instant, by a scanner that makes {@code step} in {@code stepS}. */
  public ThinCloud deskewed(Pose step, double stepS) {
    Vec3 turnRad = step.rotation().toAngleRad();
    Vec3 rateRadps = turnRad.times(1 / stepS);
    Vec3 velocityMps =
        Rotation.about(turnRad.times(-0.5)).apply(step.translationM()).times(1 / stepS);
    float[] xyzt = new float[values.length];
    for (int at = 0; at < values.length; at += WIDTH) {
      Vec3 p = new Vec3(values[at], values[at + 1], values[at + 2]).times(UNIT_M);
      double t = values[at + 3] * UNIT_S;
      // p' = p + t u + t^2 (w x u) / 2, where u = v + w x p
      Vec3 u = velocityMps.plus(rateRadps.cross(p));
      Vec3 moved = p.plus(u.plus(rateRadps.cross(u).times(t / 2)).times(t));
      xyzt[at] = (float) moved.x();
      xyzt[at + 1] = (float) moved.y();
      xyzt[at + 2] = (float) moved.z();
    }
    return of(xyzt, size(), census);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ThinCloud cloud
        && census.equals(cloud.census)
        && Arrays.equals(values, cloud.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
