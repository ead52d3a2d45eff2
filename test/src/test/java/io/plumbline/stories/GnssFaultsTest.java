package io.plumbline.stories;

import static io.plumbline.detect.Sensor.GNSS;
import static io.plumbline.simulate.fault.Fault.Kind.NOISE;
import static io.plumbline.simulate.fault.Fault.Kind.RAMP;
import static io.plumbline.simulate.fault.Fault.Kind.STEP;
import static io.plumbline.stories.Story.CAR;
import static io.plumbline.stories.Story.DRIVING;
import static io.plumbline.stories.Story.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import org.junit.jupiter.api.Test;

class GnssFaultsTest {
  @Test
  void aHealthyCarIsTrustedAndNothingIsFlagged() {
    Told told = CAR.run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.states(40, 300)).containsExactly("trusted");
    assertThat(told.checks).noneMatch(Check::getAlarm);
    assertThat(told.coverage)
        .filteredOn(row -> !row.getRan())
        .extracting(Coverage::getReason)
        .containsOnly("no LiDAR", "no 2D LiDAR", "no pseudoranges");
    assertThat(told.worstErrorM(40, 300)).isLessThan(0.15);
  }

  @Test
  void aStepIsOneIncidentAndTheTrackStaysBehind() {
    Told told = CAR.with(GNSS, STEP, DRIVING, 20, 15).run();

    Incident incident = told.only("gnss jump");
    assertThat(incident.getStartTime() - START).isCloseTo(DRIVING, within(0.21));
    assertThat(incident.getEndTime() - START).isCloseTo(DRIVING + 20, within(0.21));
    assertThat(incident.getSummary())
        .startsWith("GNSS jumped up to 15 m")
        .contains("for 20 s", "antenna");
    assertThat(told.flaggedShare(DRIVING, DRIVING + 20)).isEqualTo(1);
    assertThat(told.states(DRIVING, DRIVING + 20)).containsExactly("degraded");
    assertThat(told.states(DRIVING + 20, 300)).containsExactly("trusted");
    assertThat(told.worstErrorM(DRIVING, 300)).isLessThan(0.5);
  }

  @Test
  void aLoneOutlierIsExcludedButIsNoIncident() {
    Told told = CAR.with(GNSS, STEP, DRIVING, 0.2, 5000).run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.flaggedShare(DRIVING, DRIVING + 0.2)).isEqualTo(1);
    assertThat(told.worstErrorM(DRIVING, 300)).isLessThan(0.15);
  }

  @Test
  void aSlowDriftIsFoundByTheCumulativeTestAndTakenBackOut() {
    Told told = CAR.with(GNSS, RAMP, DRIVING, 40, 12).run();

    Incident incident = told.only("gnss drift");
    assertThat(incident.getDetectors()).contains("innovation-cumulative");
    assertThat(incident.getStartTime() - START).isCloseTo(DRIVING, within(3.0));
    assertThat(told.flaggedShare(DRIVING + 15, DRIVING + 40)).isEqualTo(1);
    assertThat(told.worstErrorM(DRIVING + 15, 300)).isLessThan(3);
    assertThat(told.states(DRIVING + 41, 300)).containsExactly("trusted");
  }

  @Test
  void noiseIsFoundByTheWindowedTestAndIsNotLearnedAsNormal() {
    Told told = CAR.with(GNSS, NOISE, DRIVING, 60, 1.5).with(GNSS, STEP, DRIVING + 70, 10, 3).run();

    assertThat(told.blamed()).containsExactly("gnss noise", "gnss jump");
    assertThat(told.incidents.get(0).getDetectors()).contains("innovation-windowed");
    assertThat(told.flaggedShare(DRIVING + 50, DRIVING + 60)).isGreaterThan(0.8);
  }

  @Test
  void aFixThatAdmitsToBeingPoorIsAFaultOnlyIfItIsFarOff() {
    Story floating =
        CAR.fixes(
            DRIVING,
            DRIVING + 10,
            f ->
                new Fix(
                    f.time(),
                    f.position(),
                    Vec3.all(10),
                    f.velocityEnuMps(),
                    5,
                    FixType.RTK_FLOAT));

    assertThat(floating.run().blamed()).isEmpty();
    assertThat(floating.with(GNSS, STEP, DRIVING, 10, 8).run().blamed())
        .containsExactly("gnss jump");
  }

  @Test
  void aWrongVelocityIsReportedWithoutCondemningThePositions() {
    Told told =
        CAR.fixes(
                DRIVING,
                DRIVING + 15,
                f ->
                    new Fix(
                        f.time(),
                        f.position(),
                        f.sdEnuM(),
                        f.velocityEnuMps().times(-1),
                        9,
                        f.type()))
            .run();

    told.only("gnss velocity");
    assertThat(told.flaggedShare(0, 300)).isZero();
  }

  @Test
  void lockOutEndsWithAVisibleResetAndThePositionStaysUnverified() {
    Told told = CAR.with(GNSS, STEP, DRIVING, 1000, 700).run();

    Finding reset = told.found("filter-reset").get(0);
    double resetAt = reset.getTime() - START;
    assertThat(resetAt - DRIVING).isBetween(45.0, 135.0);
    assertThat(reset.getValue()).isCloseTo(700, within(5.0));
    assertThat(told.only("gnss jump").getSummary()).contains("reset");
    assertThat(told.states(resetAt, 300)).containsExactly("unverified");
    assertThat(told.between(resetAt, 300)).allMatch(epoch -> epoch.getGnssFault() == null);
  }

  @Test
  void fixesThatComeBackToTheAbandonedTrackAreTrustedAgain() {
    Told told = CAR.set("detect.lock-out", "10").with(GNSS, STEP, DRIVING, 40, 700).run();

    assertThat(told.states(DRIVING + 35, DRIVING + 40)).containsExactly("unverified");
    assertThat(told.states(DRIVING + 40, 300)).containsExactly("trusted");
    assertThat(told.found("verified")).hasSize(1);
    told.only("gnss jump");
  }

  @Test
  void fixesAloneAreCheckedForJumpsButNeverTrusted() {
    Told told =
        CAR.without(ImuSample.class)
            .without(SpeedSample.class)
            .with(GNSS, STEP, DRIVING, 10, 30)
            .run();

    told.only("gnss jump");
    assertThat(told.states(0, 300)).containsExactly("initialising", "unverified");
    assertThat(told.coverage)
        .filteredOn(row -> !row.getRan())
        .extracting(Coverage::getReason)
        .containsOnly(
            "no IMU data", "no wheel speed", "no LiDAR", "no 2D LiDAR", "no pseudoranges");
  }

  @Test
  void theDetectableFaultIsCaughtAndAThirdOfItIsNot() {
    double detectableM = CAR.run().between(DRIVING, DRIVING + 1).get(0).getDetectableFault();

    assertThat(CAR.with(GNSS, STEP, DRIVING, 5, detectableM).run().blamed())
        .containsExactly("gnss jump");
    assertThat(CAR.with(GNSS, STEP, DRIVING, 5, detectableM / 3).run().blamed()).isEmpty();
  }

  @Test
  void fixesTooVagueToTestAreNeitherJudgedNorTrusted() {
    Told told = CAR.with(GNSS, NOISE, 0, 300, 9).stating(9).run();

    assertThat(told.between(100, 300))
        .filteredOn(epoch -> epoch.getDetectableFault() > 50)
        .isNotEmpty()
        .allMatch(epoch -> epoch.getGnssFault() == null && !epoch.getState().equals("trusted"));
  }
}
