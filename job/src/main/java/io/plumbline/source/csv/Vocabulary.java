package io.plumbline.source.csv;

import static io.plumbline.source.csv.Quantity.ACCELERATION;
import static io.plumbline.source.csv.Quantity.ANGLE;
import static io.plumbline.source.csv.Quantity.COORDINATE;
import static io.plumbline.source.csv.Quantity.LENGTH;
import static io.plumbline.source.csv.Quantity.OTHER;
import static io.plumbline.source.csv.Quantity.RATE;
import static io.plumbline.source.csv.Quantity.SPEED;
import static io.plumbline.source.csv.Quantity.TIME;

import io.plumbline.source.text.CodePage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The other names that loggers give our columns. A name that could mean something else is left out:
 * a heading turns the other way from a yaw, and a GPS time counts from another day.
 */
final class Vocabulary {
  /** {@code names} are squashed, and the best comes first. One after a minus has the other sign. */
  record Term(Quantity quantity, List<String> names) {}

  static final String WEEK = "gps_week";
  static final String SECONDS_OF_WEEK = "gps_seconds";
  static final String DATE = "date";
  static final String WHOLE_SECONDS = "sec";
  static final String NANOSECONDS = "nanosec";

  private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Map<String, Term> TERMS = new HashMap<>();

  static {
    add(
        "time",
        TIME,
        "timestamp stamp headerstamp unixtime unixtimestamp utctime utc datetime epochtime epoch ts t");
    add("start", TIME, "starttime begin from");
    add("end", TIME, "endtime stop to");
    add(WEEK, OTHER, "week weeknumber gpsweeknumber wn");
    add(
        SECONDS_OF_WEEK,
        TIME,
        "tow gpstow sow gpssow secondsofweek gpssecondsofweek timeofweek gpstimeofweek weekseconds gpssec gpstime seconds");
    add(WHOLE_SECONDS, OTHER, "secs stampsec headerstampsec headerstampsecs");
    add(NANOSECONDS, OTHER, "nsec nsecs stampnanosec headerstampnanosec headerstampnsecs");
    add("lat", COORDINATE, "latitude gpslat gpslatitude");
    add("lon", COORDINATE, "longitude long lng gpslon gpslongitude");
    add(
        "height",
        LENGTH,
        "ellipsoidalheight ellipsoidheight altitude alt elevation ele hgt gpsalt gpsaltitude h");
    add("satellites", OTHER, "sats numsats nsats nsat numsv numsatellites satellitesused ns");
    add("fix", OTHER, "fixtype");
    add("speed", SPEED, "wheelspeed vehiclespeed");
    add("sat", OTHER, "satellite sv svid prn");
    add("range", LENGTH, "pseudorange");
    add("cn0", OTHER, "cno snr");
    add("id", OTHER, "landmarkid landmark name");
    for (String axis : List.of("x", "y", "z")) {
      add(
          "a" + axis,
          ACCELERATION,
          "accel# acc# acceleration# accelerometer# linearacceleration# #acc #accel arss# f#"
              .replace("#", axis));
      add(
          "g" + axis,
          RATE,
          "gyro# gyr# gyroscope# angularvelocity# angularrate# #gyro wrss# omega# w#"
              .replace("#", axis));
      add("m" + axis, OTHER, "mag# magnetometer# magneticfield# #mag".replace("#", axis));
      add(axis, LENGTH, "");
      add("sat_" + axis, LENGTH, "satellite# sv#".replace("#", axis));
    }
    for (String way : List.of("east", "north", "up")) {
      String letter = way.substring(0, 1);
      String down = way.equals("up") ? " -vdown -vd -veld -veldown -velocitydown" : "";
      add(
          "v_" + way,
          SPEED,
          "v@ vel@ vel# velocity# #velocity".replace("@", letter).replace("#", way) + down);
      add(
          "sd_" + way,
          LENGTH,
          "sd@ std@ std# sigma@ sigma#".replace("@", letter).replace("#", way));
      add("a_" + way, LENGTH, "");
      add("b_" + way, LENGTH, "");
    }
    List.of("roll", "pitch", "yaw", "bearing", "sd_bearing", "angle_min", "angle_increment")
        .forEach(name -> add(name, ANGLE, ""));
    List.of("sd", "sd_range", "along", "ranges").forEach(name -> add(name, LENGTH, ""));
    List.of("duration", "seen_after", "time_increment").forEach(name -> add(name, TIME, ""));
  }

  private Vocabulary() {}

  static Term of(String column) {
    Term known = TERMS.get(column);
    return known != null ? known : new Term(OTHER, List.of(squashed(column)));
  }

  /** In lower case, with nothing but its letters and digits. */
  static String squashed(String text) {
    String lower = CodePage.plain(text.replace("º", "°")).toLowerCase(Locale.ROOT);
    return SIGNS.matcher(lower.replace("°", "deg").replace('μ', 'u')).replaceAll("");
  }

  private static void add(String column, Quantity quantity, String aliases) {
    List<String> names = new ArrayList<>(List.of(squashed(column)));
    if (!aliases.isEmpty()) {
      names.addAll(List.of(aliases.split(" ", -1)));
    }
    TERMS.put(column, new Term(quantity, names));
  }
}
