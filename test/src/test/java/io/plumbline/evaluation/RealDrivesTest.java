package io.plumbline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.score.Bound;
import io.plumbline.score.FixScore;
import io.plumbline.score.Score;
import io.plumbline.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Guards the accuracy targets on real recordings, with the code that test/evaluate runs. */
class RealDrivesTest {
  private static RealDrives real;

  /** Runs once, but here, so that each test is reported as skipped if there is no data. */
  @BeforeEach
  void runTheRecordings() throws IOException {
    Path data = RealData.folder();
    if (real == null) {
      real =
          RealDrives.run(
              data, Stream.concat(Stream.of(Variant.TOKYO), Variant.HEALTHY.stream()).toList());
    }
  }

  @AfterAll
  static void cleanUp() throws IOException {
    if (real != null) {
      real.close();
    }
  }

  @Test
  void inTheCityBadFixesAreFlaggedGoodOnesAreNotAndTheTrackBeatsTheFixes() {
    FixScore fixes = real.score(Variant.TOKYO).fixes();
    assertThat(fixes.bad().rate()).isGreaterThanOrEqualTo(0.95);
    assertThat(fixes.good().rate()).isLessThanOrEqualTo(0.015);
    assertThat(fixes.errorM().rms()).isLessThanOrEqualTo(0.6);
    assertThat(fixes.errorM().count()).isEqualTo(fixes.rawErrorM().count());
  }

  @Test
  void inTheCityTheProtectionLevelIsThereHoldsAndIsOfUse() {
    Bound bound = real.score(Variant.TOKYO).bounds().horizontal();
    assertThat(bound.given().rate()).isGreaterThanOrEqualTo(0.95);
    assertThat(bound.exceeded().rate()).isLessThanOrEqualTo(0.001);
    assertThat(bound.medianM()).isLessThanOrEqualTo(3);
  }

  @ParameterizedTest
  @FieldSource("io.plumbline.evaluation.Variant#HEALTHY")
  void aHealthyDriveIsJudgedAndRaisesNoIncident(Variant variant) {
    Score score = real.score(variant);
    assertThat(score.incidents()).isZero();
    assertThat(score.fixes().unjudged().rate()).isLessThan(0.5);
  }

  @Test
  void aStepAnywhereAfterAlignmentIsFlaggedClearedAndNotFollowed()
      throws IOException, SQLException {
    Steps steps = Steps.run(real, 3);
    assertThat(steps.all()).hasSize(12);
    assertThat(steps.failures()).isEmpty();
  }
}
