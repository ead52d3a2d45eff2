package io.plumbline.stories;

import static io.plumbline.stories.Story.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Light;
import io.plumbline.geo.Vec3;
import io.plumbline.monitor.SegmentMonitor;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Pseudoranges.Range;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Incident;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Drives that record pseudoranges. */
class RaimTest {
  private static final int SECONDS = 100;
  private static final Story FOUR =
      Story.of(Scenario.RAIM_FOUR_SATELLITES, SECONDS, "Pseudoranges: 5 Hz");
  private static final Story CANYON = Story.of(Scenario.RAIM_CANYON, SECONDS, "Pseudoranges: 1 Hz");
  private static final Story OPEN_SKY = healthy(CANYON);
  private static final Story RANGES = OPEN_SKY.without(ImuSample.class).without(SpeedSample.class);
  private static final Fault BIAS = FOUR.drive().faults().get(0);
  private static final Fault SLIP = FOUR.drive().faults().get(1);

  /** The metres to add to the range at an index; NaN drops it. */
  private interface Change {
    double metres(double seconds, int index, Range range);
  }

  @Test
  void withOdometryOneOfFourSatellitesIsIsolatedInEveryEpochAndSoIsAnAxis() {
    Told told = FOUR.run();

    assertThat(excluded(told, BIAS)).hasSize(150).containsOnly(BIAS.subject());
    assertThat(excluded(told, SLIP)).hasSizeGreaterThan(47).containsOnly(SLIP.subject());
    assertThat(told.incidents.values())
        .extracting(Incident::getSubject)
        .containsExactly(BIAS.subject(), SLIP.subject());
    assertThat(told.worstErrorM(10, SECONDS)).isLessThan(8);
    // Four ranges could have been wrong from the start.
    assertThat(told.epochs).allMatch(e -> e.getHpl() == null && e.getState().equals("unverified"));
    assertThat(told.found("too-few-satellites")).hasSize(1);
  }

  @Test
  void thePublishedTestIsolatesItTooAndOdometryAloneWillDoWithoutAnImu() {
    for (Story story : List.of(FOUR.set("raim.method", "paper"), FOUR.without(ImuSample.class))) {
      assertThat(excluded(story.run(), BIAS)).hasSize(150).containsOnly(BIAS.subject());
    }
  }

  @Test
  void fourRangesAloneNameNobody() {
    Story alone = FOUR.without(ImuSample.class).without(OdometrySample.class);
    Told baseline = alone.set("raim.method", "gnss-only").run();
    Told own = alone.run();

    assertThat(raim(baseline, c -> c.getStatistic() != null)).isEmpty();
    assertThat(baseline.worstErrorM(50, 70)).isGreaterThan(30);
    assertThat(raim(own, Check::getExcluded)).isEmpty();
    assertThat(own.blamed()).containsExactly("unknown bias");
  }

  @Test
  void odometryLowersTheMinimalDetectableBias() {
    Story six =
        ranges(OPEN_SKY, (t, i, range) -> range.satellite().system() == 'G' ? 0 : Double.NaN);
    double alone = meanMdbM(six.set("raim.method", "gnss-only"));
    double published = meanMdbM(six.set("raim.method", "paper"));

    assertThat(published).isLessThan(0.85 * alone);
    assertThat(meanMdbM(six)).isLessThan(0.5 * published);
  }

  @Test
  void aCanyonIsOneIncidentAndTheLevelHolds() {
    Told told = CANYON.run();

    assertThat(told.only("satellite bias").getSummary()).startsWith("The ranges of");
    assertThat(raim(told, Check::getExcluded).stream().map(Check::getSubject).distinct())
        .containsExactlyInAnyOrderElementsOf(
            CANYON.drive().faults().stream().map(Fault::subject).toList());
    assertThat(told.boundedShare(0, SECONDS)).isOne();
    assertThat(told.worstErrorM(5, SECONDS)).isLessThan(6);
    assertThat(told.states(46, 48)).containsExactly("degraded");
  }

  @Test
  void aMillisecondStepOfTheClockExcludesNobody() {
    for (Story story : List.of(OPEN_SKY, RANGES, healthy(FOUR))) {
      Told told =
          ranges(story, (t, i, range) -> t >= 1 && t < 60 ? Light.SPEED_MPS / 1000 : 0).run();

      assertThat(raim(told, Check::getAlarm)).isEmpty();
      assertThat(told.worstErrorM(10, SECONDS)).isLessThan(6);
    }
  }

  @Test
  void aStepOfOneConstellationsClockIsLearnedAtOnce() {
    Told told =
        ranges(RANGES, (t, i, range) -> t >= 50 && range.satellite().system() == 'R' ? 500 : 0)
            .run();

    assertThat(told.flaggedShare(52, SECONDS)).isZero();
    assertThat(told.incidents).isEmpty();
  }

  @Test
  void aFaultAmongFiveSatellitesIsReportedAsAmbiguous() {
    Story five = ranges(RANGES, (t, i, range) -> i < 3 || i > 7 ? Double.NaN : i == 4 ? 300 : 0);
    String faulty = ((Pseudoranges) five.samples().get(0)).ranges().get(1).satellite().label();
    Told told = five.run();

    assertThat(raim(told, Check::getExcluded)).isEmpty();
    assertThat(told.checks)
        .filteredOn(c -> c.getDetector().equals("raim-ambiguous"))
        .hasSizeGreaterThan(SECONDS / 2)
        .allMatch(c -> c.getAlarm() && c.getSubject().contains(faulty));
    assertThat(told.only("satellite bias").getSummary()).contains("cannot be singled out");
    assertThat(told.epochs).allMatch(e -> e.getHpl() == null && e.getState().equals("unverified"));
  }

  @Test
  void aNoisyReceiverIsNoFaultyOne() {
    Random random = new Random(1);
    Told told = ranges(RANGES, (t, i, range) -> 5 * random.nextGaussian()).run();

    assertThat(told.incidents).isEmpty();
    assertThat(told.boundedShare(0, SECONDS)).isOne();
  }

  @Test
  void wheelsThatLeadTheTrackAstrayGetNoSatelliteBlamed() {
    Told told = OPEN_SKY.with(Sensor.SPEED, Fault.Kind.RAMP, 50, 40, 6).run();

    assertThat(told.blamed()).isNotEmpty().noneMatch(blamed -> blamed.startsWith("satellite"));
    assertThat(told.boundedShare(0, SECONDS)).isOne();
    assertThat(told.worstErrorM(5, SECONDS)).isLessThan(25);
  }

  @Test
  void theTrackAndItsLevelCoastThroughAnOutage() {
    Told told = ranges(OPEN_SKY, (t, i, range) -> t > 70 && t < 90 ? Double.NaN : 0).run();

    told.only("gnss dropout");
    assertThat(told.between(72, 90)).hasSizeGreaterThan(15).allMatch(e -> e.getGnssFault() == null);
    assertThat(told.boundedShare(72, 90)).isOne();
    assertThat(told.worstErrorM(72, 90)).isLessThan(10);
  }

  @Test
  void threeSatellitesAreNamedAndGiveNoPosition() {
    Told told = ranges(RANGES, (t, i, range) -> i < 3 ? 0 : Double.NaN).run();

    assertThat(told.epochs).hasSize(SECONDS + 1).allMatch(e -> e.getLat() == null);
    assertThat(told.found("too-few-satellites")).hasSize(1);
    assertThat(told.coverage).anyMatch(c -> c.getReason().equals("too few satellites"));
  }

  @Test
  void besideFixesItOnlyChecks() {
    DoubleFunction<Truth> truth = CANYON.drive().truth();
    List<Sample> both = new ArrayList<>();
    for (Sample sample : CANYON.samples()) {
      if (sample instanceof Pseudoranges) {
        double time = sample.time();
        both.add(
            new Fix(
                time, truth.apply(time).position(), Vec3.all(1), Vec3.ABSENT, 9, FixType.SINGLE));
      }
      both.add(sample);
    }
    Story story = new Story(CANYON.drive(), both, CANYON.settings(), List.of());
    Told told = story.run();

    assertThat(told.blamed()).contains("satellite bias");
    assertThat(told.epochs).isEqualTo(story.without(Pseudoranges.class).run().epochs);
  }

  @Test
  void aRestoreChangesNothing() {
    for (Story story : List.of(FOUR, CANYON)) {
      story.runRestoringEvery(97).assertSameAs(story.run());
    }
  }

  @Test
  void aDriveWithNoPseudorangesHoldsNothingOfIt() {
    SegmentMonitor monitor = new SegmentMonitor(FOUR.settings(), 0);

    assertThat(Fields.save(monitor).part("intakes").part("ranges")).isNull();
    assertThat(raim(FOUR.without(Pseudoranges.class).run(), c -> true)).isEmpty();
  }

  private static Story healthy(Story story) {
    SimulatedDrive drive = story.drive().withFaults(List.of());
    List<Sample> samples = new ArrayList<>();
    drive.forEach(samples::add);
    return new Story(drive, samples, story.settings(), List.of());
  }

  private static Story ranges(Story story, Change change) {
    return story.edit(
        sample -> {
          if (!(sample instanceof Pseudoranges epoch)) {
            return sample;
          }
          List<Range> ranges = new ArrayList<>();
          for (int i = 0; i < epoch.ranges().size(); i++) {
            Range r = epoch.ranges().get(i);
            double rangeM = r.rangeM() + change.metres(epoch.time() - START, i, r);
            if (!Double.isNaN(rangeM)) {
              ranges.add(new Range(r.satellite(), rangeM, r.satelliteEcefM(), r.cn0DbHz()));
            }
          }
          return ranges.isEmpty() ? null : new Pseudoranges(epoch.time(), ranges);
        });
  }

  private static List<Check> raim(Told told, Predicate<Check> which) {
    return told.checks.stream().filter(c -> c.getDetector().equals("raim")).filter(which).toList();
  }

  private static List<String> excluded(Told told, Fault during) {
    return raim(
            told,
            c -> c.getExcluded() && c.getTime() >= during.start() && c.getTime() < during.end())
        .stream()
        .map(Check::getSubject)
        .toList();
  }

  private static double meanMdbM(Story story) {
    return story.set("output.detail", "full").run().checks.stream()
        .filter(c -> c.getDetector().equals("raim-mdb") && c.getSensor().equals("satellite"))
        .filter(c -> c.getTime() > START + 50)
        .mapToDouble(Check::getStatistic)
        .average()
        .orElseThrow();
  }
}
