package io.plumbline.source.rtklib;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.TimeScale;
import io.plumbline.geo.Vec3;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the comment lines of a solution file say about its columns. Without any, RTKLIB's defaults.
 */
final class Header {
  /** How positions are given. */
  enum Form {
    DEGREES("latitude(deg)"),
    DEGREES_MINUTES_SECONDS("latitude(d'\")"),
    ECEF("x-ecef(m)"),
    BASELINE("e-baseline(m)");

    final String title;

    Form(String title) {
      this.title = title;
    }
  }

  private static final Pattern SCALE = Pattern.compile("^%\\s*(GPST|UTC|JST)\\b");
  private static final double JST_LEAD_S = 9 * 3600;

  Form form = Form.DEGREES;
  String scale = "GPST";
  boolean hasTitles;
  boolean aboveSea;
  boolean tokyoDatum;

  /** The base station, which baselines start from. */
  @Nullable Geodetic base;

  static Optional<Form> formIn(String line) {
    return SCALE.matcher(line).find()
        ? Stream.of(Form.values()).filter(each -> line.contains(each.title)).findFirst()
        : Optional.empty();
  }

  void add(String line) {
    Matcher named = SCALE.matcher(line);
    Optional<Form> titled = formIn(line);
    if (named.find() && titled.isPresent()) {
      scale = named.group(1);
      form = titled.get();
      hasTitles = true;
    } else if (line.contains("lat/lon/height=")) {
      aboveSea = line.contains("/geodetic");
      tokyoDatum = line.contains("=Tokyo");
    } else if (line.matches("%\\s*ref pos\\s*:.*")) {
      base = place(line.substring(line.indexOf(':') + 1));
    }
  }

  private static @Nullable Geodetic place(String text) {
    try {
      double[] v = Solution.numbers(text);
      if (v.length == 7) {
        return new Geodetic(Solution.degrees(v, 0), Solution.degrees(v, 3), v[6]);
      }
      if (v.length != 3) {
        return null;
      }
      return Math.abs(v[0]) + Math.abs(v[1]) > 90 + 360
          ? Geodetic.fromEcef(Vec3.of(v, 0))
          : new Geodetic(v[0], v[1], v[2]);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** From a stamp that counts as Unix time does, on the file's own scale. */
  double toUtc(double stamp) {
    return switch (scale) {
      case "GPST" -> TimeScale.GPS.toUtc(stamp);
      case "JST" -> stamp - JST_LEAD_S;
      default -> stamp;
    };
  }
}
