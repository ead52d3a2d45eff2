package io.plumbline.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Writes fields as ROS 1 does, with no padding, or as CDR in either byte order. */
public final class Encoder {
  public enum Wire {
    ROS1,
    CDR,
    CDR_BIG_ENDIAN
  }

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Wire wire;

  Encoder(Wire wire) {
    this.wire = wire;
  }

  /** For the records of a container. */
  static Encoder plain() {
    return new Encoder(Wire.ROS1);
  }

  Encoder number(int bytes, long value) {
    while (wire != Wire.ROS1 && out.size() % bytes != 0) {
      out.write(0xAA);
    }
    for (int i = 0; i < bytes; i++) {
      out.write((int) (value >>> (8 * (wire == Wire.CDR_BIG_ENDIAN ? bytes - 1 - i : i))));
    }
    return this;
  }

  Encoder doubles(double... values) {
    Arrays.stream(values).forEach(value -> number(8, Double.doubleToLongBits(value)));
    return this;
  }

  Encoder floats(double... values) {
    Arrays.stream(values).forEach(value -> number(4, Float.floatToIntBits((float) value)));
    return this;
  }

  Encoder raw(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  Encoder raw(String text) {
    return raw(text.getBytes(ISO_8859_1));
  }

  Encoder sized(byte[] bytes) {
    return number(4, bytes.length).raw(bytes);
  }

  Encoder string(String text) {
    return sized((wire == Wire.ROS1 ? text : text + "\0").getBytes(UTF_8));
  }

  Encoder header(double time, String frame) {
    if (wire == Wire.ROS1) {
      number(4, 7);
    }
    return number(4, (long) time).number(4, Math.round(time % 1 * 1e9)).string(frame);
  }

  int size() {
    return out.size();
  }

  byte[] bytes() {
    byte[] prefix =
        wire == Wire.ROS1 ? new byte[0] : new byte[] {0, (byte) (wire == Wire.CDR ? 1 : 0), 0, 0};
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    whole.writeBytes(prefix);
    whole.writeBytes(out.toByteArray());
    return whole.toByteArray();
  }
}
