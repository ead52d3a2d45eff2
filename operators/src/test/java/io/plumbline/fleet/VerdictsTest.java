package io.plumbline.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VerdictsTest {
  private static final Map<Character, String> WORDS =
      Map.of('v', "vehicle", 'p', "place", 'm', "map", 's', "stale-map", 'u', "undecided");

  /** A letter for each cell's word, 8 s apart; capitals are the cells before the incident. */
  @ParameterizedTest
  @CsvSource({
    "alone on its street,          gnss,   jump,     innovation, uuu,          undecided",
    "among healthy vehicles,       gnss,   jump,     innovation, UUvv,         vehicle",
    "in a bad place,               gnss,   dropout,  silence,    vppp,         place",
    "slow to recover,              gnss,   drift,    innovation, ppvvvv,       place",
    "never recovers,               gnss,   drift,    innovation, pvvvvvvvvvv,  undecided",
    "its receiver never recovers,  gnss,   dropout,  silence,    pvvvvvvvvvv,  vehicle",
    "crosses a bad place later,    gnss,   drift,    innovation, vvvvpvv,      vehicle",
    "started in a bad place,       gnss,   jump,     innovation, PP,           place",
    "just out of a bad place,      gnss,   jump,     innovation, PUvv,         undecided",
    "misled by a bad place,        imu,    mismatch, innovation, PU,           undecided",
    "far from any bad place,       speed,  mismatch, innovation, UU,           vehicle",
    "no place freezes a gyro,      gyro-z, stuck,    stuck,      PP,           vehicle",
    "the map misleads everyone,    gnss,   offset,   landmark,   mp,           map",
    "beside a moved pole,          gnss,   drift,    landmark,   vsv,          undecided",
    "without a LiDAR beside it,    gnss,   drift,    innovation, vsv,          vehicle",
    "fog or dirt,                  lidar,  blocked,  invalid-points, UU,       undecided",
    "no sensor is named,           unknown, stuck,   stuck,      UU,           undecided"
  })
  void anIncidentIsPutDownTo(
      String story, String sensor, String kind, String detectors, String letters, String verdict) {
    List<Verdicts.Said> cells = new ArrayList<>();
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      cells.add(
          new Verdicts.Said(
              8.0 * i,
              Character.isUpperCase(letter) ? Passes.NEARBY : Passes.FAULTY,
              WORDS.get(Character.toLowerCase(letter))));
    }

    assertThat(Verdicts.ofIncident(sensor, kind, detectors, cells)).as(story).isEqualTo(verdict);
  }

  @ParameterizedTest
  @EnumSource(Hedge.class)
  void aVerdictReplacesAHedgeAndNoOtherAdvice(Hedge hedge) {
    String hedged = "GNSS jumped; " + hedge.advice() + ".";
    String plain = "GNSS repeated one position; restart the receiver and its driver.";

    assertThat(Hedge.settled(hedged, Verdicts.PLACE))
        .isEqualTo("GNSS jumped; others failed there too, so it is the place.");
    assertThat(Hedge.settled(hedged, Verdicts.UNDECIDED)).isEqualTo(hedged);
    assertThat(Hedge.settled(plain, Verdicts.VEHICLE)).isEqualTo(plain);
  }
}
