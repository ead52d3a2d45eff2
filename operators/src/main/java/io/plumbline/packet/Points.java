package io.plumbline.packet;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.schema.Cloud;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;

/** A cloud's finite points, from the scanner, turned to the vehicle's forward, left and up. */
final class Points {
  /** x, y and z of each of {@link #count} points, in metres. */
  final float[] xyz;

  /** Each point's time as the scanner gave it; empty if it gave none. */
  final double[] times;

  final int count;

  /** How many points were dropped as not finite. */
  final int invalid;

  Points(Cloud cloud, Rotation vehicleFromScanner) {
    FloatBuffer given = cloud.getXyz().duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    DoubleBuffer givenTimes =
        cloud.getPointTimes().duplicate().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    int total = given.remaining() / 3;
    xyz = new float[3 * total];
    times = new double[givenTimes.remaining() == total ? total : 0];
    given.get(xyz);
    Vec3 i = vehicleFromScanner.apply(Vec3.UNIT_X);
    Vec3 j = vehicleFromScanner.apply(Vec3.UNIT_Y);
    Vec3 k = vehicleFromScanner.apply(Vec3.UNIT_Z);
    int kept = 0;
    for (int n = 0; n < total; n++) {
      double x = xyz[3 * n];
      double y = xyz[3 * n + 1];
      double z = xyz[3 * n + 2];
      float forward = (float) (i.x() * x + j.x() * y + k.x() * z);
      float left = (float) (i.y() * x + j.y() * y + k.y() * z);
      float up = (float) (i.z() * x + j.z() * y + k.z() * z);
      if (Float.isFinite(forward) && Float.isFinite(left) && Float.isFinite(up)) {
        xyz[3 * kept] = forward;
        xyz[3 * kept + 1] = left;
        xyz[3 * kept + 2] = up;
        if (times.length > 0) {
          times[kept] = givenTimes.get(n);
        }
        kept++;
      }
    }
    count = kept;
    invalid = total - kept;
  }

  Vec3 at(int n) {
    return new Vec3(xyz[3 * n], xyz[3 * n + 1], xyz[3 * n + 2]);
  }
}
