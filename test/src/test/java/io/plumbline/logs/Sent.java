package io.plumbline.logs;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A ROS message on a topic, not yet encoded. */
public record Sent(String topic, String type, double time, Consumer<Encoder> fields) {
  public static final double T0 = 1_700_000_000;

  byte[] encoded(Encoder.Wire wire) {
    Encoder out = new Encoder(wire);
    fields.accept(out);
    return out.bytes();
  }

  Sent on(String other) {
    return new Sent(other, type, time, fields);
  }

  Sent recordedAt(double other) {
    return new Sent(topic, type, other, fields);
  }

  private static Sent stamped(
      String topic, String type, double time, String frame, Consumer<Encoder> rest) {
    return new Sent(topic, type, time, out -> rest.accept(out.header(time, frame)));
  }

  public static Sent imu(double time, Vec3 forceMps2, Vec3 rateRadps) {
    return imu(time, forceMps2, rateRadps, 0);
  }

  static Sent imu(double time, Vec3 forceMps2, Vec3 rateRadps, double rateVariance) {
    return stamped(
        "/imu",
        "sensor_msgs/Imu",
        time,
        "imu_link",
        out ->
            out.doubles(0, 0, 0, 1, -1)
                .doubles(new double[8])
                .doubles(rateRadps.toArray())
                .doubles(rateVariance)
                .doubles(new double[8])
                .doubles(forceMps2.toArray())
                .doubles(new double[9]));
  }

  public static Sent fix(
      double time, int status, Geodetic at, Vec3 varianceM2, int covarianceType) {
    return stamped(
        "/fix",
        "sensor_msgs/NavSatFix",
        time,
        "/gps",
        out ->
            out.number(1, status)
                .number(2, 1)
                .doubles(at.latDeg(), at.lonDeg(), at.heightM())
                .doubles(varianceM2.x(), 0, 0, 0, varianceM2.y(), 0, 0, 0, varianceM2.z())
                .number(1, covarianceType));
  }

  static Sent odometry(double time, Vec3 positionM, double yawRad, double speedMps) {
    return stamped(
        "/odom",
        "nav_msgs/Odometry",
        time,
        "odom",
        out ->
            out.string("base_link")
                .doubles(positionM.toArray())
                .doubles(0, 0, Math.sin(yawRad / 2), Math.cos(yawRad / 2))
                .doubles(new double[36])
                .doubles(speedMps)
                .doubles(new double[5 + 36]));
  }

  static Sent mag(double time, Vec3 field) {
    return stamped(
        "/mag",
        "sensor_msgs/MagneticField",
        time,
        "compass",
        out -> out.doubles(field.toArray()).doubles(new double[9]));
  }

  /** Beams a quarter turn apart, from straight ahead, of a scanner that sees from 0.5 to 20 m. */
  static Sent sweep(double time, String frame, double... rangesM) {
    return stamped(
        "/scan",
        "sensor_msgs/LaserScan",
        time,
        frame,
        out ->
            out.floats(0, 5, Math.PI / 2, 0.001, 0.1, 0.5, 20)
                .number(4, rangesM.length)
                .floats(rangesM)
                .number(4, 0));
  }

  /** A PointField's name, offset and datatype. */
  record Field(String name, int offset, int datatype) {}

  static Sent cloud(
      double time,
      int height,
      int width,
      List<Field> fields,
      ByteOrder order,
      int pointStep,
      int rowStep,
      byte[] data) {
    return stamped(
        "/points",
        "sensor_msgs/PointCloud2",
        time,
        "lidar",
        out -> {
          out.number(4, height).number(4, width).number(4, fields.size());
          fields.forEach(
              f -> out.string(f.name).number(4, f.offset).number(1, f.datatype).number(4, 1));
          out.number(1, order == BIG_ENDIAN ? 1 : 0).number(4, pointStep).number(4, rowStep);
          out.sized(data).number(1, 1);
        });
  }

  /** From x, y, z and intensity of each point. */
  public static Sent cloud(double time, float... xyzi) {
    ByteBuffer data = ByteBuffer.allocate(4 * xyzi.length).order(LITTLE_ENDIAN);
    data.asFloatBuffer().put(xyzi);
    List<Field> fields = List.of(new Field("x", 0, 7), new Field("y", 4, 7), new Field("z", 8, 7));
    return cloud(
        time, 1, xyzi.length / 4, fields, LITTLE_ENDIAN, 16, 4 * xyzi.length, data.array());
  }

  static Sent transform(String parent, String child, Vec3 shiftM, Rotation q) {
    return new Sent(
        "/tf_static",
        "tf2_msgs/TFMessage",
        T0,
        out ->
            out.number(4, 1)
                .header(T0, parent)
                .string(child)
                .doubles(shiftM.toArray())
                .doubles(q.x(), q.y(), q.z(), q.w()));
  }

  static Sent image(double time, int bytes) {
    return stamped(
        "/camera", "sensor_msgs/Image", time, "camera", out -> out.sized(new byte[bytes]));
  }

  /** Ten steps a second, each with one message of every type that is read, and an image. */
  static List<Sent> everything(int from, int to) {
    List<Sent> all = new ArrayList<>();
    for (int i = from; i < to; i++) {
      double time = T0 + i / 10.0;
      all.add(imu(time, new Vec3(i, 2, 9.8), new Vec3(0.1, 0.2, 0.3)));
      all.add(fix(time, 1, new Geodetic(48 + i * 1e-6, 11, 500), new Vec3(1, 4, 9), 2));
      all.add(odometry(time, new Vec3(i, 0, 0), 0, 1 + i));
      all.add(mag(time, new Vec3(i, -2, 3)));
      all.add(image(time, 33));
      all.add(cloud(time, i, 2, 3, 0, 4, 5, 6, 0));
      all.add(sweep(time, "laser", 1, 2));
    }
    return all;
  }
}
