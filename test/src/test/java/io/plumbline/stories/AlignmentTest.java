package io.plumbline.stories;

import static io.plumbline.detect.Sensor.GNSS;
import static io.plumbline.simulate.fault.Fault.Kind.DROPOUT;
import static io.plumbline.simulate.fault.Fault.Kind.STEP;
import static io.plumbline.stories.Story.CAR;
import static io.plumbline.stories.Story.DRIVING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.motion.Truth;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignmentTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 37, 61, 95, 130, 170})
  void theHeadingIsFoundWhereverTheRecordingStarts(int start) {
    Told told = CAR.from(start).run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.states(start, 300)).containsOnly("initialising", "trusted");
    assertHeadingIsRight(told, CAR, start + 70);
  }

  @Test
  void aParkedCarIsTrustedAndAStepIsCaughtBeforeItEverMoves() {
    int stop = CAR.firstTime(0, 14, 0, 0.001);
    Told told = CAR.from(stop).with(GNSS, STEP, stop + 7, 5, 15).run();

    assertThat(told.states(stop + 5, stop + 7)).containsExactly("trusted");
    assertThat(told.flaggedShare(stop + 7, stop + 12)).isEqualTo(1);
    told.only("gnss jump");
  }

  @Test
  void aDroneFindsItsHeadingFromItsManoeuvres() {
    Story drone = Story.of(Scenario.AERIAL, 300, "5 Hz", "rtk-fixed");
    Told told = drone.run();

    assertThat(told.blamed()).isEmpty();
    assertHeadingIsRight(told, drone, 150);
  }

  @Test
  void aHeadingThatStartsBackToFrontIsDiscardedAndNoSensorIsBlamed() {
    // With its IMU turned round, the car seems to reverse whenever it drives forward.
    Axes axes = CAR.settings().get(MonitorSettings.IMU_AXES);
    Vec3 flip = new Vec3(-1, -1, 1);
    Told told =
        CAR.from(DRIVING)
            .imu(
                s ->
                    new ImuSample(
                        s.time(),
                        axes.toSensor(axes.toVehicle(s.forceMps2()).times(flip)),
                        axes.toSensor(axes.toVehicle(s.rateRadps()).times(flip))))
            .run();

    assertThat(told.blamed()).noneMatch(blame -> blame.startsWith("gnss"));
    assertThat(told.found("filter-reset")).isEmpty();
  }

  @Test
  void anImuInTheWrongUnitIsASetUpMistake() {
    Told told =
        CAR.imu(s -> new ImuSample(s.time(), s.forceMps2().times(1 / 9.81), s.rateRadps())).run();

    assertThat(told.found("alignment")).hasSize(1);
    assertThat(told.blamed()).isEmpty();
    assertThat(told.states(200, 300)).containsExactly("unverified");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0.4})
  void aClockOffsetIsLearnedAndReportedOnce(double lateS) {
    Story shifted = CAR.imu(s -> new ImuSample(s.time() + lateS, s.forceMps2(), s.rateRadps()));
    Story further =
        CAR.imu(s -> new ImuSample(s.time() + lateS + 0.1, s.forceMps2(), s.rateRadps()));
    Told told = shifted.run();

    assertThat(told.blamed()).isEmpty();
    assertThat(imuLateS(further.run()) - imuLateS(told)).isCloseTo(0.1, within(0.02));
    assertThat(imuLateS(told) - lateS)
        .isBetween(-0.07, 0.22); // The car's own lag is in this range.
    assertThat(told.worstErrorM(100, 300)).isLessThan(0.2);
  }

  @Test
  void aTiltedImuAndWornTyresAreLearned() {
    Axes axes = CAR.settings().get(MonitorSettings.IMU_AXES);
    Rotation tilt = Rotation.about(axes.toSensor(new Vec3(0.05, 0.1, -0.08)));
    Story crooked =
        CAR.imu(s -> new ImuSample(s.time(), tilt.apply(s.forceMps2()), tilt.apply(s.rateRadps())))
            .edit(
                s ->
                    s instanceof SpeedSample w
                        ? new SpeedSample(s.time(), 1.08 * w.speedMps())
                        : s);
    Told told = crooked.with(GNSS, DROPOUT, 250, 15, 0).run();

    told.only("gnss dropout");
    assertThat(told.found("speed-scale")).hasSize(1);
    assertThat(told.worstErrorM(250, 265)).isLessThan(3);
    assertHeadingIsRight(told, CAR, 150);
  }

  @Test
  void aLeverArmThatNobodyDeclaredIsLearnedAndIsNoFault() {
    Vec3 arm = CAR.settings().get(MonitorSettings.GNSS_LEVER_ARM);
    Told told =
        CAR.set("gnss.lever-arm", "[%s, %s, %s]".formatted(arm.x() - 1.5, arm.y(), arm.z())).run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.found("lever-arm").get(0).getValue()).isCloseTo(1.5, within(0.3));
  }

  @Test
  void fifteenStatesDoWithoutScaleFactors() {
    Told told = CAR.set("filter.states", "15").run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.epochs).isNotEqualTo(CAR.run().epochs);
  }

  @Test
  void threeHundredKilometresLeaveNoTrace() {
    SimulatedDrive drive = Scenario.MOTORWAY.drive(1, 6, 12_000);
    Told told = Told.of(drive, drive, drive.settings(), LandmarkMap.NONE, 0);

    double drivenM = 0;
    for (int i = 100; i < told.epochs.size(); i++) {
      Epoch epoch = told.epochs.get(i);
      drivenM += epoch.getSpeed() * (epoch.getTime() - told.epochs.get(i - 1).getTime());
    }
    assertThat(drivenM).isGreaterThan(300_000);
    assertThat(told.blamed()).isEmpty();
    assertThat(told.worstErrorM(11_000, 12_000)).isLessThan(0.2);
  }

  private static double imuLateS(Told told) {
    List<Finding> found =
        told.found("time-offset").stream().filter(f -> f.getSubject().equals("imu")).toList();
    assertThat(found).hasSize(1);
    return found.get(0).getValue();
  }

  private static void assertHeadingIsRight(Told told, Story story, double from) {
    DoubleFunction<Truth> truth = story.drive().truth();
    for (Epoch epoch : told.between(from, 300)) {
      double error = epoch.getHeading() - truth.apply(epoch.getTime()).enuFromVehicle().yawRad();
      assertThat(Math.IEEEremainder(error, 2 * Math.PI)).isCloseTo(0, within(0.1));
    }
  }
}
