package io.plumbline.source.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.geo.Vec3;
import java.nio.ByteBuffer;
import java.util.Locale;

/** Text out of a log, made fit to print and to store. */
public final class Text {
  private static final int MAX_LENGTH = 1_000;

  private Text() {}

  /** With no control characters, and of a bounded length. */
  public static String plain(String text) {
    String start = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text;
    return start.replaceAll("\\p{Cc}", "\uFFFD");
  }

  /** A name that takes up all that is left of the bytes. */
  public static String name(ByteBuffer bytes) {
    return plain(UTF_8.decode(bytes).toString());
  }

  /** As in "1,024 messages". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** As a setting takes it. */
  public static String vector(Vec3 v) {
    return String.format(Locale.ROOT, "[%.4f, %.4f, %.4f]", v.x(), v.y(), v.z())
        .replace("-0.0000", "0.0000");
  }
}
