package io.plumbline.source.csv;

import io.plumbline.settings.SetupSettings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a column measures, and the units that a header may give it in. */
@SuppressWarnings("ImmutableEnumChecker") // Nothing changes the map once it is built.
enum Quantity {
  TIME(
      "s, ms, us or ns",
      Map.of(
          1.0, "s sec secs second seconds unixs unixseconds",
          1e-3, "ms msec millis milliseconds",
          1e-6, "us usec micros microseconds",
          1e-9, "ns nsec nanos nanoseconds")),
  LENGTH(
      "m, cm, mm, km or ft",
      Map.of(
          1.0, "m meter meters metre metres",
          0.01, "cm",
          0.001, "mm",
          1000.0, "km",
          0.3048, "ft feet")),
  SPEED(
      "m/s, cm/s, mm/s, km/h, mph or kn",
      Map.of(
          1.0,
          "ms mps ms1 msec",
          0.01,
          "cms",
          0.001,
          "mms",
          1 / 3.6,
          "kmh kph kmph kmhr",
          0.44704,
          "mph",
          1852.0 / 3600,
          "kn kt kts knots")),
  ACCELERATION(
      "m/s2, g, mg or ft/s2",
      Map.of(
          1.0,
          "ms2 mps2 mss msec2",
          SetupSettings.STANDARD_GRAVITY_MPS2,
          "g gs",
          SetupSettings.STANDARD_GRAVITY_MPS2 / 1000,
          "mg",
          0.3048,
          "fts2")),
  RATE(
      "rad/s, deg/s or mdps",
      Map.of(
          1.0,
          "rads radps rads1 radsec",
          Math.PI / 180,
          "degs dps degps degs1 degsec degreess",
          Math.PI / 180_000,
          "mdps")),
  ANGLE("rad or deg", Map.of(1.0, "rad radians", Math.PI / 180, "deg degree degrees")),
  COORDINATE(
      "deg or rad",
      Map.of(
          1.0,
          "deg degree degrees dd degn dege decimaldegrees",
          180 / Math.PI,
          "rad radians",
          1e-7,
          "e7 dege7 1e7deg")),
  /** A name, a count, or a number whose unit does not matter. */
  OTHER("", Map.of(1.0, "ut nt mt t g mg gauss mgauss dbhz db"));

  /** Words beside a name that change nothing. */
  private static final Set<String> REMARKS =
      Set.of(
          "",
          "utc",
          "unix",
          "epoch",
          "posix",
          "iso",
          "iso8601",
          "wgs84",
          "ellipsoid",
          "ellipsoidal",
          "hae",
          "msl",
          "amsl",
          "1sigma",
          "si");

  /** The units, as a message lists them. */
  final String choices;

  private final Map<String, Double> factors = new LinkedHashMap<>();

  Quantity(String choices, Map<Double, String> spellings) {
    this.choices = choices;
    spellings.forEach(
        (factor, all) -> List.of(all.split(" ", -1)).forEach(unit -> factors.put(unit, factor)));
  }

  /** Whether a squashed word may follow a column's name. */
  boolean takes(String word) {
    return REMARKS.contains(word) || factors.containsKey(word);
  }

  /** What turns a value in this squashed unit into ours: 0 if it names none, NaN if a wrong one. */
  double factor(String unit) {
    return this == OTHER || REMARKS.contains(unit) ? 0 : factors.getOrDefault(unit, Double.NaN);
  }
}
