package io.plumbline.source.log;

import java.io.IOException;

/** A part of a log that cannot be read. The message says where and why, for the user. */
public final class Damage extends IOException {
  private static final long serialVersionUID = 1L;

  public Damage(String reason) {
    super(reason);
  }

  public static Damage cutOff(long atByte) {
    return new Damage("the file is cut off at byte " + atByte + "; all before that was read");
  }
}
