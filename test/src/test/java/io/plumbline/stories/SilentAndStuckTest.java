package io.plumbline.stories;

import static io.plumbline.detect.Sensor.GNSS;
import static io.plumbline.detect.Sensor.GYRO_Z;
import static io.plumbline.detect.Sensor.IMU;
import static io.plumbline.detect.Sensor.SPEED;
import static io.plumbline.simulate.fault.Fault.Kind.DROPOUT;
import static io.plumbline.simulate.fault.Fault.Kind.RAMP;
import static io.plumbline.simulate.fault.Fault.Kind.STEP;
import static io.plumbline.simulate.fault.Fault.Kind.STUCK;
import static io.plumbline.stories.Story.CAR;
import static io.plumbline.stories.Story.DRIVING;
import static io.plumbline.stories.Story.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Incident;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SilentAndStuckTest {
  @ParameterizedTest
  @EnumSource(names = {"GNSS", "IMU", "SPEED"})
  void aShortGapIsBridged(Sensor sensor) {
    Told told = CAR.with(sensor, DROPOUT, DRIVING, 1.7, 0).run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.states(40, 300)).containsExactly("trusted");
    assertThat(told.worstErrorM(40, 300)).isLessThan(0.5);
  }

  @ParameterizedTest
  @EnumSource(names = {"GNSS", "IMU", "SPEED"})
  void silencePastTwoSecondsIsAnIncident(Sensor sensor) {
    Told told = CAR.with(sensor, DROPOUT, DRIVING, 2.3, 0).run();

    Incident incident = told.only(sensor.label() + " dropout");
    assertThat(incident.getEndTime() - incident.getStartTime()).isBetween(2.2, 2.7);
    assertThat(told.states(DRIVING + 15, 300)).containsExactly("trusted");
  }

  @Test
  void aSlowStreamIsAllowedFivePeriods() {
    Story slow = CAR.fixes(0, 300, fix -> (fix.time() - START) % 1 < 0.19 ? fix : null);

    assertThat(slow.with(GNSS, DROPOUT, DRIVING, 4, 0).run().blamed()).isEmpty();
    assertThat(slow.with(GNSS, DROPOUT, DRIVING, 5, 0).run().blamed())
        .containsExactly("gnss dropout");
  }

  @Test
  void streamsMayEndAFewSecondsApartButOneThatDiesStaysOpen() {
    assertThat(CAR.with(GNSS, DROPOUT, 296.5, 10, 0).run().blamed()).isEmpty();
    assertThat(CAR.with(GNSS, DROPOUT, 280, 30, 0).run().only("gnss dropout").getEndTime())
        .isNull();
  }

  @Test
  void theTrackGoesOnThroughATunnel() {
    Told told = CAR.with(GNSS, DROPOUT, DRIVING, 40, 0).run();

    told.only("gnss dropout");
    assertThat(told.between(DRIVING + 3, DRIVING + 39))
        .hasSizeBetween(34, 37)
        .allMatch(epoch -> epoch.getGnssFault() == null);
    assertThat(told.states(DRIVING + 3, DRIVING + 39)).containsExactly("degraded");
    assertThat(told.worstErrorM(DRIVING, DRIVING + 40)).isLessThan(8);
    assertThat(told.states(DRIVING + 41, 300)).containsExactly("trusted");
  }

  @Test
  void withoutItsImuThePositionIsUnverified() {
    Told told = CAR.with(IMU, DROPOUT, DRIVING, 20, 0).run();

    assertThat(told.states(DRIVING + 3, DRIVING + 20)).containsExactly("unverified");
  }

  @ParameterizedTest
  @EnumSource(names = {"GNSS", "IMU", "GYRO_Z", "ACCEL_X"})
  void aStuckSensorIsNamed(Sensor sensor) {
    Told told = CAR.with(sensor, STUCK, DRIVING, 15, 0).run();

    Incident incident = told.only(sensor.label() + " stuck");
    assertThat(incident.getStartTime() - START).isCloseTo(DRIVING, within(0.5));
    assertThat(incident.getEndTime() - START).isCloseTo(DRIVING + 15, within(0.5));
    assertThat(told.worstErrorM(DRIVING, 300)).isLessThan(3);
  }

  @Test
  void wheelSpeedStuckAtZeroDoesNotHoldTheTrackBack() {
    Told told =
        CAR.edit(
                s ->
                    s instanceof SpeedSample && s.time() > START + DRIVING
                        ? new SpeedSample(s.time(), 0)
                        : s)
            .run();

    assertThat(told.blamed()).containsOnly("speed stuck");
    assertThat(told.worstErrorM(DRIVING, 300)).isLessThan(0.2);
  }

  @Test
  void wrongWheelSpeedIsTheWheelsFault() {
    CAR.with(SPEED, STEP, DRIVING, 15, 2).run().only("speed mismatch");
  }

  @Test
  void wheelSpeedThatCreepsAwayIsNotBlamedOnTheFixes() {
    Story positionsOnly =
        CAR.fixes(
            0, 300, f -> new Fix(f.time(), f.position(), f.sdEnuM(), Vec3.ABSENT, 9, f.type()));

    positionsOnly.with(SPEED, RAMP, DRIVING, 40, 3).run().only("speed mismatch");
  }

  @Test
  void aGyroThatAllOtherSensorsContradictIsNamed() {
    Told told = CAR.with(GYRO_Z, STEP, DRIVING, 15, 0.15).run();

    told.only("gyro-z mismatch");
    assertThat(told.states(DRIVING + 5, DRIVING + 8)).containsExactly("unverified");
  }

  @Test
  void aLoggerThatWritesEachFixFiveTimesIsNotStuck() {
    Fix[] held = new Fix[1];
    Told told =
        CAR.fixes(
                0,
                300,
                fix -> {
                  held[0] = held[0] == null || fix.time() - held[0].time() > 0.9 ? fix : held[0];
                  return new Fix(
                      fix.time(), held[0].position(), fix.sdEnuM(), Vec3.ABSENT, 9, fix.type());
                })
            .run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.worstErrorM(40, 300)).isLessThan(0.5);
  }
}
