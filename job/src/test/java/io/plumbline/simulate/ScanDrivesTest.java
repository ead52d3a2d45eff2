package io.plumbline.simulate;

import static io.plumbline.simulate.SimulatedDrive.START_TIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.report.Progress;
import io.plumbline.settings.LidarSettings;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.fault.FaultSpec;
import io.plumbline.simulate.files.DriveWriter;
import io.plumbline.simulate.inject.FaultyCopy;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanDrivesTest {
  @TempDir Path folder;

  @Test
  void inTheTunnelThereAreNoFixesAndAboveTheTrafficOnlyWallsAndRoof() {
    SimulatedDrive drive = Scenario.NDT_TUNNEL.drive(1, 1, 12);
    Fault outage = only(drive, Kind.DROPOUT);
    List<Vec3> high = lastScan(drive).stream().filter(p -> p.z() > 2.2 && p.norm() < 20).toList();

    assertThat(outage.covers(START_TIME + 12)).isTrue();
    assertThat(drive.map()).isEmpty();
    assertThat(high)
        .hasSizeGreaterThan(500)
        .allMatch(p -> Math.abs(Math.abs(p.y()) - 6) < 0.7 || Math.abs(p.z() - 3.6) < 0.5);
  }

  @Test
  void inTheOpenNothingNearIsTallerThanALorry() {
    assertThat(lastScan(Scenario.NDT_JUNCTION.drive(1, 1, 15)))
        .hasSizeGreaterThan(4000)
        .noneMatch(p -> p.z() > 3 && p.norm() < 30);
    assertThat(lastScan(Scenario.NDT_STREET.drive(1, 1, 1)))
        .anyMatch(p -> p.z() > 3 && p.norm() < 30);
  }

  @Test
  void theFullDrivesLoseTheirFixesWithTimeToAlignBeforeAndToRecoverAfter() {
    for (int seed = 1; seed <= 10; seed++) {
      Fault street = only(Scenario.NDT_STREET.drive(seed, 1, 80), Kind.DROPOUT);
      Fault tunnel = only(Scenario.NDT_TUNNEL.drive(seed, 1, 80), Kind.DROPOUT);

      assertThat(street.end() - street.start()).isCloseTo(30, within(0.01));
      assertThat(tunnel.start() - START_TIME).isGreaterThan(20);
      assertThat(tunnel.end() - START_TIME).isLessThan(75);
    }
  }

  @Test
  void aFrozenScannerRepeatsItsLastCloudAndABlockedOneSeesItsCover() {
    SimulatedDrive frozen = Scenario.FROZEN_LIDAR.drive(1, 1, 2);
    Fault freeze = only(frozen, Kind.STUCK);
    List<SimulatedScan> scans = scans(frozen);
    for (int i = 1; i < scans.size(); i++) {
      boolean repeats = points(scans.get(i)).equals(points(scans.get(i - 1)));
      assertThat(repeats).isEqualTo(freeze.covers(scans.get(i).time()));
    }

    SimulatedDrive blocked = Scenario.BLOCKED_LIDAR.drive(1, 1, 2);
    for (SimulatedScan scan : blocked.scans()) {
      long far = points(scan).stream().filter(p -> p.norm() > 1).count();
      assertThat(far < 300).isEqualTo(only(blocked, Kind.BLOCKED).covers(scan.time()));
    }
  }

  @Test
  void aScannerKnockedToTheLeftSeesTheSameCloudTurnedToTheRight() {
    SimulatedDrive drive = Scenario.NDT_STREET.drive(1, 1, 1);
    Fault knock = Fault.of(Sensor.LIDAR, Kind.STEP, START_TIME, 2, 0.1);
    Vec3 straight = points(drive.scans().iterator().next()).get(0);
    Vec3 knocked = points(drive.withFaults(List.of(knock)).scans().iterator().next()).get(0);

    assertThat(Rotation.fromEuler(0, 0, 0.1).apply(knocked).minus(straight).norm())
        .isLessThan(1e-4);
  }

  @Test
  void injectFreezesAndBlocksScanFilesButNotPoles() throws IOException {
    DriveWriter.writeFleet(
        List.of(Scenario.NDT_STREET.drive(1, 1, 1), Scenario.POLES.drive(1, 2, 1)),
        folder,
        Progress.none());
    List<Fault> faults =
        Stream.of("lidar:stuck:at=0.3,for=0.2", "lidar:blocked:at=0.7,for=0.2")
            .map(FaultSpec::parse)
            .toList();

    long changed = FaultyCopy.write(folder.resolve("car-001"), folder.resolve("copy"), faults, 1);

    List<Path> files;
    try (Stream<Path> listing = Files.list(folder.resolve("copy/lidar"))) {
      files = listing.sorted().toList();
    }
    assertThat(changed).isEqualTo(4);
    assertThat(files.get(4)).hasSameBinaryContentAs(files.get(2));
    assertThat(Files.size(files.get(7))).isLessThan(Files.size(files.get(6)) / 2);
    assertThatThrownBy(
            () -> FaultyCopy.write(folder.resolve("car-002"), folder.resolve("no"), faults, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has no scans in lidar/");
  }

  private static Fault only(SimulatedDrive drive, Kind kind) {
    return drive.faults().stream().filter(fault -> fault.kind() == kind).findFirst().orElseThrow();
  }

  private static List<SimulatedScan> scans(SimulatedDrive drive) {
    return StreamSupport.stream(drive.scans().spliterator(), false).toList();
  }

  /** Turned to the vehicle's axes by the declared boresight. */
  private static List<Vec3> lastScan(SimulatedDrive drive) {
    List<SimulatedScan> scans = scans(drive);
    return points(scans.get(scans.size() - 1)).stream()
        .map(LidarSettings.vehicleFromScanner(drive.settings())::apply)
        .toList();
  }

  private static List<Vec3> points(SimulatedScan scan) {
    float[] v = scan.points();
    return IntStream.range(0, v.length / 4)
        .mapToObj(i -> new Vec3(v[4 * i], v[4 * i + 1], v[4 * i + 2]))
        .toList();
  }
}
