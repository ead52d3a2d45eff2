package io.plumbline.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.motion.Truth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;

class ScenarioTest {
  private static final List<Class<?>> TIE_ORDER =
      List.of(ImuSample.class, SpeedSample.class, Fix.class);

  @Test
  void samplesComeInStrictOrderOfTimeAndThenStream() {
    Comparator<Sample> order =
        Comparator.comparingDouble(Sample::time)
            .thenComparing(s -> TIE_ORDER.indexOf(s.getClass()));
    for (int number = 1; number <= 20; number++) {
      List<Sample> samples = samples(Scenario.MIXED.drive(3, number, 30));
      assertThat(samples).hasSizeGreaterThan(1000).isSortedAccordingTo(order);
      assertThat(samples.stream().map(s -> List.of(s.time(), s.getClass())).distinct().count())
          .isEqualTo(samples.size());
    }
  }

  @Test
  void aFaultyVehicleIsItsHealthyTwinOutsideTheFault() {
    SimulatedDrive faulty = Scenario.NOISE.drive(1, 2, 100);
    Fault fault = faulty.faults().get(0);
    List<Sample> changed = new ArrayList<>(samples(faulty));
    changed.removeAll(new HashSet<>(samples(Scenario.HEALTHY.drive(1, 2, 100))));
    assertThat(changed).isNotEmpty().allMatch(s -> s instanceof Fix && fault.covers(s.time()));
  }

  @Test
  void aMixedFleetOfFourBreaksEachSensorAndLeavesOneVehicleHealthy() {
    assertThat(IntStream.rangeClosed(1, 4).mapToObj(n -> Scenario.MIXED.drive(1, n, 300)))
        .extracting(d -> d.faults().stream().map(f -> f.sensor().label()).toList().toString())
        .containsExactly("[gnss]", "[speed]", "[imu]", "[]");
  }

  @Test
  void gnssErrorsAreTimeCorrelatedAndOfTheSizeOfTheirClass() {
    Set<FixType> seen = new HashSet<>();
    for (int number = 1; number <= 12; number++) {
      SimulatedDrive drive = Scenario.HEALTHY.drive(1, number, 600);
      DoubleFunction<Truth> truth = drive.truth();
      double squares = 0;
      double products = 0;
      int count = 0;
      Vec3 last = Vec3.ZERO;
      FixType type = FixType.UNKNOWN;
      for (Sample sample : drive) {
        if (sample instanceof Fix fix) {
          Vec3 errorM =
              truth.apply(fix.time()).position().enuTo(fix.position()).times(new Vec3(1, 1, 0));
          squares += errorM.dot(errorM);
          products += errorM.dot(last);
          last = errorM;
          count++;
          type = fix.type();
        }
      }
      seen.add(type);
      assertThat(products / squares).isGreaterThan(0.6);
      double rmsM = Math.sqrt(squares / count);
      switch (type) {
        case RTK_FIXED -> assertThat(rmsM).isBetween(0.005, 0.06);
        case DGPS -> assertThat(rmsM).isBetween(0.15, 2.0);
        case SINGLE -> assertThat(rmsM).isBetween(0.5, 6.0);
        default -> assertThat(rmsM).isLessThan(6);
      }
    }
    assertThat(seen).contains(FixType.RTK_FIXED, FixType.DGPS, FixType.SINGLE);
  }

  @Test
  void theDeclaredAxesTurnTheImuIntoTheVehicleFrame() {
    for (int number = 1; number <= 12; number++) {
      SimulatedDrive drive = Scenario.HEALTHY.drive(2, number, 200);
      Axes axes = drive.settings().get(MonitorSettings.IMU_AXES);
      DoubleFunction<Truth> truth = drive.truth();
      Vec3 errorMps2 = Vec3.ZERO;
      int count = 0;
      for (Sample sample : drive) {
        if (sample instanceof ImuSample imu) {
          Truth now = truth.apply(imu.time());
          Vec3 accelMps2 =
              truth.apply(imu.time() + 0.1).velocityEnuMps().minus(now.velocityEnuMps()).times(10);
          Vec3 forceMps2 =
              now.enuFromVehicle().inverse().apply(accelMps2.plus(new Vec3(0, 0, 9.8)));
          Vec3 offMps2 = axes.toVehicle(imu.forceMps2()).minus(forceMps2);
          errorMps2 = errorMps2.plus(offMps2);
          count++;
        }
      }
      // What remains is the mounting tilt and the bias.
      assertThat(errorMps2.norm() / count).isBetween(0.02, 1.4);
    }
  }

  private static List<Sample> samples(SimulatedDrive drive) {
    return StreamSupport.stream(drive.spliterator(), false).toList();
  }
}
