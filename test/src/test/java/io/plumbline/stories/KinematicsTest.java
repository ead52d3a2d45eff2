package io.plumbline.stories;

import static io.plumbline.stories.Story.CAR;
import static io.plumbline.stories.Story.DRIVING;
import static io.plumbline.stories.Story.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.detect.Sensor;
import io.plumbline.evaluation.FigureOfEight;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.ksfd.Ksfd;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Incident;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.state.Fields;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KinematicsTest {
  /** A figure of eight with no GNSS. It has no truth, so it borrows the car's. */
  private static Story eight(boolean aerial, String differentiator) {
    FigureOfEight drive = new FigureOfEight(aerial, 1);
    return new Story(CAR.drive(), drive.samples(), drive.settings(differentiator), List.of());
  }

  private static final Story EIGHT = eight(false, "savitzky-golay");

  /** The car's accelerometer that points forward or back. */
  private static final Sensor FORWARD =
      CAR.settings().get(MonitorSettings.IMU_AXES).x().x() != 0
          ? Sensor.ACCEL_X
          : CAR.settings().get(MonitorSettings.IMU_AXES).y().x() != 0
              ? Sensor.ACCEL_Y
              : Sensor.ACCEL_Z;

  private static List<Check> checks(Told told, String subject, double from, double to) {
    List<Check> found =
        told.checks.stream()
            .filter(c -> c.getDetector().equals("ksfd") && c.getSubject().equals(subject))
            .filter(c -> c.getTime() >= START + from && c.getTime() < START + to)
            .toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  private static UnaryOperator<Sample> radar(
      double from, double to, UnaryOperator<RadarSample> change) {
    return s ->
        s instanceof RadarSample r && s.time() >= START + from && s.time() < START + to
            ? change.apply(r)
            : s;
  }

  @Test
  void inTheAirARadarWithoutHeightsIsNotSaidToHaveBeenChecked() {
    Story flight = eight(true, "savitzky-golay").edit(s -> s.time() < START + 30 ? s : null);
    UnaryOperator<RadarSample.Echo> flatten =
        e -> new RadarSample.Echo(e.positionM().times(new Vec3(1, 1, Double.NaN)), e.target());
    Story flat =
        flight.edit(
            s ->
                s instanceof RadarSample r
                    ? new RadarSample(r.time(), r.echoes().stream().map(flatten).toList())
                    : s);

    assertThat(checkedByKinematics(flight)).containsExactlyInAnyOrder("imu", "attitude", "radar");
    assertThat(checkedByKinematics(flat)).containsExactlyInAnyOrder("imu", "attitude");
  }

  private static List<String> checkedByKinematics(Story story) {
    return story.run().coverage.stream()
        .filter(row -> row.getDetector().equals("ksfd") && row.getRan())
        .map(row -> row.getSensor())
        .toList();
  }

  @Test
  void aFailedAccelerometerIsOneIncidentAndThePositionIsUnverifiedMeanwhile() {
    Told told = CAR.without(SpeedSample.class).with(FORWARD, Kind.STEP, DRIVING, 40, 1.5).run();

    Incident incident = told.only(FORWARD.label() + " mismatch");
    assertThat(incident.getStartTime() - START).isCloseTo(DRIVING, within(1.5));
    assertThat(incident.getEndTime() - START).isCloseTo(DRIVING + 40, within(3.0));
    assertThat(told.states(DRIVING + 8, DRIVING + 40)).containsExactly("unverified");
    assertThat(told.flaggedShare(DRIVING + 10, DRIVING + 40)).isZero();
    assertThat(told.states(290, 300)).containsExactly("trusted");
  }

  @Test
  void anAccelerometerThatStaysWrongStaysNamed() {
    Incident incident =
        CAR.with(FORWARD, Kind.STEP, DRIVING, 999, 1.5).run().only(FORWARD.label() + " mismatch");

    assertThat(incident.getEndTime()).isNull();
  }

  @Test
  void whenTwoSensorsFitTheIncidentListsBoth() {
    // An accelerometer that feels a push, and wheels that keep to one speed: either may be wrong.
    Told told =
        CAR.without(Fix.class)
            .with(FORWARD, Kind.STEP, DRIVING, 12, 2)
            .with(Sensor.SPEED, Kind.STUCK, DRIVING - 1, 13, 0)
            .run();

    assertThat(told.only("unknown mismatch").getSummary())
        .contains("check each of speed, " + FORWARD.label());
  }

  @Test
  void thereIsNoVerdictInTheFirstTwentySeconds() {
    Told told = EIGHT.run();

    assertThat(checks(told, "", 0, 20)).allMatch(check -> check.getStatistic() == null);
    assertThat(checks(told, "", 21, 60)).allMatch(check -> check.getStatistic() < 1);
  }

  @Test
  void aGroundVehicleHasSixPublishedMetricsAndAnAerialOneNine() {
    for (boolean aerial : List.of(false, true)) {
      Told told = eight(aerial, "savitzky-golay").set("output.detail", "full").run();

      assertThat(
              told.checks.stream()
                  .map(Check::getSubject)
                  .filter(s -> s.matches("[sda]-."))
                  .distinct())
          .hasSize(aerial ? 9 : 6);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gap, savitzky-golay",
    "nan, savitzky-golay",
    "target, savitzky-golay",
    "gap, aise",
    "target, aise"
  })
  void aBreakInTheTargetLeavesItsMetricsUnableToJudgeUntilWarm(
      String cause, String differentiator) {
    UnaryOperator<Sample> change =
        switch (cause) {
          case "gap" -> radar(29, 30, r -> null);
          case "nan" ->
              radar(29.995, 30.005, r -> new RadarSample(r.time(), Vec3.ABSENT, Double.NaN));
          default ->
              radar(
                  0,
                  99,
                  r ->
                      new RadarSample(
                          r.time(),
                          r.echoes()
                              .get(0)
                              .positionM()
                              .plus(
                                  r.time() < START + 30
                                      ? Vec3.ZERO
                                      : otherTargetM(r.time() - START)),
                          r.time() < START + 30 ? 1 : 2));
        };

    Told told = eight(false, differentiator).set("output.detail", "full").edit(change).run();

    assertThat(checks(told, "d-x", 31, 31.8)).allMatch(check -> check.getStatistic() == null);
    assertThat(checks(told, "d-x", 38, 60)).allMatch(check -> check.getStatistic() != null);
    assertThat(told.incidents).isEmpty();
  }

  /** Three metres east of the first, as the vehicle sees it. */
  private static Vec3 otherTargetM(double t) {
    double yawRad = Math.atan2(Math.cos(0.8 * t), Math.cos(0.4 * t));
    return new Vec3(3 * Math.cos(yawRad), -3 * Math.sin(yawRad), 0);
  }

  @Test
  void aLoneWildEchoIsNoFault() {
    assertThat(EIGHT.with(Sensor.RADAR, Kind.STEP, 29.995, 0.01, 8).run().incidents).isEmpty();
  }

  @Test
  void aSilentCompassIsADropout() {
    EIGHT.with(Sensor.ATTITUDE, Kind.DROPOUT, 30, 10, 0).run().only("attitude dropout");
  }

  @Test
  void aHeadingThatStepsAndStepsBackIsOneIncident() {
    EIGHT.with(Sensor.ATTITUDE, Kind.STEP, 25, 25, 0.3).run().only("attitude mismatch");
  }

  @Test
  void aPoleServesAsTheTarget() {
    Story poles =
        EIGHT.edit(
            s ->
                s instanceof RadarSample r
                    ? (Math.round(100 * (r.time() - START)) % 10 == 0
                        ? new PoleScan(
                            r.time(),
                            List.of(new Pole(r.echoes().get(0).positionM(), 0.05, 0)),
                            0,
                            0)
                        : null)
                    : s);

    assertThat(poles.run().incidents).isEmpty();
    poles.with(Sensor.ACCEL_Y, Kind.STEP, 35, 99, 3).run().only("accel-y mismatch");
    poles.with(Sensor.GYRO_Z, Kind.SINUSOID, 35, 99, 0.5).run().only("gyro-z mismatch");
  }

  @Test
  void thePapersCutoffIsTwiceTheFirstMetricAndStaysThere() {
    List<Check> judged =
        checks(EIGHT.set("ksfd.cutoffs", "paper").set("output.detail", "full").run(), "d-x", 0, 60)
            .stream()
            .filter(check -> check.getStatistic() != null)
            .toList();

    assertThat(judged)
        .extracting(Check::getThreshold)
        .containsOnly(2 * judged.get(0).getStatistic());
  }

  @Test
  void aFaultTeachesTheCutoffsNothing() {
    Told told = EIGHT.set("output.detail", "full").with(Sensor.ACCEL_X, Kind.STEP, 25, 99, 3).run();

    assertThat(checks(told, "d-x", 28, 60))
        .allMatch(check -> check.getAlarm() && check.getThreshold() < 1.5);
  }

  @ParameterizedTest
  @CsvSource({"false, aise", "true, aise", "true, savitzky-golay"})
  void restoringChangesNothing(boolean aerial, String differentiator) {
    Story story =
        eight(aerial, differentiator)
            .set("output.detail", "full")
            .with(Sensor.GYRO_Z, Kind.SINUSOID, 30, 12, 0.5);

    story.runRestoringEvery(53).assertSameAs(story.run());
  }

  @ParameterizedTest
  @ValueSource(strings = {"savitzky-golay", "aise"})
  void itsStateStaysUnder64KiB(String differentiator) throws IOException {
    Story flight = eight(true, differentiator);
    Ksfd ksfd = new Ksfd(flight.settings());
    int largest = 0;
    int count = 0;
    // Slow fixes make every other stream wait, which is when the most is held.
    for (Sample sample : flight.samples()) {
      ksfd.add(sample);
      if (count++ % 600 == 0) {
        ksfd.add(
            new Fix(
                sample.time(),
                new Geodetic(1, 1e-9 * count, 0),
                Vec3.ABSENT,
                Vec3.ABSENT,
                -1,
                FixType.UNKNOWN));
      }
      largest =
          count % 101 == 0
              ? Math.max(largest, Fields.save(ksfd).toByteBuffer().remaining())
              : largest;
    }

    assertThat(largest).isBetween(10_000, 64 * 1024);
  }
}
