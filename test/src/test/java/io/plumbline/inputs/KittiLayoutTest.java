package io.plumbline.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.evaluation.AlignedDrive;
import io.plumbline.evaluation.KittiCopies;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.PoleScan;
import io.plumbline.schema.Reject;
import io.plumbline.settings.LidarSettings;
import io.plumbline.source.InputException;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KittiLayoutTest {
  private static final double START = 1_700_000_000;
  private static final String TIMES =
      "2023-11-14 22:13:20.000000000\n2023-11-14 22:13:20.125000000\n2023-11-14 22:13:20.250000000\n";
  private static final String OXTS =
      "48 11 500 0 0 0 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 0.5 0.1 4 9 5 5 0\n";

  @TempDir Path root;
  private Path drive;

  private void write(String file, String text) throws IOException {
    Files.createDirectories(drive.resolve(file).getParent());
    Files.writeString(drive.resolve(file), text);
  }

  /** Its scanner sits 2 m ahead of the IMU and faces left. */
  @BeforeEach
  void aDriveWithItsMiddleScanRemoved() throws IOException {
    drive = Files.createDirectories(root.resolve("day/drive_0001_sync"));
    write("../calib_imu_to_velo.txt", "calib_time: x\nR: 0 1 0 -1 0 0 0 0 1\nT: 0 2 0\n");
    write("oxts/timestamps.txt", TIMES);
    write("velodyne_points/timestamps.txt", TIMES);
    for (int frame = 0; frame < 3; frame++) {
      write("oxts/data/000000000" + frame + ".txt", OXTS);
    }
    Yard scan = Yard.SCAN.map(p -> new Vec3(p.y(), -p.x(), p.z()));
    write(
        "velodyne_points/data/0000000002.txt",
        scan.points().stream()
            .map(p -> p.x() + " " + p.y() + " " + p.z() + " 0")
            .collect(Collectors.joining("\n")));
    Files.write(drive.resolve("velodyne_points/data/0000000000.bin"), scan.bin());
  }

  @Test
  void itGivesImuFixesAndCalibratedScansButNoWheelSpeed() {
    AlignedDrive read = AlignedDrive.read(root);

    assertThat(read.rejects()).isEmpty();
    assertThat(read.samples()).hasSize(8);
    assertThat(read.samples(ImuSample.class).get(1))
        .isEqualTo(new ImuSample(START + 0.125, new Vec3(11, 12, 13), new Vec3(17, 18, 19)));
    assertThat(read.samples(Fix.class).get(0))
        .isEqualTo(
            new Fix(
                START,
                new Geodetic(48, 11, 500),
                new Vec3(0.5, 0.5, Double.NaN),
                new Vec3(7, 6, 10),
                9,
                FixType.RTK_FLOAT));
    List<PoleScan> scans = read.samples(PoleScan.class);
    assertThat(scans).extracting(PoleScan::time).containsExactly(START, START + 0.25);
    assertThat(scans.get(1).poles()).isEqualTo(scans.get(0).poles());
    Vec3 poleM = scans.get(0).poles().get(1).positionM();
    assertThat(poleM.minus(new Vec3(8, -6, 0)).horizontalNorm()).isLessThan(0.1);
    // 135 degrees right of the scanner's x axis, in a sweep of 0.125 s.
    assertThat(scans.get(0).poles().get(1).afterS()).isCloseTo(0.047, within(0.001));
  }

  @Test
  void aBadRecordOrAFileWithNoTimeCostsOnlyItself() throws IOException {
    write("oxts/data/0000000001.txt", "48 11 500");
    write("velodyne_points/data/0000000003.bin", "");

    AlignedDrive read = AlignedDrive.read(drive);

    assertThat(read.samples()).hasSize(6);
    assertThat(read.rejects())
        .extracting(Reject::getReason)
        .containsOnly(
            "the file is truncated: line 1 has 3 values, not 30",
            "timestamps.txt has no time at line 4");
  }

  @Test
  void itsVehicleYamlGoesBeforeItsCalibration() throws IOException {
    write("vehicle.yaml", "vehicle: wagon\nlidar:\n  lever-arm: [1, 2, 3]");

    DriveFolder found = DriveFolders.find(List.of(root)).get(0);

    assertThat(found.vehicle()).isEqualTo("wagon");
    assertThat(found.layers().around(found.settings()).get(LidarSettings.LEVER_ARM))
        .isEqualTo(new Vec3(1, 2, 3));
  }

  @Test
  void aBrokenOrMissingCalibrationIsNamed() throws IOException {
    write("../calib_imu_to_velo.txt", "R: 1 0 0 0 1 0 0 0 1\nT: 0 two 0\n");
    assertThatThrownBy(() -> DriveFolders.find(List.of(drive)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("day/calib_imu_to_velo.txt:2: expected a line of T:");

    Files.delete(root.resolve("day/calib_imu_to_velo.txt"));
    assertThatThrownBy(() -> DriveFolders.find(List.of(drive)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("day/calib_imu_to_velo.txt: no such file");
  }

  @Test
  void theRealDriveDepartsFromItsHealthyBaseByMoreThanTwoMetres() throws IOException {
    Path data = RealData.folder();
    KittiCopies real = KittiCopies.unaltered(data);
    AlignedDrive recorded = readWithThreeScans(real, "recorded");
    AlignedDrive healthy = readWithThreeScans(KittiCopies.healthy(data), "healthy");

    assertThat(recorded.rejects()).isEmpty();
    assertThat(recorded.samples(PoleScan.class)).hasSize(3).allMatch(s -> s.poles().size() > 3);
    Geodetic end = recorded.samples(Fix.class).get(153).position();
    assertThat(end.enuTo(healthy.samples(Fix.class).get(153).position()).horizontalNorm())
        .isBetween(2.0, 3.0);
  }

  private AlignedDrive readWithThreeScans(KittiCopies all, String name) throws IOException {
    return AlignedDrive.read(
        new KittiCopies(all.drive(), all.rebuilt(), frame -> frame % 60 == 0, all.offsetEnuM())
            .write(root.resolve(name)));
  }
}
