package io.plumbline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.sample.LineScan;
import io.plumbline.sample.LineScan.Line;
import io.plumbline.score.LineScore;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.testing.RealData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GmmTargetsTest {
  @ParameterizedTest
  @EnumSource(names = {"GMM_NS1", "GMM_NS2", "GMM_NS4"})
  void theSequentialTestMeetsItsTargets(Scenario scenario) {
    SimulatedDrive drive = scenario.drive(scenario.label().hashCode(), 1, 50);
    LineRun run = new LineRun(drive, drive, Map.of());

    LineScore score = run.score().get("gmm-sequential");
    assertThat(score.stepsFlagged().rate()).isGreaterThanOrEqualTo(0.95);
    assertThat(score.falseAlarms().rate()).isLessThanOrEqualTo(0.01);
    assertThat(score.stableS().max()).isLessThanOrEqualTo(2);
    assertThat(score.clearingS().max()).isLessThanOrEqualTo(1);
    assertThat(run.blamesRightly()).isTrue();
  }

  @Test
  void theThresholdsKeepToARateThatTheBaselineExceeds() {
    SimulatedDrive drive = Scenario.GMM_NS1.drive(1, 1, 100).withFaults(List.of());

    Map<String, LineScore> scores =
        new LineRun(drive, drive, Map.of("gmm.false-alarm", "0.05")).score();

    assertThat(scores.get("gmm").falseAlarms().rate()).isBetween(0.03, 0.065);
    assertThat(scores.get("gmm-sequential").falseAlarms().rate()).isBetween(0.01, 0.05);
    assertThat(scores.get("gmm-gaussian").falseAlarms().rate()).isGreaterThan(0.09);
  }

  /** The room has no survey, but its walls meet at right angles, and they do not move. */
  @Test
  void theLinesOfARealRoomAreSquareAndAreFoundAgain() {
    Path data = RealData.folder();

    List<LineScan> scans =
        AlignedDrive.read(data.resolve("files/ros/laser/demo.bag")).samples(LineScan.class);

    List<Double> skewsRad = new ArrayList<>();
    int lines = 0;
    int foundAgain = 0;
    for (int i = 1; i < scans.size(); i++) {
      List<Line> best =
          scans.get(i).lines().stream()
              .sorted(Comparator.comparingDouble(Line::sdBearingRad))
              .toList();
      for (Line line : best) {
        lines++;
        foundAgain +=
            scans.get(i - 1).lines().stream()
                    .anyMatch(
                        old ->
                            Math.abs(old.rangeM() - line.rangeM()) < 0.15
                                && Math.cos(old.bearingRad() - line.bearingRad()) > Math.cos(0.2))
                ? 1
                : 0;
      }
      best.stream()
          .skip(1)
          .forEach(
              line ->
                  skewsRad.add(
                      Math.abs(
                          Math.IEEEremainder(
                              line.bearingRad() - best.get(0).bearingRad(), Math.PI / 2))));
    }
    skewsRad.sort(null);
    assertThat(scans).hasSize(360).allMatch(scan -> scan.lines().get(0).isSeen());
    assertThat(Math.toDegrees(skewsRad.get(skewsRad.size() / 2))).isLessThan(1.5);
    assertThat((double) foundAgain / lines).isGreaterThan(0.9);
  }
}
