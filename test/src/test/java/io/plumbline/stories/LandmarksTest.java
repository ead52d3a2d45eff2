package io.plumbline.stories;

import static io.plumbline.detect.Sensor.GNSS;
import static io.plumbline.detect.Sensor.LIDAR;
import static io.plumbline.simulate.fault.Fault.Kind.DROPOUT;
import static io.plumbline.simulate.fault.Fault.Kind.RAMP;
import static io.plumbline.simulate.fault.Fault.Kind.STEP;
import static io.plumbline.stories.Story.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Landmark;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.PoleScan;
import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Finding;
import io.plumbline.simulate.Scenario;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LandmarksTest {
  /** A car with RTK fixes and a pole sensor, on a mapped street. */
  private static final Story STREET = Story.of(Scenario.STREET, 180);

  @Test
  void healthyFixesAgreeWithTheLandmarks() {
    Told told = STREET.run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.found("landmark-moved")).isEmpty();
    assertThat(told.landmarkChecks(40, 180))
        .noneMatch(Check::getAlarm)
        .filteredOn(check -> check.getStatistic() == null)
        .hasSizeLessThan(told.landmarkChecks(40, 180).size() / 5);
  }

  @Test
  void aDriftTooSlowForTheImuIsCaughtAndNotFollowed() {
    Story drifting = STREET.with(GNSS, RAMP, 60, 100, 4);
    Told told = drifting.run();

    assertThat(drifting.mapped(List.of()).run().flaggedShare(60, 160)).isZero();
    assertThat(told.only("gnss drift").getDetectors()).contains("landmark");
    assertThat(told.flaggedShare(85, 160)).isGreaterThan(0.95);
    assertThat(told.worstErrorM(40, 180)).isLessThan(0.7);
    assertThat(told.boundedShare(40, 180)).isEqualTo(1);
    assertThat(told.states(161, 180)).containsExactly("trusted");
  }

  @Test
  void fixesTwentyMetresOffFromTheStartAreFoundOutAndNeverGivenInTo() {
    Told told = STREET.with(GNSS, STEP, -1, 1000, 20).run();

    assertThat(told.only("gnss offset").getEndTime()).isNull();
    assertThat(told.found("filter-reset")).isEmpty();
    assertThat(told.worstErrorM(50, 180)).isLessThan(0.7);
    assertThat(told.states(50, 180)).containsExactly("degraded");
  }

  @Test
  void landmarksEndTheDoubtThatAResetLeaves() {
    Told told =
        STREET
            .set("detect.lock-out", "10")
            .with(LIDAR, DROPOUT, 50, 60, 0)
            .with(GNSS, STEP, 60, 1000, 15)
            .run();

    assertThat(told.states(100, 110)).containsExactly("unverified");
    assertThat(told.found("verified")).extracting(Finding::getSubject).containsExactly("lidar");
    assertThat(told.worstErrorM(140, 180)).isLessThan(0.7);
    assertThat(told.flaggedShare(140, 180)).isEqualTo(1);
  }

  @Test
  void landmarksCarryTheTrackThroughALongOutage() {
    Told told = STREET.with(GNSS, DROPOUT, 50, 120, 0).run();

    told.only("gnss dropout");
    assertThat(told.worstErrorM(50, 180)).isLessThan(0.7);
  }

  @Test
  void aMovedLandmarkIsTheMapsFault() {
    Geodetic passed = STREET.drive().truth().apply(START + 90).position();
    Landmark nearest =
        STREET.map().stream()
            .min(Comparator.comparingDouble(l -> passed.enuTo(place(l)).horizontalNorm()))
            .orElseThrow();
    Told told =
        STREET
            .mapped(STREET.map().stream().map(l -> l.equals(nearest) ? moved(l, 1.2) : l).toList())
            .run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.found("landmark-moved"))
        .extracting(Finding::getSubject)
        .containsExactly(nearest.id());
    assertThat(told.found("landmark-moved").get(0).getValue()).isCloseTo(1.2, within(0.3));
  }

  @Test
  void aKnockedScannerIsItsOwnFaultAndGoesOnWorking() {
    Told told =
        STREET.with(LIDAR, STEP, 70, 1000, Math.toRadians(6)).with(GNSS, STEP, 140, 20, 1).run();

    assertThat(told.blamed()).containsExactly("lidar knocked", "gnss jump");
    assertThat(told.incidents.get(0).getSummary()).containsPattern("turned by [56]\\.\\d degrees");
    assertThat(told.flaggedShare(0, 140)).isZero();
  }

  @Test
  void aScannerThatReturnsNothingValidIsBlind() {
    Told told =
        STREET
            .edit(
                s ->
                    s instanceof PoleScan && s.time() > START + 100
                        ? new PoleScan(s.time(), List.of(), 1000, 990)
                        : s)
            .run();

    told.only("lidar blocked");
    assertThat(told.landmarkChecks(103, 180))
        .isNotEmpty()
        .allMatch(check -> check.getStatistic() == null);
  }

  @Test
  void offTheMapTheCheckSaysThatItCannotJudge() {
    Told told =
        STREET
            .mapped(STREET.map().stream().map(landmark -> moved(landmark, 50_000)).toList())
            .run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.landmarkChecks(0, 180))
        .isNotEmpty()
        .allMatch(check -> check.getStatistic() == null);
    assertThat(told.coverage)
        .extracting(Coverage::getReason)
        .contains("no pattern of poles matched the map");
  }

  @Test
  void thePublishedThresholdLetsASteadyFaultHideUnderItsOwnMean() {
    Story stepped = STREET.with(GNSS, STEP, 70, 30, 1.2);

    assertThat(stepped.run().landmarkChecks(80, 100))
        .filteredOn(Check::getAlarm)
        .hasSizeGreaterThan(stepped.run().landmarkChecks(80, 100).size() * 9 / 10);
    List<Check> published =
        stepped.set("landmark.threshold", "paper").run().landmarkChecks(80, 100);
    assertThat(published).filteredOn(Check::getAlarm).hasSizeLessThan(published.size() * 2 / 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plumbline", "lidar-adaptive"})
  void aMonitorRestoredAgainAndAgainSaysExactlyTheSame(String method) {
    Story eventful =
        STREET
            .set("filter.method", method)
            .imu(s -> new ImuSample(s.time() + 0.2, s.forceMps2(), s.rateRadps()))
            .with(GNSS, RAMP, 50, 30, 4)
            .with(LIDAR, STEP, 100, 30, 0.1)
            .with(LIDAR, DROPOUT, 140, 25, 0);
    Told undisturbed = eventful.run();

    assertThat(undisturbed.incidents).hasSizeGreaterThan(2);
    eventful.runRestoringEvery(11).assertSameAs(undisturbed);
  }

  private static Geodetic place(Landmark landmark) {
    return new Geodetic(landmark.latDeg(), landmark.lonDeg(), 0);
  }

  private static Landmark moved(Landmark landmark, double northM) {
    Geodetic to = place(landmark).moved(new Vec3(0, northM, 0));
    return new Landmark(landmark.id(), to.latDeg(), to.lonDeg(), landmark.sdM());
  }
}
