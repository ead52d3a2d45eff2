package io.plumbline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.detect.Sensor;
import io.plumbline.testing.RealData;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Guards KSFD's targets, with the code that test/evaluate runs and fewer seeds. */
class KinematicsTargetsTest {
  @ParameterizedTest
  @EnumSource
  void eachPublishedExampleNamesItsSensorWithEitherDifferentiator(PublishedExamples example) {
    for (String differentiator : PublishedExamples.DIFFERENTIATORS) {
      assertThat(example.run(differentiator, 1).sensors()).containsExactly(example.sensor());
    }
  }

  @Test
  void theYardsFaultsAreNamed() {
    List<YardTrials.Case> cases = new YardTrials(1, 2, "savitzky-golay").cases();

    assertThat(cases).hasSize(112);
    assertThat(cases.stream().filter(YardTrials.Case::isRight).count()).isGreaterThan(100);
    assertThat(cases.stream().filter(YardTrials.Case::isWrong)).hasSizeLessThanOrEqualTo(2);
    assertThat(YardTrials.median(cases.stream().map(YardTrials.Case::alarmS).toList()))
        .isLessThan(2);
  }

  @Test
  void healthyYardsAreSilent() {
    assertThat(new YardTrials(1, 1, "savitzky-golay").falseIncidents(4, 900)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"colorado", "tokyo"})
  void aBiasInARealImuIsPinnedOnItsAxis(String name) {
    Path data = RealData.folder();
    ImuBiases biases = new ImuBiases(data.resolve("drives").resolve(name));

    for (double onset : biases.onsets(4)) {
      assertThat(biases.pinnedS(Sensor.GYRO_Z, 0.1, onset)).isLessThanOrEqualTo(ImuBiases.WITHIN_S);
      assertThat(biases.pinnedS(biases.forwardAccelerometer(), 1.5, onset))
          .isLessThanOrEqualTo(ImuBiases.WITHIN_S);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"california", "colorado", "tokyo", "tokyo-ranges"})
  void noRealDriveHasAnIncidentOfItsMaking(String name) {
    Path data = RealData.folder();
    AlignedDrive drive = AlignedDrive.read(data.resolve("drives").resolve(name));

    Blame blame = Blame.of(drive.samples(), drive.settings(), List.of());

    assertThat(blame.incidents()).noneMatch(incident -> incident.getDetectors().contains("ksfd"));
    assertThat(blame.verdicts())
        .filteredOn(check -> check.getStatistic() != null)
        .hasSizeGreaterThan(blame.verdicts().size() / 2);
  }
}
