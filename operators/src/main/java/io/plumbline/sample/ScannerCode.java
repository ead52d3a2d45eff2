package io.plumbline.sample;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** A 2D scanner's name as a number, since packets hold only doubles. */
public final class ScannerCode {
  /** The scanner of a vehicle that does not name it. */
  public static final long UNNAMED = -1;

  private static final Pattern NUMBER = Pattern.compile("0|[1-9][0-9]{0,8}");

  private ScannerCode() {}

  /** A whole number stands for itself, and any other name for the CRC-32 of its UTF-8. */
  public static long of(String name) {
    if (name.isEmpty()) {
      return UNNAMED;
    }
    if (NUMBER.matcher(name).matches()) {
      return Long.parseLong(name);
    }
    CRC32 crc = new CRC32();
    crc.update(name.getBytes(StandardCharsets.UTF_8));
    return crc.getValue();
  }
}
