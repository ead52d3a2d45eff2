package io.plumbline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.score.Bound;
import io.plumbline.score.DetectorScore;
import io.plumbline.score.Score;
import io.plumbline.simulate.Scenario;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Guards the landmark targets on the streets that test/evaluate simulates, with poles.csv. */
class StreetsTest {
  @Test
  void underAnUnderpassEveryMeasureBeatsThePapers() throws IOException {
    Score score = run(Scenario.UNDERPASS, 20);
    for (String name : List.of(DetectorScore.OVERALL, "landmark")) {
      DetectorScore detector = score.detectors().get(name);
      assertThat(detector.noticed().count()).as(name).isEqualTo(40);
      assertThat(detector.missed().rate()).as(name).isLessThan(0.0626);
      assertThat(detector.falseAlarms().rate()).as(name).isLessThan(0.0069);
      assertThat(detector.onsetS().mean()).as(name).isLessThan(0.34);
      assertThat(detector.clearingS().mean()).as(name).isLessThan(1.72);
      assertThat(detector.neverCleared()).as(name).isZero();
    }
    assertBounded(score);
  }

  @Test
  void theMetreOfErrorUnderAViaductIsMissedAtUnderAFifthOfItsFixes() throws IOException {
    Score score = run(Scenario.VIADUCT, 10);
    DetectorScore verdict = score.detectors().get(DetectorScore.OVERALL);
    assertThat(verdict.missed().rate()).isLessThan(0.2);
    assertThat(verdict.falseAlarms().rate()).isLessThan(0.0069);
    assertBounded(score);
  }

  @Test
  void polesBringFixesThatAreTwoMetresOffToWithinHalfAMetre() throws IOException {
    Score score = run(Scenario.POLES, 20);
    assertThat(score.fixes().rawErrorM().rms()).isGreaterThan(1.8);
    assertThat(score.fixes().errorM().rms()).isLessThan(0.5);
    assertBounded(score);
  }

  private static void assertBounded(Score score) {
    Bound bound = score.bounds().horizontal();
    assertThat(bound.given().rate()).isGreaterThan(0.95);
    assertThat(bound.exceeded().count()).isZero();
  }

  private static Score run(Scenario scenario, int seeds) throws IOException {
    try (StreetFleet fleet = StreetFleet.withPoles(scenario, 1, seeds)) {
      return fleet.run(Map.of());
    }
  }
}
