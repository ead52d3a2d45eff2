package io.plumbline.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PatternSearchTest {
  private static final List<Vec3> IRREGULAR =
      List.of(
          at(-52, 6),
          at(-37, -5),
          at(-28, 7),
          at(-9, -6),
          at(-2, 5),
          at(17, -7),
          at(23, 6),
          at(44, 5));
  private static final List<Vec3> EVERY_TEN_METRES =
      IntStream.rangeClosed(-9, 9).mapToObj(i -> at(10 * i, 6)).toList();

  @Test
  void twentyMetresAndFiveDegreesOffAreFoundDespiteFalsePolesAndMissingLandmarks() {
    Vec3 shift = at(-16, 12);
    List<Vec3> poles = new ArrayList<>(seen(IRREGULAR.subList(1, 7), shift, Math.toRadians(5)));
    poles.addAll(0, List.of(at(3, 3), at(-11, 14)));
    List<Vec3> mapped = new ArrayList<>(IRREGULAR);
    mapped.remove(3);

    PatternSearch.Fit fit =
        PatternSearch.find(poles, marks(mapped), Vec3.ZERO, 3, Math.toRadians(3));

    assertThat(fit.unique()).isTrue();
    assertThat(fit.count()).isEqualTo(5);
    assertThat(fit.shiftM().minus(shift).norm()).isLessThan(0.01);
    assertThat(Math.toDegrees(fit.turnRad())).isCloseTo(5, within(0.01));
  }

  @Test
  void evenlySpacedPolesGiveTheNearestFitButNeverAUniqueOne() {
    List<Vec3> poles = seen(EVERY_TEN_METRES.subList(6, 12), at(12, 0), 0);

    PatternSearch.Fit fit = PatternSearch.find(poles, marks(EVERY_TEN_METRES), Vec3.ZERO, 3, 0);

    assertThat(fit.unique()).isFalse();
    assertThat(fit.shiftM().x()).isCloseTo(2, within(0.01));
  }

  @Test
  void evenlySpacedPolesGiveNothingWhenTwoFitsArePlausible() {
    List<Vec3> poles = seen(EVERY_TEN_METRES.subList(6, 12), at(4, 0), 0);

    assertThat(PatternSearch.find(poles, marks(EVERY_TEN_METRES), Vec3.ZERO, 8, 0)).isNull();
  }

  @Test
  void onePoleOrAnotherStreetsPolesMatchNothing() {
    List<Vec3> strangers =
        DoubleStream.of(-41, -30, -12, 1, 9, 33).mapToObj(x -> at(x, x / 5)).toList();

    assertThat(PatternSearch.find(IRREGULAR.subList(3, 4), marks(IRREGULAR), Vec3.ZERO, 3, 0))
        .isNull();
    assertThat(PatternSearch.find(strangers, marks(IRREGULAR), Vec3.ZERO, 3, 0)).isNull();
  }

  private static List<Vec3> seen(List<Vec3> landmarks, Vec3 shift, double turnRad) {
    Rotation back = Rotation.about(new Vec3(0, 0, -turnRad));
    return landmarks.stream().map(landmark -> back.apply(landmark.minus(shift))).toList();
  }

  private static List<Scene.Mark> marks(List<Vec3> places) {
    return places.stream().map(place -> new Scene.Mark(place.toString(), place, 0.1)).toList();
  }

  private static Vec3 at(double east, double north) {
    return new Vec3(east, north, 0);
  }
}
