package io.plumbline.inputs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.plumbline.geo.Vec3;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** A scan of flat ground with two poles, by a scanner that turns clockwise from the rear. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is newly allocated.
record Yard(List<Vec3> points, List<Double> turns) {
  static final Vec3 LEFT_POLE = new Vec3(0, 8, 0);
  static final Vec3 RIGHT_POLE = new Vec3(6, -6, 0);
  static final Yard SCAN = scan();

  private static final double RADIUS_M = 0.12;
  private static final double HEIGHT_M = 1.8;

  private static Yard scan() {
    Yard yard = new Yard(new ArrayList<>(), new ArrayList<>());
    for (int column = 0; column < 1000; column++) {
      double turn = column / 1000.0;
      double azimuth = Math.PI - 2 * Math.PI * turn;
      Vec3 way = new Vec3(Math.cos(azimuth), Math.sin(azimuth), 0);
      for (int degrees = -15; degrees <= 15; degrees += 2) {
        double slope = Math.tan(Math.toRadians(degrees));
        double rangeM = slope < 0 ? -HEIGHT_M / slope : Double.POSITIVE_INFINITY;
        for (Vec3 pole : List.of(LEFT_POLE, RIGHT_POLE)) {
          double asideM = way.cross(pole).z();
          if (way.dot(pole) > 0 && Math.abs(asideM) < RADIUS_M) {
            rangeM =
                Math.min(rangeM, way.dot(pole) - Math.sqrt(RADIUS_M * RADIUS_M - asideM * asideM));
          }
        }
        if (rangeM < 60) {
          yard.points.add(way.plus(new Vec3(0, 0, slope)).times(rangeM));
          yard.turns.add(turn);
        }
      }
    }
    return yard;
  }

  Yard map(UnaryOperator<Vec3> change) {
    return new Yard(points.stream().map(change).toList(), turns);
  }

  byte[] bin() {
    ByteBuffer bytes = buffer(16 * points.size());
    for (Vec3 p : points) {
      bytes.putFloat((float) p.x()).putFloat((float) p.y()).putFloat((float) p.z()).putFloat(1);
    }
    return bytes.array();
  }

  /** With padding before x, a z of another size, and each point's time from its share of a turn. */
  byte[] pcd(String encoding, DoubleUnaryOperator time) {
    int count = points.size();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(
        """
        # .PCD v0.7
        VERSION 0.7
        FIELDS pad x y z time
        SIZE 1 4 4 8 8
        TYPE U F F F F
        COUNT 3 1 1 1 1
        WIDTH %d
        HEIGHT 1
        POINTS %d
        DATA %s
        """
            .formatted(count, count, encoding)
            .getBytes(US_ASCII));
    ByteBuffer body = buffer(27 * count);
    boolean byField = encoding.equals("binary_compressed");
    for (int n = 0; n < count; n++) {
      float x = (float) points.get(n).x();
      float y = (float) points.get(n).y();
      double z = (float) points.get(n).z();
      double t = time.applyAsDouble(turns.get(n));
      if (encoding.equals("ascii")) {
        file.writeBytes(("0 0 0 " + x + " " + y + "\t" + z + " " + t + "\r\n").getBytes(US_ASCII));
      }
      body.putFloat(byField ? 3 * count + 4 * n : 27 * n + 3, x);
      body.putFloat(byField ? 7 * count + 4 * n : 27 * n + 7, y);
      body.putDouble(byField ? 11 * count + 8 * n : 27 * n + 11, z);
      body.putDouble(byField ? 19 * count + 8 * n : 27 * n + 19, t);
    }
    if (!encoding.equals("ascii")) {
      file.writeBytes(byField ? asLzfLiterals(body.array()) : body.array());
    }
    return file.toByteArray();
  }

  private static byte[] asLzfLiterals(byte[] plain) {
    int packed = plain.length + (plain.length + 31) / 32;
    ByteBuffer bytes = buffer(8 + packed).putInt(packed).putInt(plain.length);
    for (int at = 0; at < plain.length; at += 32) {
      int run = Math.min(32, plain.length - at);
      bytes.put((byte) (run - 1)).put(plain, at, run);
    }
    return bytes.array();
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
