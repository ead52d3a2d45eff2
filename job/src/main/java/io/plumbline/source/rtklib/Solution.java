package io.plumbline.source.rtklib;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.TimeScale;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.FixType;
import io.plumbline.source.log.FixRow;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One line of a solution file. What cannot be read throws {@link IllegalArgumentException}. */
final class Solution {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;/:]+");
  private static final Pattern NUMBER = Pattern.compile("(?i)[-+]?(\\d+\\.?\\d*(e[-+]?\\d+)?|nan)");
  private static final Pattern CALENDAR = Pattern.compile("\\s*\\d{4}/");
  private static final double GPS_START_S = 315_964_800;

  /** The columns after the position: quality, satellites, six deviations, age and ratio. */
  private static final int SD = 2;

  private static final int VELOCITY = 10;
  private static final int VELOCITY_SD = 13;

  private Solution() {}

  static double[] numbers(String text) {
    return SEPARATORS
        .splitAsStream(text.strip())
        .mapToDouble(
            word -> {
              if (!NUMBER.matcher(word).matches()) {
                throw new IllegalArgumentException("it holds something that is not a number");
              }
              return Character.isLetter(word.charAt(word.length() - 1))
                  ? Double.NaN
                  : Double.parseDouble(word);
            })
        .toArray();
  }

  /** From degrees, minutes and seconds. The degrees carry the sign, even if they are zero. */
  static double degrees(double[] v, int at) {
    return Math.copySign(Math.abs(v[at]) + v[at + 1] / 60 + v[at + 2] / 3600, v[at]);
  }

  /** The fix in a line, whose numbers are {@code v}. */
  static FixRow fix(String line, double[] v, Header header) {
    int at = CALENDAR.matcher(line).lookingAt() ? 6 : 2;
    int rest = at + (header.form == Header.Form.DEGREES_MINUTES_SECONDS ? 7 : 3);
    if (v.length <= rest) {
      throw new IllegalArgumentException("it lacks a time, a position or a quality");
    }
    double stamp = at == 2 ? GPS_START_S + v[0] * TimeScale.WEEK_S + v[1] : calendar(v);
    double[] after = new double[VELOCITY_SD + 3];
    Arrays.setAll(after, i -> rest + i < v.length ? v[rest + i] : Double.NaN);
    Geodetic place = place(v, at, header);
    Vec3 sd = Vec3.of(after, SD);
    // A solution that estimates no velocity writes zeros, with deviations of zero.
    boolean hasVelocity =
        Vec3.of(after, VELOCITY_SD).norm() > 0 || Vec3.of(after, VELOCITY).norm() > 0;
    Vec3 velocity = hasVelocity ? Vec3.of(after, VELOCITY) : Vec3.ABSENT;
    if (header.form == Header.Form.ECEF) {
      sd = enuDeviations(after, place.ecefFromEnu());
      velocity = place.ecefFromEnu().inverse().apply(velocity);
    } else if (header.form != Header.Form.BASELINE) { // North comes first.
      sd = new Vec3(sd.y(), sd.x(), sd.z());
      velocity = new Vec3(velocity.y(), velocity.x(), velocity.z());
    }
    return new FixRow(header.toUtc(stamp), type(after[0]))
        .position(place.latDeg(), place.lonDeg(), place.heightM())
        .sd(sd)
        .velocity(velocity)
        .satellites(after[1]);
  }

  private static double calendar(double[] v) {
    try {
      LocalDateTime minute =
          LocalDateTime.of((int) v[0], (int) v[1], (int) v[2], (int) v[3], (int) v[4]);
      return (double) minute.toEpochSecond(ZoneOffset.UTC) + v[5];
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("its date or time is impossible", e);
    }
  }

  private static Geodetic place(double[] v, int at, Header header) {
    return switch (header.form) {
      case DEGREES -> new Geodetic(v[at], v[at + 1], v[at + 2]);
      case DEGREES_MINUTES_SECONDS -> new Geodetic(degrees(v, at), degrees(v, at + 3), v[at + 6]);
      case ECEF -> Geodetic.fromEcef(Vec3.of(v, at));
      case BASELINE -> {
        Geodetic base = header.base;
        if (base == null) {
          throw new IllegalArgumentException("it is a baseline, and the header has no ref pos");
        }
        yield Geodetic.fromEcef(base.toEcef().plus(base.ecefFromEnu().apply(Vec3.of(v, at))));
      }
    };
  }

  /** sqrt(u' C u) for each axis u. The file has xx, yy, zz, xy, yz and zx of C as signed roots. */
  private static Vec3 enuDeviations(double[] after, Rotation ecefFromEnu) {
    double[] c = Arrays.stream(after, SD, SD + 6).map(root -> root * Math.abs(root)).toArray();
    return Vec3.of(
        Stream.of(Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z)
            .map(ecefFromEnu::apply)
            .mapToDouble(
                u ->
                    u.squared().dot(Vec3.of(c, 0))
                        + 2 * u.times(new Vec3(u.y(), u.z(), u.x())).dot(Vec3.of(c, 3)))
            .map(Math::sqrt)
            .toArray(),
        0);
  }

  /** 3 is SBAS; 6 is PPP, which has no type of ours; 7 is dead reckoning. */
  private static FixType type(double quality) {
    return switch (Double.isNaN(quality) ? -1 : (int) quality) {
      case 0, 7 -> FixType.NONE;
      case 1 -> FixType.RTK_FIXED;
      case 2 -> FixType.RTK_FLOAT;
      case 3, 4 -> FixType.DGPS;
      case 5 -> FixType.SINGLE;
      default -> FixType.UNKNOWN;
    };
  }
}
