package io.plumbline.words;

import java.util.Locale;

/** How settings, files and tables spell an enum's constant. */
public final class Label {
  private Label() {}

  /** GYRO_Z is gyro-z. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
