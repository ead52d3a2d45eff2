package io.plumbline.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.settings.MonitorSettings.VehicleKind;
import io.plumbline.simulate.motion.Route;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.motion.Truth;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrajectoryTest {
  private static final Vec3 EARTH_RADPS = new Vec3(0, 0, 7.292115e-5);

  /**
   * Navigates in Earth-fixed axes, which the simulator does not use. Over these five minutes,
   * leaving out Coriolis alone would cost tens of metres, and the Earth's rate kilometres.
   */
  @ParameterizedTest
  @CsvSource({
    "1,GROUND,TOWN",
    "2,GROUND,TOWN",
    "3,GROUND,BOTH",
    "4,GROUND,MOTORWAY",
    "5,GROUND,MOTORWAY",
    "6,AERIAL,TOWN",
    "7,AERIAL,TOWN"
  })
  void integratingThePerfectImuRecoversTheTruth(long seed, VehicleKind kind, Route.Roads roads) {
    Trajectory trajectory = new Vehicle(seed, kind, roads, false).trajectory();
    Truth start = trajectory.at(0, Vec3.ZERO);
    Vec3 ecefM = start.position().toEcef();
    Vec3 ecefMps = start.position().ecefFromEnu().apply(start.velocityEnuMps());
    Rotation ecefFromVehicle = start.position().ecefFromEnu().times(start.enuFromVehicle());

    double dt = 0.01;
    for (int i = 0; i < 30_000; i++) {
      Trajectory.Inertial imu = trajectory.inertial((i + 0.5) * dt);
      Rotation earthHalf = Rotation.about(EARTH_RADPS.times(-dt / 2));
      Rotation bodyHalf = Rotation.about(imu.rateRadps().times(dt / 2));
      Rotation midway = earthHalf.times(ecefFromVehicle).times(bodyHalf);
      Geodetic here = Geodetic.fromEcef(ecefM.plus(ecefMps.times(dt / 2)));
      Vec3 accel =
          midway
              .apply(imu.forceMps2())
              .plus(here.ecefFromEnu().apply(new Vec3(0, 0, -here.gravityMps2())))
              .minus(EARTH_RADPS.cross(ecefMps).times(2));
      ecefM = ecefM.plus(ecefMps.times(dt)).plus(accel.times(dt * dt / 2));
      ecefMps = ecefMps.plus(accel.times(dt));
      ecefFromVehicle = earthHalf.times(midway).times(bodyHalf);
    }

    Truth end = trajectory.at(300, Vec3.ZERO);
    Rotation trueAttitude = end.position().ecefFromEnu().times(end.enuFromVehicle());
    assertThat(start.position().enuTo(end.position()).norm()).isGreaterThan(50);
    // The error falls with the square of the motion's step. It is largest on a multirotor, which
    // tilts fast, and there equals a gyro bias of 0.2 degrees an hour.
    boolean aerial = kind == VehicleKind.AERIAL;
    assertThat(end.position().toEcef().minus(ecefM).norm()).isLessThan(aerial ? 30 : 2);
    assertThat(trueAttitude.inverse().times(ecefFromVehicle).toAngleRad().norm())
        .isLessThan(aerial ? 3e-4 : 1e-5);
  }

  @Test
  void aTownDriveStopsTurnsReversesAndClimbsWithinWhatACarCanDo() {
    Trajectory trajectory = new Vehicle(1, VehicleKind.GROUND, Route.Roads.TOWN, true).trajectory();
    DoubleSummaryStatistics speed = new DoubleSummaryStatistics();
    DoubleSummaryStatistics yawRate = new DoubleSummaryStatistics();
    DoubleSummaryStatistics height = new DoubleSummaryStatistics();
    int stopped = 0;
    for (int t = 0; t < 7200; t++) {
      Trajectory.Inertial imu = trajectory.inertial(t);
      assertThat(imu.forceMps2().horizontalNorm()).isLessThan(6);
      speed.accept(trajectory.wheelSpeedMps(t));
      yawRate.accept(imu.rateRadps().z());
      height.accept(trajectory.at(t, Vec3.ZERO).position().heightM());
      stopped += imu.speedMps() == 0 ? 1 : 0;
    }
    assertThat(speed.getMin()).isBetween(-3.0, -0.5);
    assertThat(speed.getMax()).isBetween(12.0, 20.0);
    assertThat(yawRate.getMin()).isBetween(-0.9, -0.3);
    assertThat(yawRate.getMax()).isBetween(0.3, 0.9);
    assertThat(height.getMax() - height.getMin()).isBetween(2.0, 200.0);
    assertThat(stopped).isBetween(300, 3000);
  }

  @Test
  void aMultirotorHoversAndFliesSideways() {
    Trajectory trajectory =
        new Vehicle(1, VehicleKind.AERIAL, Route.Roads.TOWN, false).trajectory();
    int hovering = 0;
    int sideways = 0;
    for (int t = 60; t < 1800; t++) {
      Truth truth = trajectory.at(t, Vec3.ZERO);
      hovering += truth.velocityEnuMps().norm() < 0.2 ? 1 : 0;
      Vec3 bodyMps = truth.enuFromVehicle().inverse().apply(truth.velocityEnuMps());
      sideways += Math.abs(bodyMps.y()) > 3 ? 1 : 0;
    }
    assertThat(hovering).isGreaterThan(50);
    assertThat(sideways).isGreaterThan(100);
  }

  @Test
  void theAntennaVelocityIsTheRateOfItsPosition() {
    Trajectory trajectory = new Vehicle(2, VehicleKind.GROUND, Route.Roads.TOWN, true).trajectory();
    Vec3 armM = new Vec3(1.5, -0.5, 1.2);
    for (double t = 0; t < 600; t += 0.73) {
      Geodetic before = trajectory.at(t - 0.02, armM).position();
      Vec3 rateMps = before.enuTo(trajectory.at(t + 0.02, armM).position()).times(1 / 0.04);
      assertThat(rateMps.minus(trajectory.at(t, armM).velocityEnuMps()).norm()).isLessThan(0.02);
    }
  }
}
