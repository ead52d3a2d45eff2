package io.plumbline.stories;

import static io.plumbline.stories.Story.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.align.Aligner;
import io.plumbline.detect.Sensor;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.monitor.SegmentMonitor;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.LineScan;
import io.plumbline.sample.LineScan.Line;
import io.plumbline.sample.PlaneSet;
import io.plumbline.sample.Sample;
import io.plumbline.sample.ScannerCode;
import io.plumbline.sample.StartPose;
import io.plumbline.schema.Check;
import io.plumbline.schema.Incident;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A car with seven 2D scanners, a plane map and no GNSS. It turns a corner after about 10 s. */
class ScannersTest {
  private static final Story HEALTHY =
      story(Scenario.GMM_NS1.drive(2, 1, 20).withFaults(List.of()));
  private static final long LEFT = ScannerCode.of("left");

  private static Story story(SimulatedDrive drive) {
    List<Sample> samples = new ArrayList<>();
    drive.forEach(samples::add);
    return new Story(drive, samples, drive.settings(), List.of());
  }

  /** Null drops a line. */
  private static Story lines(Story story, double from, double to, UnaryOperator<Line> change) {
    return story.edit(
        s ->
            s instanceof LineScan scan && s.time() >= START + from && s.time() < START + to
                ? new LineScan(
                    s.time(), scan.lines().stream().map(change).filter(Objects::nonNull).toList())
                : s);
  }

  private static Story left(double from, double to, UnaryOperator<Line> change) {
    return lines(HEALTHY, from, to, line -> line.scanner() == LEFT ? change.apply(line) : line);
  }

  private static Line moved(Line line, double byRad, double byM) {
    double none = Double.NaN;
    return new Line(
        line.scanner(),
        line.bearingRad() + byRad,
        line.rangeM() + byM,
        line.alongM(),
        none,
        none,
        none,
        none);
  }

  private static Story starting(UnaryOperator<StartPose> change) {
    return HEALTHY.edit(s -> s instanceof StartPose pose ? change.apply(pose) : s);
  }

  private static List<Check> checks(Told told, String scanner, double from, double to) {
    return told.checks.stream()
        .filter(c -> c.getDetector().equals("gmm-sequential") && c.getSubject().equals(scanner))
        .filter(c -> c.getTime() >= START + from && c.getTime() < START + to)
        .toList();
  }

  @Test
  void linesAndTheImuNavigateFromTheStartPose() {
    Told told = HEALTHY.run();

    assertThat(told.epochs).hasSize(200);
    assertThat(told.blamed()).isEmpty();
    assertThat(told.worstErrorM(0, 20)).isLessThan(0.05);
    assertThat(told.epochs)
        .allMatch(e -> e.getHpl() < 1 && e.getVpl() < 1 && e.getGnssFault() == null);
    assertThat(told.epochs).filteredOn(e -> !e.getState().equals("trusted")).hasSizeLessThan(3);
  }

  @Test
  void aScannerWithAStepIsNamedExcludedStillTestedAndReadmitted() {
    Story story = left(4, 12, line -> moved(line, 0, 0.1));
    Told told = story.run();

    assertThat(told.only("lidar bias").getSubject()).isEqualTo("left");
    assertThat(checks(told, "left", 4.5, 12))
        .hasSize(75)
        .allMatch(c -> c.getAlarm() && c.getExcluded());
    assertThat(checks(told, "left", 13, 20)).isNotEmpty().noneMatch(Check::getExcluded);
    assertThat(told.states(4.5, 12)).containsExactly("degraded");
    assertThat(told.worstErrorM(0, 20)).isLessThan(0.05);
    story.runRestoringEvery(97).assertSameAs(told);
  }

  @Test
  void thePublishedMethodFusesTheFaultAndIsDragged() {
    Story story = left(4, 12, line -> moved(line, 0, 1));
    Told paper = story.set("gmm.method", "paper").run();

    assertThat(paper.checks).noneMatch(Check::getExcluded);
    assertThat(paper.worstErrorM(4, 12)).isGreaterThan(0.15);
    assertThat(story.run().worstErrorM(4, 12)).isLessThan(0.05);
  }

  @Test
  void aKnockedOrNoisyScannerIsToldFromABiasedOne() {
    Random random = new Random(1);

    assertThat(left(4, 9, line -> moved(line, 0.01, 0)).run().only("lidar knocked").getSubject())
        .isEqualTo("left");
    assertThat(
            left(4, 9, line -> moved(line, 0, 0.2 * random.nextGaussian()))
                .run()
                .only("lidar noise")
                .getSubject())
        .isEqualTo("left");
  }

  @Test
  void twoFaultyScannersAreBothNamed() {
    Told told =
        lines(
                left(4, 12, line -> moved(line, 0, 0.15)),
                5,
                12,
                line -> line.scanner() == ScannerCode.of("front") ? moved(line, 0, 0.3) : line)
            .run();

    assertThat(told.incidents.values())
        .extracting(Incident::getSubject)
        .containsExactly("left", "front");
  }

  @Test
  void aScannerThatSeesNoLineCannotJudgeAndOneThatStopsIsMissed() {
    Told told =
        lines(
                left(4, 8, line -> Line.nothing(LEFT)),
                12,
                21,
                line -> line.scanner() == LEFT ? null : line)
            .run();

    assertThat(checks(told, "left", 4, 8))
        .hasSize(40)
        .allMatch(c -> c.getStatistic() == null && !c.getAlarm());
    assertThat(told.only("lidar dropout").getSubject()).isEqualTo("left");
  }

  @Test
  void withNoLinesNothingVouchesAndTheLevelGrows() {
    Told told = lines(HEALTHY, 6, 14, line -> Line.nothing(line.scanner())).run();

    assertThat(told.states(7.1, 10.5)).containsExactly("degraded");
    assertThat(told.states(11.1, 14)).containsExactly("unverified");
    assertThat(told.between(13, 14).get(0).getHpl())
        .isGreaterThan(told.between(5, 6).get(0).getHpl() + 0.1);
    assertThat(told.boundedShare(0, 20)).isOne();
    assertThat(told.blamed()).isEmpty();
    assertThat(told.worstErrorM(14.1, 20)).isLessThan(0.05);
  }

  @Test
  void aFailingImuIsNotPutDownToTheScanners() {
    Told told = HEALTHY.with(Sensor.ACCEL_X, Fault.Kind.STEP, 5, 15, 0.5).run();

    assertThat(told.blamed()).containsExactly("imu mismatch");
    assertThat(told.boundedShare(0, 20)).isOne();
    assertThat(told.worstErrorM(10, 20)).isLessThan(0.1);
  }

  private static Story mapped(IntFunction<Vec3> errorM, double statedSdM) {
    return HEALTHY.edit(
        s -> {
          if (!(s instanceof PlaneSet map)) {
            return s;
          }
          List<PlaneSet.Plane> planes = new ArrayList<>();
          for (PlaneSet.Plane p : map.planes()) {
            planes.add(
                new PlaneSet.Plane(
                    p.corner().moved(errorM.apply(planes.size())),
                    p.aEnuM(),
                    p.bEnuM(),
                    statedSdM));
          }
          return new PlaneSet(s.time(), planes);
        });
  }

  @Test
  void aBuildingThatTheMapHasWrongIsNoScannersFault() {
    Told told = mapped(i -> i % 8 == 0 ? new Vec3(0.3, 0.3, 0) : Vec3.ZERO, Double.NaN).run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.worstErrorM(1, 20)).isLessThan(0.1);
  }

  @Test
  void aRoughMapThatSaysSoRaisesNothingAndWidensTheLevel() {
    Random random = new Random(1);
    Told told =
        mapped(i -> new Vec3(random.nextGaussian(), random.nextGaussian(), 0).times(0.15), 0.15)
            .run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.epochs).allMatch(e -> e.getHpl() > 1.2);
    assertThat(told.boundedShare(0, 20)).isOne();
  }

  @Test
  void aLorryBeforeTheWallIsNoFaultEither() {
    Told told =
        HEALTHY
            .edit(
                s -> {
                  if (!(s instanceof LineScan scan)
                      || s.time() < START + 4
                      || s.time() > START + 9) {
                    return s;
                  }
                  List<Line> lines = new ArrayList<>(scan.lines());
                  Line wall =
                      lines.stream()
                          .filter(line -> line.scanner() == LEFT)
                          .findFirst()
                          .orElseThrow();
                  lines.removeIf(line -> line.scanner() == LEFT);
                  lines.add(moved(wall, 0.02, -1.7));
                  return new LineScan(s.time(), lines);
                })
            .run();

    assertThat(told.blamed()).isEmpty();
    assertThat(checks(told, "left", 4.1, 9)).allMatch(c -> c.getStatistic() == null);
    assertThat(told.worstErrorM(0, 20)).isLessThan(0.05);
  }

  @Test
  void aRoughStartWithNoSpeedIsMendedAndAWrongOneIsNotTrusted() {
    Told rough =
        starting(
                p ->
                    new StartPose(
                        p.time(),
                        p.position().moved(new Vec3(0.8, -0.6, 0.3)),
                        p.anglesRad().plus(new Vec3(0, 0, 0.06)),
                        Double.NaN,
                        Double.NaN))
            .run();
    Told wrong =
        starting(
                p ->
                    new StartPose(
                        p.time(),
                        p.position().moved(new Vec3(14, 9, 0)),
                        p.anglesRad().plus(new Vec3(0, 0, 0.6)),
                        p.speedMps(),
                        Double.NaN))
            .run();

    assertThat(rough.blamed()).isEmpty();
    assertThat(rough.worstErrorM(1, 20)).isLessThan(0.05);
    assertThat(wrong.states(0, 20)).doesNotContain("trusted");
  }

  @Test
  void linesNeedNotSayWhereAlongThemTheyWereSeen() {
    Told told =
        lines(
                left(4, 12, line -> moved(line, 0, 0.1)),
                0,
                21,
                line -> Line.of(line.scanner(), line.bearingRad(), line.rangeM()))
            .run();

    assertThat(told.only("lidar bias").getSubject()).isEqualTo("left");
    assertThat(told.worstErrorM(1, 20)).isLessThan(0.05);
  }

  @Test
  void aWrongMountingAndAMissingOneNameTheirSettings() {
    Told turned = HEALTHY.set("scanners.left.rotation", "[0, -10, 106]").run();
    Told stranger = left(0, 21, line -> Line.of(8, line.bearingRad(), line.rangeM())).run();

    assertThat(turned.found("scanner-mounting"))
        .singleElement()
        .matches(f -> f.getMessage().contains("scanners.left.rotation"));
    assertThat(stranger.found("scanner-unknown")).singleElement().matches(f -> f.getValue() == 8);
  }

  @Test
  void theScannersClockIsLearned() {
    Told told =
        HEALTHY
            .edit(
                s ->
                    s instanceof ImuSample imu
                        ? new ImuSample(s.time() + 0.045, imu.forceMps2(), imu.rateRadps())
                        : s)
            .run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.worstErrorM(1, 20)).isLessThan(0.05);
  }

  @Test
  void bumpsOfTheGyrosRaiseNoAlarmOnceTheirMixtureIsStated() {
    Random random = new Random(1);
    Story bumpy =
        HEALTHY.imu(
            imu -> {
              double sd = random.nextDouble() < 0.01 ? 0.2 : 0;
              return new ImuSample(
                  imu.time(),
                  imu.forceMps2(),
                  imu.rateRadps()
                      .plus(
                          new Vec3(
                                  random.nextGaussian(),
                                  random.nextGaussian(),
                                  random.nextGaussian())
                              .times(sd)));
            });
    ToLongFunction<String> alarms =
        noise ->
            bumpy.set("imu.gyro-noise", noise).run().checks.stream()
                .filter(c -> c.getDetector().equals("gmm") && c.getAlarm())
                .count();

    assertThat(alarms.applyAsLong("0.99 N(0, 0.0004) + 0.01 N(0, 0.2)")).isLessThan(2);
    assertThat(alarms.applyAsLong("N(0, 0.0004)")).isGreaterThan(10);
  }

  @Test
  void fixesStartTheTrackAndThenThePlanesTestThem() {
    DoubleFunction<Truth> truth = HEALTHY.drive().truth();
    Random random = new Random(1);
    List<Sample> samples = new ArrayList<>(HEALTHY.without(StartPose.class).samples());
    for (int i = 0; i < 100; i++) {
      Vec3 errorM =
          new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(0.1);
      Geodetic at =
          truth
              .apply(START + i / 5.0)
              .position()
              .moved(errorM.plus(new Vec3(i >= 65 && i < 90 ? 4 : 0, 0, 0)));
      samples.add(new Fix(START + i / 5.0, at, Vec3.all(0.3), Vec3.ABSENT, -1, FixType.DGPS));
    }

    Told told =
        new Story(HEALTHY.drive(), samples, HEALTHY.settings(), List.of()).edit(s -> s).run();

    assertThat(told.blamed()).containsExactly("gnss jump");
    assertThat(told.worstErrorM(8, 20)).isLessThan(0.1);
  }

  @Test
  void aDriveWithNoScannersSavesNothingForThem() {
    SegmentMonitor monitor = new SegmentMonitor(Settings.DEFAULTS, 0);

    assertThat(Fields.save(monitor).part("lines")).isNull();
    assertThat(
            Stream.of("lines", "planes", "start")
                .map(Fields.save(new Aligner(Settings.DEFAULTS))::part))
        .containsOnlyNulls();
  }
}
