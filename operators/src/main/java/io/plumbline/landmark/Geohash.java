package io.plumbline.landmark;

import io.plumbline.geo.Geodetic;

/**
 * Names a cell of at most 4.8 m by 4.8 m, so that an id survives a small move and other changes.
 */
final class Geohash {
  private static final String DIGITS = "0123456789bcdefghjkmnpqrstuvwxyz";
  private static final int LENGTH = 9;

  private Geohash() {}

  static String of(Geodetic place) {
    double[] shares = {(place.lonDeg() + 180) / 360, (place.latDeg() + 90) / 180};
    StringBuilder hash = new StringBuilder();
    int digit = 0;
    for (int bit = 0; bit < 5 * LENGTH; bit++) {
      int half = shares[bit % 2] >= 0.5 ? 1 : 0;
      shares[bit % 2] = 2 * shares[bit % 2] - half;
      digit = (2 * digit + half) % DIGITS.length();
      if (bit % 5 == 4) {
        hash.append(DIGITS.charAt(digit));
      }
    }
    return hash.toString();
  }
}
