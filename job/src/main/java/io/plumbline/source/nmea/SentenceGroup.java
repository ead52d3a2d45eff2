package io.plumbline.source.nmea;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.FixType;
import java.util.List;

/** What the sentences of one moment say together. NaN is unknown. */
final class SentenceGroup {
  private static final double KNOT_MPS = 1852.0 / 3600;

  /** Receivers give no course at rest. */
  private static final double AT_REST_MPS = 0.1;

  /** The sentences with a position, from the least to the most telling. */
  private static final List<String> POSITIONS = List.of("GLL", "RMC", "GNS", "GGA");

  final double timeOfDayS;
  double day = Double.NaN;
  long line;
  FixType type = FixType.UNKNOWN;
  double latDeg = Double.NaN;
  double lonDeg = Double.NaN;
  double aboveSeaM = Double.NaN;

  /** How far sea level lies above the ellipsoid. */
  double separationM = Double.NaN;

  double satellites = Double.NaN;
  Vec3 sdEnuM = Vec3.ABSENT;
  Vec3 velocityEnuMps = Vec3.ABSENT;
  private int rank = -1;
  private boolean hasRmc;

  SentenceGroup(double timeOfDayS) {
    this.timeOfDayS = timeOfDayS;
  }

  /** The field that holds a sentence's time; 0 if it is not one to read, or has no time. */
  static int timeField(String type) {
    return switch (type) {
      case "GGA", "GNS", "RMC", "GST", "ZDA" -> 1;
      case "GLL" -> 5;
      default -> 0;
    };
  }

  /** Whether it says anything of the position, be it that there is none. */
  boolean speaksOfPosition() {
    return rank >= 0;
  }

  boolean hasFix() {
    return type != FixType.NONE && !Double.isNaN(latDeg + lonDeg);
  }

  void add(Sentence s, long number) {
    double date = s.day();
    switch (s.type()) {
      case "GGA" -> {
        FixType quality = quality(s.text(6));
        place(s, 2, quality, number, s.number(7), s.number(9), s.number(11));
      }
      case "GNS" -> place(s, 2, mode(s.text(6)), number, s.number(7), s.number(9), s.number(10));
      case "GLL" -> place(s, 1, status(s.text(6), s.text(7)), number);
      case "RMC" -> {
        Vec3 velocity = velocity(s.number(7), s.number(8));
        place(s, 3, status(s.text(2), s.text(12)), number);
        velocityEnuMps = s.text(2).equals("V") ? Vec3.ABSENT : velocity;
        hasRmc = true;
      }
      case "VTG" -> {
        if (!hasRmc && s.text(2).matches("T?") && !s.text(9).equals("N")) {
          velocityEnuMps = velocity(s.number(5), s.number(1));
        }
      }
      case "GST" -> sdEnuM = new Vec3(s.number(7), s.number(6), s.number(8));
      default -> {}
    }
    day = Double.isNaN(date) ? day : date;
  }

  private void place(Sentence s, int field, FixType its, long number) {
    place(s, field, its, number, Double.NaN, Double.NaN, Double.NaN);
  }

  private void place(
      Sentence s, int field, FixType its, long number, double count, double seaM, double geoidM) {
    double lat = s.degrees(field, "N", "S");
    double lon = s.degrees(field + 2, "E", "W");
    if (POSITIONS.indexOf(s.type()) > rank) {
      rank = POSITIONS.indexOf(s.type());
      line = number;
      type = its;
      latDeg = lat;
      lonDeg = lon;
      satellites = count;
      aboveSeaM = seaM;
      separationM = geoidM;
    }
  }

  /** The course runs clockwise from true north. */
  private static Vec3 velocity(double knots, double courseDeg) {
    double speedMps = knots * KNOT_MPS;
    if (Double.isNaN(courseDeg) && speedMps < AT_REST_MPS) {
      return new Vec3(0, 0, Double.NaN);
    }
    double courseRad = Math.toRadians(courseDeg);
    return new Vec3(speedMps * Math.sin(courseRad), speedMps * Math.cos(courseRad), Double.NaN);
  }

  /** 6 is dead reckoning and 7 was typed in, so neither comes from satellites. */
  private static FixType quality(String code) {
    return switch (code) {
      case "0", "6", "7" -> FixType.NONE;
      case "1", "3" -> FixType.SINGLE;
      case "2", "9" -> FixType.DGPS;
      case "4" -> FixType.RTK_FIXED;
      case "5" -> FixType.RTK_FLOAT;
      default -> FixType.UNKNOWN;
    };
  }

  private static FixType status(String status, String mode) {
    return status.equals("V") ? FixType.NONE : mode(mode);
  }

  /** A GNS has a letter for each system, and the best counts. */
  private static FixType mode(String letters) {
    if (letters.contains("R")) {
      return FixType.RTK_FIXED;
    }
    if (letters.contains("F")) {
      return FixType.RTK_FLOAT;
    }
    if (letters.contains("D")) {
      return FixType.DGPS;
    }
    if (letters.contains("A") || letters.contains("P")) {
      return FixType.SINGLE;
    }
    return letters.matches("[NEM]+") ? FixType.NONE : FixType.UNKNOWN;
  }
}
