package io.plumbline.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.evaluation.ScanMatchTrials.Run;
import io.plumbline.evaluation.ScanMatchTrials.Stage;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Guards the targets of scan matching, with the code that test/evaluate runs. */
class ScanMatchTargetsTest {
  private static KittiOdometry kitti() {
    Path data = RealData.folder();
    return new KittiOdometry(data);
  }

  @Test
  void realStepsAreWithinThreeAndAHalfCentimetresOfTheReference() throws IOException {
    KittiOdometry kitti = kitti();
    for (String method : List.of("ndt", "icp")) {
      assertThat(kitti.meanStepErrorM(KittiOdometry.poses(kitti.drive(), method)))
          .as(method)
          .isLessThan(0.035);
    }
  }

  @Test
  void withNoMapARealRampIsFlaggedBeforeFourMetresAndMisregistrationsAreExcluded()
      throws IOException {
    ScannedDrive healthy = kitti().healthy();

    assertThat(KittiOdometry.flaggedAtM(healthy, 5, 1)).isBetween(0.0, 4.0);
    assertThat(KittiOdometry.flaggedAtM(healthy, 9, 4)).isBetween(0.0, 4.0);
    Misregistrations forced =
        Misregistrations.in(healthy, 1)
            .plus(Misregistrations.in(healthy, 2))
            .plus(Misregistrations.in(healthy, 3));
    assertThat(forced.forced()).isGreaterThan(30);
    assertThat(forced.alarmed() + forced.unjudged() + forced.free()).isEqualTo(forced.forced());
    assertThat(forced.excludedShare()).isGreaterThanOrEqualTo(0.95);
    assertThat(forced.healthyAlarmed()).isZero();
  }

  @Test
  void amongBuildingsAnOutageCostsUnderOnePercentAndFeedbackBeatsThePlainFilter() {
    SimulatedDrive drive = Scenario.NDT_STREET.drive(2, 1, 80);
    ScannedDrive samples = ScannedDrive.of(drive);

    Run fed = Run.of(drive, samples, Stage.FEEDBACK);

    assertThat(fed.outageDrift()).isLessThan(0.01);
    assertThat(fed.falseIncidents()).isZero();
    assertThat(ScanMatchTrials.rmsM(List.of(fed)))
        .isLessThan(0.6 * ScanMatchTrials.rmsM(List.of(Run.of(drive, samples, Stage.INS_GNSS))));
  }

  @Test
  void inATunnelPlainMatchingLosesItsWayAndTheProtectionLevelStillHolds() {
    SimulatedDrive drive = Scenario.NDT_TUNNEL.drive(2, 1, 60);
    ScannedDrive samples = ScannedDrive.of(drive);

    Run fed = Run.of(drive, samples, Stage.FEEDBACK);

    assertThat(fed.bounded()).isGreaterThan(50);
    assertThat(fed.exceeded()).isZero();
    assertThat(fed.falseIncidents()).isZero();
    assertThat(ScanMatchTrials.rmsM(List.of(Run.of(drive, samples, Stage.PLAIN))))
        .isGreaterThan(5 * ScanMatchTrials.rmsM(List.of(fed)));
  }
}
