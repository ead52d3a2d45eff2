package io.plumbline.evaluation;

import static io.plumbline.evaluation.Logged.Way.LIVE;
import static io.plumbline.evaluation.Logged.Way.RECORDED;
import static io.plumbline.evaluation.Logged.Way.RESTORED;
import static io.plumbline.packet.StreamKind.GNSS;
import static io.plumbline.packet.StreamKind.IMU;
import static io.plumbline.packet.StreamKind.SPEED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.drive.Blank;
import io.plumbline.geo.Axes;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.TimeScale;
import io.plumbline.geo.Vec3;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Results;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.testing.RealData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drives that were logged wrongly, through the job's keyed state. */
class SetupMistakesTest {
  private static final SimulatedDrive DRIVE = Scenario.HEALTHY.drive(1, 5, 130);
  private static final Logged CAR = Logged.of(DRIVE);
  private static final Said CLEAN = CAR.run(RECORDED);

  private static Logged real(String path) {
    Path data = RealData.folder();
    return Logged.read(data.resolve(path));
  }

  /** The one mistake, which is blamed on no sensor. */
  private static Finding only(String kind, Said said) {
    assertThat(said.mistakes()).extracting(Finding::getKind).containsExactly(kind);
    assertThat(said.incidents()).isEmpty();
    return said.mistakes().get(0);
  }

  private static void assertEndsTrusted(Said said) {
    List<Epoch> epochs = said.epochs();
    assertThat(epochs.subList(epochs.size() - 50, epochs.size()))
        .allMatch(epoch -> epoch.getState().equals("trusted"));
  }

  @Test
  void everyMistakeInColoradoIsFoundAndNoneIsBlamedOnASensor() {
    Logged drive = real("drives/colorado").between(20, 115);
    Said clean = drive.run(RECORDED);
    assertThat(clean.findings()).isEmpty();
    assertThat(SetupTrials.cases(drive)).hasSize(2 + 23 + 8);

    for (SetupTrials.Case mistake : SetupTrials.cases(drive)) {
      Said said = mistake.make().apply(drive).run(RECORDED);
      SetupTrials.Outcome outcome = SetupTrials.judge(mistake, drive, clean, said);
      assertThat(outcome.right()).as("%s: %s", mistake.group(), said.findings()).isTrue();
      assertThat(outcome.offsetErrorS()).isLessThan(0.1);
      assertThat(said.incidents()).isEmpty();
      assertThat(said.epochs()).noneMatch(epoch -> Boolean.TRUE.equals(epoch.getGnssFault()));
      assertEndsTrusted(said);
    }
  }

  @Test
  void aDriveSaysThatItIsHeldWhileItsClockIsInDoubt() {
    List<Results> said = CAR.stampedLate(IMU, 18).run(LIVE).results();
    List<Results> held = said.stream().filter(each -> each.getTotals().getHeld()).toList();

    assertThat(held).hasSizeGreaterThan(20).noneMatch(Blank::is);
    assertThat(said.subList(said.size() - 20, said.size()))
        .noneMatch(each -> each.getTotals().getHeld());
  }

  @Test
  void aTrustedSetUpIsConvertedAsDeclaredAndItsMistakesBecomeIncidents() {
    Logged inDegrees = CAR.imuTimes(1, 180 / Math.PI).set("input.setup", "trust");

    Said declared = inDegrees.set("imu.gyro-unit", "deg/s").run(LIVE);
    Said undeclared = inDegrees.run(LIVE);

    assertThat(declared.incidents()).isEmpty();
    assertEndsTrusted(declared);
    assertThat(undeclared.mistakes()).extracting(Finding::getKind).doesNotContain("gyro-unit");
    assertThat(undeclared.incidents()).isNotEmpty();
  }

  @Test
  void theHuskysWheelsShowWhichWayItsImuFaces() {
    Said said = real("files/ros/husky").between(0, 120).run(RECORDED);
    assertThat(only("axes", said).getMessage()).contains("\"imu.axes: right-up-back\"");
  }

  @Test
  void severalMistakesAtOnceAreEachReportedOnceAlsoLiveAndAcrossRestores() {
    Logged muddled =
        CAR.imuTimes(1 / 9.80665, 180 / Math.PI)
            .set("imu.axes", "up-forward-left")
            .stampedLate(IMU, -18);

    Said said = muddled.run(LIVE);

    assertThat(said.mistakes())
        .extracting(Finding::getKind)
        .containsExactlyInAnyOrder("accel-unit", "gyro-unit", "axes", "time-offset");
    assertThat(said.incidents()).isEmpty();
    assertThat(said.rejects()).isEmpty();
    assertEndsTrusted(said);
    for (Said other : List.of(muddled.run(RESTORED), muddled.run(RECORDED))) {
      assertThat(other.epochs()).isEqualTo(said.epochs());
      assertThat(other.findings()).isEqualTo(said.findings());
    }
  }

  @Test
  void nothingIsTrustedWhileItIsNotKnownWhichWayTheImuFaces() {
    Said said = CAR.set("imu.axes", "up-forward-left").without(SPEED).between(0, 5).run(RECORDED);

    assertThat(only("axes", said).getMessage()).contains("Gravity shows", "not used until");
    assertThat(said.epochs()).isNotEmpty().noneMatch(epoch -> epoch.getState().equals("trusted"));
  }

  @Test
  void fixesOnGpsTimePutTheImuAndTheWheelsEarly() {
    SimulatedDrive wheeled =
        IntStream.range(1, 20)
            .mapToObj(n -> Scenario.HEALTHY.drive(1, n, 130))
            .filter(d -> d.describe().toString().contains("Wheel"))
            .findFirst()
            .orElseThrow();
    Said said = Logged.of(wheeled).stampedLate(GNSS, 18).run(LIVE);

    assertThat(said.mistakes())
        .extracting(Finding::getSubject)
        .containsExactlyInAnyOrder("imu", "speed");
    assertThat(said.mistakes()).allMatch(finding -> Math.abs(finding.getValue() + 18) < 0.5);
    assertThat(said.mistakes().get(0).getMessage()).contains("\"gnss.clock: gps\"");
    assertThat(said.incidents()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"gps, 18", "tai, 37", "-3600, -3600"})
  void aDeclaredClockIsNoMistake(String clock, double aheadS) {
    Said said = CAR.stampedLate(IMU, aheadS).set("imu.clock", clock).run(LIVE);
    assertThat(said.epochs()).isEqualTo(CLEAN.epochs());
    assertThat(said.mistakes()).isEmpty();
  }

  @Test
  void fixesThatMissedARolloverGetTheirDateBack() {
    Said said = CAR.stampedLate(GNSS, -TimeScale.ROLLOVER_S).run(LIVE);

    assertThat(only("time-offset", said).getMessage())
        .contains("1024 weeks early", "\"gnss.clock: -619315200\"");
    assertThat(said.rejects()).isEmpty();
    assertThat(said.epochs().get(0).getTime())
        .isCloseTo(CLEAN.epochs().get(0).getTime(), within(1e-3));
    assertEndsTrusted(said);
  }

  @ParameterizedTest
  @CsvSource({
    "RECORDED, 7200, local time",
    "RECORDED, -1748851000, switched on",
    "RECORDED, -60, began together",
    "LIVE, -7200, local time"
  })
  void streamsThatShareNoTimeAreNamedWithTheClockThatJoinsThem(
      Logged.Way way, double lateS, String cause) {
    Said said = CAR.between(0, 30).without(SPEED).stampedLate(IMU, lateS).run(way);

    Finding finding = only("no-overlap", said);
    assertThat(finding.getValue()).isCloseTo(lateS, within(3.0));
    assertThat(finding.getMessage()).contains(cause, "\"imu.clock: ");
    assertThat(said.share("trusted")).isZero();
  }

  @Test
  void incrementsAreTakenByDeclarationAndEitherMixUpIsFound() {
    List<Double> stamps =
        CAR.rows().stream().filter(row -> row.stream() == IMU).map(row -> row.time()).toList();
    double periodS = (stamps.get(1000) - stamps.get(0)) / 1000;
    Logged increments = CAR.imuTimes(periodS, periodS);

    Said declared =
        increments.set("imu.accel-unit", "m/s").set("imu.gyro-unit", "rad").run(RECORDED);
    assertThat(declared.mistakes()).isEmpty();
    assertThat(declared.incidents()).isEmpty();
    assertEndsTrusted(declared);

    assertThat(increments.run(RECORDED).mistakes())
        .extracting(Finding::getMessage)
        .satisfiesExactly(
            accel -> assertThat(accel).contains("\"imu.accel-unit: m/s\""),
            gyro -> assertThat(gyro).contains("\"imu.gyro-unit: rad\""));
    assertThat(
            CAR.set("imu.accel-unit", "m/s").set("imu.gyro-unit", "rad").run(RECORDED).mistakes())
        .extracting(Finding::getMessage)
        .satisfiesExactly(
            accel -> assertThat(accel).contains("\"imu.accel-unit: m/s2\""),
            gyro -> assertThat(gyro).contains("\"imu.gyro-unit: rad/s\""));
  }

  @Test
  void aZDownImuGivesTheRightHeadingInAllFourDirections() {
    Axes was = CAR.settings().get(MonitorSettings.IMU_AXES);
    Axes down = Axes.parse("forward-right-down");
    Pivot turn = new Pivot(CAR);
    Logged zDown =
        CAR.between(0, 70)
            .edit(
                IMU,
                values -> {
                  for (int at = 1; at < 7; at += 3) {
                    System.arraycopy(
                        down.toSensor(was.toVehicle(Vec3.of(values, at))).toArray(),
                        0,
                        values,
                        at,
                        3);
                  }
                })
            .set("imu.axes", down.label());

    IntStream.range(0, 4)
        .forEach(
            quarters -> {
              Said said = zDown.edit(GNSS, values -> turn.by(quarters, values)).run(RECORDED);
              Epoch last = said.epochs().get(said.epochs().size() - 1);
              double truth = DRIVE.truth().apply(last.getTime()).enuFromVehicle().yawRad();
              double error = last.getHeading() - truth - quarters * Math.PI / 2;
              assertThat(Math.IEEEremainder(error, 2 * Math.PI)).isCloseTo(0, within(0.1));
              assertThat(said.mistakes()).isEmpty();
            });
  }

  @Test
  void fixesThatPullAwayFromAParkedCarAreAFaultAndNoClockOffset() {
    double start = CAR.startTime();
    double[] parked =
        CAR.rows().stream().filter(row -> row.stream() == GNSS).findFirst().orElseThrow().values();
    Vec3 up = CAR.settings().get(MonitorSettings.IMU_AXES).toSensor(new Vec3(0, 0, 9.81));
    Random dice = new Random(1);
    Logged spoofed =
        CAR.without(SPEED)
            .edit(
                IMU,
                v ->
                    IntStream.range(0, 6)
                        .forEach(
                            c -> v[c + 1] = (c < 3 ? up.get(c) : 0) + 1e-3 * dice.nextGaussian()))
            .edit(
                GNSS,
                v -> {
                  double awayS = Math.max(0, v[0] - start - 20);
                  System.arraycopy(parked, 1, v, 1, 3);
                  v[1] += 1e-5 * awayS + 1e-7 * dice.nextGaussian();
                  Arrays.fill(v, 7, 10, Double.NaN);
                });

    Said said = spoofed.run(LIVE);

    assertThat(said.mistakes()).isEmpty();
    assertThat(said.incidents().get(0).getSensor()).isEqualTo("gnss");
    assertThat(said.incidents().get(0).getRaisedTime()).isBetween(start + 20, start + 25);
  }

  /** Turns a drive's fixes about its first one. */
  private record Pivot(Geodetic origin) {
    Pivot(Logged drive) {
      this(
          place(
              drive.rows().stream()
                  .filter(row -> row.stream() == GNSS)
                  .findFirst()
                  .orElseThrow()
                  .values()));
    }

    static Geodetic place(double[] values) {
      return new Geodetic(values[1], values[2], values[3]);
    }

    void by(int quarters, double[] values) {
      Rotation turn = Rotation.about(new Vec3(0, 0, quarters * Math.PI / 2));
      Geodetic turned = origin.moved(turn.apply(origin.enuTo(place(values))));
      values[1] = turned.latDeg();
      values[2] = turned.lonDeg();
      System.arraycopy(turn.apply(Vec3.of(values, 7)).toArray(), 0, values, 7, 3);
    }
  }
}
