package io.plumbline.evaluation;

import static io.plumbline.evaluation.SmoothingTrials.rms;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SmoothingTrialsTest {
  @Test
  void theFixesAfterAnOutageMendThePosesInItSoThatItsLandmarksAreMapped() {
    SmoothingTrials trials = new SmoothingTrials(1, 1);
    SmoothingTrials.Errors forward = trials.run(false, false);
    SmoothingTrials.Errors smoothed = trials.run(false, true);

    assertThat(rms(smoothed.viewsM)).isLessThan(0.3).isLessThan(rms(forward.epochsM) / 3);
    assertThat(smoothed.landmarksM)
        .hasSizeGreaterThan(forward.landmarksM.size())
        .hasSizeGreaterThan(smoothed.passed * 3 / 4);
    assertThat(rms(smoothed.landmarksM)).isLessThan(0.3);
  }
}
