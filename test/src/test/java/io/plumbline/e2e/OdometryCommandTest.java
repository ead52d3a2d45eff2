package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Vec3;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OdometryCommandTest {
  @TempDir static Path shared;

  private static SimulatedDrive drive;
  private static Path input;
  private static List<Path> scans;

  @TempDir Path folder;

  @BeforeAll
  static void simulate() throws IOException {
    Outcome.succeed(
        "simulate", "--scenario", "ndt-street", "--seed", 2, "--seconds", 14, "--out", shared);
    drive = Scenario.NDT_STREET.drive(2, 1, 14);
    input = shared.resolve("car-001");
    scans = FrameFeed.files(input.resolve("lidar"), ".bin");
  }

  private static Vec3 trueWayM(Path from, Path to) {
    Truth first = drive.lidarTruth().apply(Double.parseDouble(FrameFeed.stem(from)));
    Truth last = drive.lidarTruth().apply(Double.parseDouble(FrameFeed.stem(to)));
    return first.enuFromVehicle().inverse().apply(first.position().enuTo(last.position()));
  }

  private static List<Vec3> places(Outcome outcome) {
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return outcome
        .out()
        .lines()
        .map(line -> Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
        .map(v -> new Vec3(v[3], v[7], v[11]))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ndt", "icp"})
  void bareNumberedScansMayBeginAtSpeed(String method) throws IOException {
    List<Path> taken = IntStream.range(0, 10).mapToObj(i -> scans.get(110 + 3 * i)).toList();
    for (int i = 0; i < taken.size(); i++) {
      Files.copy(taken.get(i), folder.resolve("scan_" + (i + 5) + ".bin"));
    }
    assertThat(trueWayM(taken.get(0), taken.get(1)).norm()).isGreaterThan(1.5);

    List<Vec3> places = places(Outcome.of("odometry", folder, "--method", method));

    assertThat(places).hasSize(10).startsWith(Vec3.ZERO);
    for (int i = 1; i < places.size(); i++) {
      Vec3 wayM = trueWayM(taken.get(0), taken.get(i));
      assertThat(places.get(i).minus(wayM).norm()).isLessThan(0.02 * wayM.norm());
    }
  }

  @Test
  void aScanThatIsEmptyOrBrokenGetsAWarningAndNoPose() throws IOException {
    for (Path scan : scans.subList(100, 110)) {
      Files.copy(scan, folder.resolve(scan.getFileName()));
    }
    Files.write(folder.resolve(scans.get(103).getFileName()), new byte[0]);
    Files.write(folder.resolve(scans.get(106).getFileName()), new byte[17]);

    Outcome outcome = Outcome.of("odometry", folder);

    assertThat(outcome.err().lines()).hasSize(2).allMatch(line -> line.contains("no pose"));
    assertThat(places(outcome)).hasSize(8);
    assertThat(places(outcome).get(7).minus(trueWayM(scans.get(100), scans.get(109))).norm())
        .isLessThan(0.1);
  }

  @Test
  void aDrivesPosesAreInItsScannersOwnAxes() {
    List<Vec3> places = places(Outcome.of("odometry", input));

    Vec3 wayM = trueWayM(scans.get(0), scans.get(scans.size() - 1));
    assertThat(places).hasSameSizeAs(scans);
    Vec3 errorM = places.get(places.size() - 1).minus(wayM);
    assertThat(errorM.horizontalNorm()).isLessThan(0.003 * wayM.norm());
    assertThat(Math.abs(errorM.z())).isLessThan(0.02 * wayM.norm());
  }

  @Test
  void aDriveWithNoCloudsIsRefused() throws IOException {
    Files.copy(input.resolve("gnss.csv"), folder.resolve("gnss.csv"));

    Outcome outcome = Outcome.of("odometry", folder);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("it has no point clouds");
  }
}
