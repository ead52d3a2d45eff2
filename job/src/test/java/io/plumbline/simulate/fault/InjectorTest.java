package io.plumbline.simulate.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.source.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InjectorTest {
  private static final Geodetic HERE = new Geodetic(48, 11, 500);
  private static final Vec3 ONES = new Vec3(1, 1, 1);

  @Test
  void aStepMovesOnlyThePositionAndOnlyFromItsStartUpToItsEnd() {
    Injector injector = injector("gnss:step:at=10,for=20,size=15,direction=90");
    for (Sample untouched : List.of(fix(9.9), imu(10), new SpeedSample(10, 3), fix(30))) {
      assertThat(injector.apply(untouched)).isSameAs(untouched);
    }
    Fix moved = (Fix) injector.apply(fix(10));
    assertNear(HERE.enuTo(moved.position()), new Vec3(0, 15, 0));
    assertThat(moved.velocityEnuMps()).isEqualTo(ONES);
  }

  @Test
  void aRampGrowsToItsSizeAndCarriesItsVelocityOnlyIfAsked() {
    Fix quiet = (Fix) injector("gnss:ramp:at=10,for=20,size=40").apply(fix(15));
    Fix carried = (Fix) injector("gnss:ramp:at=10,for=20,size=40,velocity=true").apply(fix(15));
    assertNear(HERE.enuTo(quiet.position()), new Vec3(10, 0, 0));
    assertThat(quiet.velocityEnuMps()).isEqualTo(ONES);
    assertNear(carried.velocityEnuMps(), new Vec3(3, 1, 1));
  }

  @Test
  void noiseHasTheStatedDeviation() {
    Injector injector = injector("speed:noise:at=0,for=5000,size=2");
    double squares = 0;
    for (int t = 0; t < 5000; t++) {
      squares +=
          Math.pow(((SpeedSample) injector.apply(new SpeedSample(t, 10))).speedMps() - 10, 2);
    }
    assertThat(Math.sqrt(squares / 5000)).isCloseTo(2, within(0.1));
  }

  @Test
  void aStuckSensorRepeatsItsLastGoodReadingWithFreshStamps() {
    Injector injector = injector("imu:stuck:at=10,for=5");
    injector.apply(imu(8));
    injector.apply(imu(9));
    assertThat(injector.apply(imu(12)))
        .isEqualTo(new ImuSample(12, imu(9).forceMps2(), imu(9).rateRadps()));
  }

  @Test
  void aDropoutLosesTheSamplesButOneDeadAxisReadsZero() {
    assertThat(injector("gnss:dropout:at=0,for=5").apply(fix(1))).isNull();
    assertThat(injector("imu:dropout:at=0,for=5").apply(imu(1))).isNull();
    assertThat(injector("gyro-y:dropout:at=0,for=5").apply(imu(1)))
        .isEqualTo(new ImuSample(1, ONES, new Vec3(1, 0, 1)));
  }

  @Test
  void anImuStepTouchesOneAxisOrAllSix() {
    assertThat(injector("accel-z:step:at=0,for=5,size=-2").apply(imu(1)))
        .isEqualTo(new ImuSample(1, new Vec3(1, 1, -1), ONES));
    assertThat(injector("imu:step:at=0,for=5,size=5").apply(imu(1)))
        .isEqualTo(new ImuSample(1, ONES.times(6), ONES.times(1.5)));
  }

  @Test
  void aRowThatSaysNoFixStaysNoFix() {
    Fix none = new Fix(1, new Geodetic(0, 0, 0), Vec3.ABSENT, Vec3.ABSENT, 0, FixType.UNKNOWN);
    assertThat(injector("gnss:step:at=0,for=5,size=15").apply(none)).isSameAs(none);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          step                                      | expected SENSOR:KIND
          gps:step:at=1,for=2,size=3                | sensor must be one of gnss, satellite
          gnss:jump:at=1,for=2,size=3               | kind must be one of step, ramp
          gnss:step:at=1,for=2                      | size= is missing
          gnss:step:at=1,for=0,size=3               | for must be a number from 0.001
          gnss:step:at=NaN,for=2,size=3             | at must be a number
          gnss:step:at=1,at=2,for=2,size=3          | at is given twice
          gnss:step:at=1,for=2,size=0               | no fault
          gnss:noise:at=1,for=2,size=-1             | size must be a number from 0
          gnss:stuck:at=1,for=2,size=3              | cannot use 'size=3'
          speed:step:at=1,for=2,size=3,direction=9  | cannot use 'direction=9'
          gnss:ramp:at=1,for=2,size=3,velocity=1    | velocity must be one of true, false
          """)
  void aMistakenFaultIsExplained(String text, String message) {
    assertThatThrownBy(() -> FaultSpec.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static Injector injector(String fault) {
    return new Injector(List.of(FaultSpec.parse(fault)), 1);
  }

  private static Fix fix(double time) {
    return new Fix(time, HERE, ONES, ONES, 12, FixType.SINGLE);
  }

  private static ImuSample imu(double time) {
    return new ImuSample(time, ONES.times(time), ONES.times(time));
  }

  private static void assertNear(Vec3 actual, Vec3 expected) {
    assertThat(actual.minus(expected).norm()).isLessThan(1e-6);
  }
}
