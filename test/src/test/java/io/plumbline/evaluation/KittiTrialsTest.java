package io.plumbline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Guards the targets on a real LiDAR, with the code that test/evaluate runs. */
class KittiTrialsTest {
  private static KittiTrials trials;

  /** Runs once, but here, so that each test is reported as skipped if there is no data. */
  @BeforeEach
  void buildTheMapAndRun() throws IOException {
    Path data = RealData.folder();
    if (trials == null) {
      trials = KittiTrials.run(data, List.of(3.0, 6.0, 9.0), 1);
    }
  }

  @Test
  void theHealthyBaseIsJudgedAndRaisesNothing() {
    assertThat(trials.healthy().incidents()).isZero();
    assertThat(KittiTrials.verdict(trials.healthy()).falseAlarms().count()).isZero();
    assertThat(KittiTrials.verdict(trials.healthy()).unjudged().rate()).isLessThan(0.25);
  }

  @Test
  void aStepOfTwoMetresIsFlaggedWithinHalfASecond() {
    assertThat(trials.steps()).hasSize(3).allMatch(c -> c.delayS() <= KittiTrials.STEP_WITHIN_S);
  }

  @Test
  void aRampIsFlaggedBeforeItReachesTwoMetres() {
    assertThat(trials.ramps()).hasSize(3).allMatch(c -> c.delayS() < KittiTrials.RAMP_WITHIN_S);
  }

  @Test
  void theRecordingsOwnDriftIsFoundAndBlamedOnGnss() {
    assertThat(trials.unaltered().rightSensor().count()).isEqualTo(1);
    assertThat(KittiTrials.firstFlagS(trials.unaltered())).isBetween(4.0, 10.0);
  }
}
