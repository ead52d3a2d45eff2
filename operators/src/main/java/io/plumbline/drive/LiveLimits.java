package io.plumbline.drive;

import java.io.Serializable;

/**
 * What a live job allows its vehicles. The times are on the wall clock, since a drive's last
 * packet.
 *
 * @param silenceS after which its held samples are judged, and its silence is reported
 * @param endS after which it is ended, and its monitor freed
 * @param maxRateHz the most samples that a stream may have in a second of its own clock
 */
public record LiveLimits(double silenceS, double endS, int maxRateHz) implements Serializable {
  /** How long an ended drive's few hundred bytes are kept, so that it can still go on. */
  public static final double REMEMBER_S = 7 * 86_400;
}
