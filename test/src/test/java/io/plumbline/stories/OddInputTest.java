package io.plumbline.stories;

import static io.plumbline.detect.Sensor.GNSS;
import static io.plumbline.detect.Sensor.GYRO_Z;
import static io.plumbline.detect.Sensor.IMU;
import static io.plumbline.detect.Sensor.SPEED;
import static io.plumbline.simulate.fault.Fault.Kind.DROPOUT;
import static io.plumbline.simulate.fault.Fault.Kind.NOISE;
import static io.plumbline.simulate.fault.Fault.Kind.RAMP;
import static io.plumbline.simulate.fault.Fault.Kind.STEP;
import static io.plumbline.simulate.fault.Fault.Kind.STUCK;
import static io.plumbline.stories.Story.CAR;
import static io.plumbline.stories.Story.DRIVING;
import static io.plumbline.stories.Story.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that is odd but ordinary, and that must neither poison the filter nor raise an alarm. */
class OddInputTest {
  @Test
  void zeroZeroAndAWildFirstFixNeverStartTheTrack() {
    Told told =
        CAR.fixes(
                0,
                5,
                f ->
                    new Fix(
                        f.time(), new Geodetic(0, 0, 0), f.sdEnuM(), Vec3.ZERO, 0, FixType.SINGLE))
            .with(GNSS, STEP, 5, 0.4, 3000)
            .run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.epochs.get(0).getTime()).isGreaterThanOrEqualTo(START + 5);
    assertThat(told.between(5, 6)).allMatch(epoch -> epoch.getLat() == null);
    assertThat(told.worstErrorM(8, 300)).isLessThan(0.3);
  }

  @Test
  void rowsThatSayNoFixAreSilence() {
    CAR.fixes(
            DRIVING,
            DRIVING + 10,
            f -> new Fix(f.time(), f.position(), f.sdEnuM(), Vec3.ZERO, 0, FixType.NONE))
        .run()
        .only("gnss dropout");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 200, 1e308})
  void aMeaninglessAccuracyNeitherRaisesNorHidesAnything(double sdM) {
    Told told = CAR.stating(sdM).with(GNSS, STEP, DRIVING, 20, 15).run();

    told.only("gnss jump");
    assertThat(told.flaggedShare(DRIVING, DRIVING + 20)).isEqualTo(1);
    assertThat(told.found("filter-reset")).isEmpty();
  }

  @Test
  void innovationsFarTooSmallForTheStatedAccuracyAreReported() {
    assertThat(CAR.stating(50).run().found("noise-overstated")).hasSize(1);
    assertThat(CAR.run().found("noise-overstated")).isEmpty();
  }

  @Test
  void aReceiverThatAlwaysFlattersItselfHasTheWrongNoiseModelAndNoFault() {
    Told told = CAR.with(GNSS, NOISE, 0, 300, 1).run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.found("noise-understated").get(0).getValue()).isCloseTo(1, within(0.4));
  }

  @Test
  void stampsAMicrosecondApartDoNoHarm() {
    List<Sample> crowded = new ArrayList<>(CAR.samples());
    for (Sample sample : CAR.samples()) {
      if (sample instanceof ImuSample s && crowded.size() % 3 > 0) {
        crowded.add(
            new ImuSample(s.time() + 1e-6, s.forceMps2().times(1.001), s.rateRadps().times(1.001)));
      } else if (sample instanceof Fix f) {
        crowded.add(
            new Fix(f.time() + 1e-6, f.position(), f.sdEnuM(), f.velocityEnuMps(), 9, f.type()));
      }
    }
    Told told =
        new Story(CAR.drive(), crowded, CAR.settings(), List.of()).edit(sample -> sample).run();

    assertThat(told.blamed()).isEmpty();
    assertThat(told.worstErrorM(40, 300)).isLessThan(0.2);
  }

  @Test
  void anEstimateThatTurnsToNanIsStartedAgainAndSaysSo() {
    // Validation lets no such value in, so this stands for any failure of the arithmetic.
    Told told =
        CAR.imu(
                s ->
                    Math.abs(s.time() - START - DRIVING) < 0.02
                        ? new ImuSample(s.time(), Vec3.ABSENT, s.rateRadps())
                        : s)
            .run();

    assertThat(told.found("filter-reset")).hasSize(1);
    assertThat(told.states(DRIVING + 20, 300)).containsExactly("trusted");
    assertThat(told.epochs)
        .allMatch(epoch -> epoch.getLat() == null || Double.isFinite(epoch.getLat()));
  }

  @Test
  void aMonitorRestoredAgainAndAgainSaysExactlyTheSame() {
    Story eventful =
        CAR.imu(s -> new ImuSample(s.time() + 0.2, s.forceMps2(), s.rateRadps()))
            .set("detect.lock-out", "15")
            .with(GNSS, RAMP, 50, 14, 10)
            .with(GNSS, NOISE, 75, 8, 4)
            .with(GNSS, STEP, 95, 50, 40)
            .with(GNSS, STUCK, 150, 8, 0)
            .with(SPEED, STEP, 165, 8, 3)
            .with(IMU, STUCK, 180, 5, 0)
            .with(GYRO_Z, STEP, 210, 10, 0.2)
            .with(IMU, DROPOUT, 260, 1, 0)
            .with(GNSS, DROPOUT, 270, 10, 0);
    Told undisturbed = eventful.run();

    assertThat(undisturbed.incidents).hasSizeGreaterThan(4);
    eventful.runRestoringEvery(7).assertSameAs(undisturbed);
  }
}
