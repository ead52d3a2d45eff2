package io.plumbline.geo;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.Stream;

/**
 * The time scales that sensors stamp in. A stamp counts seconds as Unix time does, but from the
 * calendar of its own scale, so it runs ahead of UTC by the leap seconds that the scale ignores.
 */
public enum TimeScale {
  UTC,
  GPS,
  TAI;

  public static final double WEEK_S = 604_800;

  /** A GPS satellite sends its week in ten bits. */
  public static final double ROLLOVER_S = 1024 * WEEK_S;

  /** 6 January 1980, when GPS time and UTC agreed. */
  private static final double GPS_START_S = 315_964_800;

  private static final double TAI_LESS_GPS_S = 19;

  /** The months at whose start UTC has fallen one more second behind GPS time (IERS Bulletin C). */
  private static final double[] LEAPS =
      Stream.of(
              "1981-07", "1982-07", "1983-07", "1985-07", "1988-01", "1990-01", "1991-01",
              "1992-07", "1993-07", "1994-07", "1996-01", "1997-07", "1999-01", "2006-01",
              "2009-01", "2012-07", "2015-07", "2017-01")
          .mapToDouble(
              month ->
                  (double)
                      LocalDate.parse(month + "-01").atStartOfDay().toEpochSecond(ZoneOffset.UTC))
          .toArray();

  /** The Unix time in UTC of a GPS week, counted from 1980, and the seconds into it. */
  public static double utcOfGpsWeek(double week, double secondsOfWeek) {
    return GPS.toUtc(GPS_START_S + week * WEEK_S + secondsOfWeek);
  }

  /** The Unix time in UTC of a stamp on this scale. */
  public double toUtc(double stamp) {
    return stamp - aheadOfUtcS(stamp);
  }

  /** How far this scale is ahead of UTC, when it reads {@code stamp}. */
  public double aheadOfUtcS(double stamp) {
    if (this == UTC) {
      return 0;
    }
    double baseS = this == TAI ? TAI_LESS_GPS_S : 0;
    int leaps = LEAPS.length;
    while (leaps > 0 && stamp - baseS - leaps < LEAPS[leaps - 1]) {
      leaps--;
    }
    return baseS + leaps;
  }
}
