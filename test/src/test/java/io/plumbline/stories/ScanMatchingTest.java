package io.plumbline.stories;

import static io.plumbline.stories.Story.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.evaluation.ScannedDrive;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Light;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Pseudoranges.Range;
import io.plumbline.sample.Sample;
import io.plumbline.sample.Satellite;
import io.plumbline.sample.ThinCloud;
import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Incident;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.motion.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A van with a cheap receiver, an IMU and a spinning LiDAR, and no map. */
class ScanMatchingTest {
  private static final Story STREET =
      scanned(Scenario.NDT_STREET.drive(1, 1, 22).withFaults(List.of()));

  private static Story scanned(SimulatedDrive drive) {
    ScannedDrive samples = ScannedDrive.of(drive);
    return new Story(drive, samples.samples(), samples.settings(), List.of());
  }

  private static Story scans(double from, double to, UnaryOperator<ThinCloud> change) {
    return STREET.edit(
        s ->
            s instanceof PoleScan scan && s.time() >= START + from && s.time() < START + to
                ? new PoleScan(scan.time(), List.of(), scan.points(), 0, change.apply(scan.cloud()))
                : s);
  }

  private static ThinCloud turned(ThinCloud cloud, double rollDeg, double yawDeg) {
    return cloud.moved(
        new Pose(
            Rotation.fromEuler(Math.toRadians(rollDeg), 0, Math.toRadians(yawDeg)), Vec3.ZERO));
  }

  private static List<Check> choices(Told told, double from, double to) {
    List<Check> found =
        told.checks.stream()
            .filter(
                c ->
                    c.getDetector().equals("ndt")
                        && c.getSensor().equals("lidar")
                        && c.getSubject().isEmpty())
            .filter(c -> c.getTime() >= START + from && c.getTime() < START + to)
            .toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  /** Four satellites at 5 Hz in place of the fixes. G03 is 100 m long from 15 s to 20 s. */
  private static Story withFourRanges(Story story) {
    DoubleFunction<Truth> truth = story.drive().truth();
    Geodetic start = truth.apply(START).position();
    Random noise = new Random(1);
    List<Sample> samples = new ArrayList<>(story.samples());
    for (int k = 0; k < 5 * story.drive().seconds(); k++) {
      double seconds = k / 5.0;
      Vec3 antennaM = truth.apply(START + seconds).position().toEcef();
      List<Range> ranges = new ArrayList<>();
      for (int number = 1; number <= 4; number++) {
        Vec3 towardEnu =
            Rotation.fromEuler(0, number == 1 ? -1.4 : -0.6, 2.1 * number).apply(Vec3.UNIT_X);
        Vec3 satelliteM = start.toEcef().plus(start.ecefFromEnu().apply(towardEnu).times(2.2e7));
        double sagnacM = 7.292115e-5 * satelliteM.cross(antennaM).z() / Light.SPEED_MPS;
        double biasM = number == 3 && seconds >= 15 && seconds < 20 ? 100 : 0;
        double rangeM = satelliteM.minus(antennaM).norm() + sagnacM + biasM + noise.nextGaussian();
        ranges.add(new Range(new Satellite('G', number), rangeM, satelliteM, 45));
      }
      samples.add(new Pseudoranges(START + seconds, ranges));
    }
    return new Story(story.drive(), samples, story.settings(), List.of()).without(Fix.class);
  }

  private static List<String> excludedByRaim(Told told) {
    return told.checks.stream()
        .filter(c -> c.getDetector().equals("raim") && c.getExcluded())
        .map(Check::getSubject)
        .toList();
  }

  @Test
  void theScansAloneLetRaimIsolateOneOfFourSatellites() {
    Story story = withFourRanges(STREET.without(ImuSample.class));
    Told told = story.run();

    assertThat(excludedByRaim(told)).hasSize(25).containsOnly("G03");
    assertThat(told.blamed()).containsExactly("satellite bias");
    assertThat(told.worstErrorM(5, 22)).isLessThan(4);
    assertThat(excludedByRaim(story.without(PoleScan.class).run())).isEmpty();
  }

  @Test
  void aHealthyDriveUsesEveryMatchAndARestoredMonitorSaysTheSame() {
    Told told = STREET.run();

    assertThat(told.blamed()).isEmpty();
    assertThat(choices(told, 1, 22)).noneMatch(Check::getExcluded);
    assertThat(told.checks).extracting(Check::getSubject).contains("height", "roll");
    assertThat(told.coverage)
        .filteredOn(row -> row.getDetector().equals("ndt"))
        .hasSize(2)
        .allMatch(Coverage::getRan);
    STREET.runRestoringEvery(37).assertSameAs(told);
  }

  @Test
  void emptyTinyAndShapelessScansCannotBeJudgedAndHarmNothing() {
    Random random = new Random(1);
    Told told =
        scans(
                12,
                12.9,
                cloud -> {
                  int count = new int[] {0, 20, 3000}[random.nextInt(3)];
                  float[] xyzt = new float[4 * count];
                  for (int i = 0; i < xyzt.length; i++) {
                    xyzt[i] = i % 4 == 3 ? 0 : random.nextFloat(-60, 60);
                  }
                  return ThinCloud.of(xyzt, count, cloud.census());
                })
            .run();

    assertThat(choices(told, 12, 12.9))
        .allMatch(c -> c.getStatistic() == null && !c.getAlarm() && c.getExcluded());
    assertThat(choices(told, 13.5, 22)).noneMatch(Check::getExcluded);
    assertThat(told.blamed()).isEmpty();
  }

  @Test
  void aScanThatFitsTooHighOrAskewIsRepairedForTheMap() {
    Pose askew = new Pose(Rotation.fromEuler(Math.toRadians(1.3), 0, 0), new Vec3(0, 0, 0.2));
    Told told = scans(15, 15.1, cloud -> cloud.moved(askew)).run();

    assertThat(told.checks)
        .filteredOn(Check::getAlarm)
        .extracting(Check::getSubject)
        .contains("height", "roll");
    assertThat(told.blamed()).isEmpty();
  }

  @Test
  void aKnockIsNamedAtOnceAndTheScansAreUsedAgain() {
    Told told = scans(14, 99, cloud -> turned(cloud, 2, -12)).run();

    Incident knock = told.only("lidar knocked");
    assertThat(knock.getStartTime() - START).isBetween(14.0, 14.3);
    assertThat(knock.getSummary()).contains("turned by 12 degrees");
    assertThat(choices(told, 14.5, 22)).noneMatch(Check::getExcluded);
  }

  @Test
  void aScannerThatIsMountedOtherwiseThanDeclaredIsAFindingAndNoFault() {
    Told told = scans(0, 99, cloud -> turned(cloud, 0, -90)).run();

    assertThat(told.found("lidar-rotation"))
        .singleElement()
        .matches(f -> Math.abs(f.getValue() - 90) < 4);
    assertThat(told.blamed()).isEmpty();
    assertThat(choices(told, 15, 22)).noneMatch(Check::getExcluded);
  }

  @ParameterizedTest
  @EnumSource(names = {"BLOCKED_LIDAR", "FROZEN_LIDAR"})
  void aBlockedOrFrozenScannerIsReportedAsSuch(Scenario scenario) {
    SimulatedDrive drive = scenario.drive(1, 1, 20);
    Fault fault = drive.faults().get(0);

    Told told = scanned(drive).run();

    Incident incident = told.only("lidar " + scenario.label().replace("-lidar", ""));
    assertThat(incident.getStartTime()).isCloseTo(fault.start(), within(0.3));
    assertThat(incident.getEndTime()).isCloseTo(fault.end(), within(0.3));
    assertThat(told.states(fault.start() - START + 2.5, fault.end() - START))
        .doesNotContain("trusted");
    assertThat(told.flaggedShare(0, 20)).isZero();
  }

  @Test
  void withNoImuTheScansPathStillExposesADrift() {
    Story story = STREET.without(ImuSample.class);
    Told told =
        story
            .fixes(
                12,
                99,
                f ->
                    new Fix(
                        f.time(),
                        f.position().moved(Vec3.UNIT_X.times(2 * (f.time() - START - 12))),
                        f.sdEnuM(),
                        Vec3.ABSENT,
                        f.satellites(),
                        f.type()))
            .run();

    assertThat(told.only("gnss drift").getDetectors()).contains("ndt");
    assertThat(told.flaggedShare(0, 12)).isZero();
    assertThat(told.flaggedShare(20, 22)).isOne();
    assertThat(told.boundedShare(20, 22)).isOne();
  }
}
