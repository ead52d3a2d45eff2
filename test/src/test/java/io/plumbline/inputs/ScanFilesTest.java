package io.plumbline.inputs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.evaluation.AlignedDrive;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.schema.Reject;
import io.plumbline.testing.RealData;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the files of lidar/ and poles.csv to the scans that the monitor is given. */
class ScanFilesTest {
  private static final double STAMP = 1_700_000_000;
  private static final String XYZ = "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\n";

  @TempDir Path drive;

  private Path scan(String name, byte[] bytes) throws IOException {
    return Files.write(Files.createDirectories(drive.resolve("lidar")).resolve(name), bytes);
  }

  private void scan(String name, String text) throws IOException {
    scan(name, text.getBytes(US_ASCII));
  }

  private List<PoleScan> scans(String lidarSettings) throws IOException {
    Files.writeString(drive.resolve("vehicle.yaml"), "lidar: {" + lidarSettings + "}");
    return AlignedDrive.read(drive).samples(PoleScan.class);
  }

  private static void assertPolesAt(PoleScan scan, Vec3... places) {
    assertThat(scan.poles()).hasSameSizeAs(places);
    for (int i = 0; i < places.length; i++) {
      assertThat(scan.poles().get(i).positionM().minus(places[i]).horizontalNorm()).isLessThan(0.1);
    }
  }

  @Test
  void everyEncodingGivesTheSamePolesInOrderOfTime() throws IOException {
    scan("9.5.bin", Yard.SCAN.bin());
    scan("10.pcd", Yard.SCAN.pcd("ascii", turn -> 0));
    scan("10.25.PCD", Yard.SCAN.pcd("binary", turn -> 0));
    scan("19700101T000010.5Z.pcd", Yard.SCAN.pcd("binary_compressed", turn -> 0));

    List<PoleScan> scans = scans("");

    assertThat(scans).extracting(PoleScan::time).containsExactly(9.5, 10.0, 10.25, 10.5);
    assertPolesAt(scans.get(0), Yard.LEFT_POLE, Yard.RIGHT_POLE);
    assertThat(scans).extracting(PoleScan::poles).containsOnly(scans.get(0).poles());
    assertThat(scans).extracting(PoleScan::points).containsOnly(Yard.SCAN.points().size());
  }

  @Test
  void aScannerOnItsSideStillGivesPolesFromTheImu() throws IOException {
    Rotation mount =
        Rotation.fromEuler(Math.toRadians(90), Math.toRadians(10), Math.toRadians(-40));
    scan("1.bin", Yard.SCAN.map(mount.inverse()::apply).bin());
    Vec3 armM = new Vec3(1, -0.5, 2);

    PoleScan scan = scans("rotation: [90, 10, -40], lever-arm: [1, -0.5, 2]").get(0);

    assertPolesAt(scan, Yard.LEFT_POLE.plus(armM), Yard.RIGHT_POLE.plus(armM));
  }

  /** The sweep passes the left pole after a quarter of a turn. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # the points' first time | their span | settings | the scan's time | the pole's after it
          0          | 0    |                                                  | 0     | NaN
          0          | 1    |                                                  | 0     | NaN
          0          | 1.3e6|                                                  | 0     | NaN
          0          | 0.1  |                                                  | 0.05  | -0.025
          -0.1       | 0.1  |                                                  | -0.05 | -0.025
          0          | 1e8  |                                                  | 0.05  | -0.025
          0          | 5e4  | stamp: end                                       | -0.025| -0.0125
          1700000000 | 0.1  | stamp: end                                       | 0.05  | -0.025
          1.7e18     | 1e8  |                                                  | 0.05  | -0.025
          2400       | 0.1  |                                                  | 0     | NaN
          2400       | 0.1  | stamp: start                                     | 0.05  | -0.025
          0          | 0.1  | sweep: deskewed, stamp: end                      | 0     | 0
          0          | 0    | stamp: end                                       | -0.05 | NaN
          0          | 0    | sweep: clockwise                                 | 0     | NaN
          0          | 0    | sweep: clockwise, stamp: middle                  | 0     | -0.025
          0          | 0    | sweep: counter-clockwise, stamp: start           | 0.05  | 0.025
          0          | 0    | sweep: clockwise, stamp: end, sweep-time: 0.2    | -0.1  | -0.05
          0          | 0    | sweep: clockwise, stamp: middle, sweep-start: 0  | 0     | 0.025
          0          | 0    | sweep: clockwise, stamp: middle, sweep-start: 90 | 0     | NaN
          """)
  void aPoleIsTimedOnlyAsFarAsThePointsOrTheSettingsTell(
      double first, double span, String settings, double middleS, double afterS)
      throws IOException {
    scan("1700000000.pcd", Yard.SCAN.pcd("binary", turn -> first + span * turn));

    PoleScan scan = scans(settings == null ? "" : settings).get(0);

    assertThat(scan.time() - STAMP).isCloseTo(middleS, within(0.001));
    assertThat(scan.poles().get(0).afterS()).isCloseTo(afterS, within(0.001));
  }

  @Test
  void pointsThatAreNotFiniteAreDroppedAndCounted() throws IOException {
    Yard spoilt = Yard.SCAN.map(p -> p.x() < -10 ? new Vec3(p.x(), Double.NaN, p.z()) : p);
    int invalid = (int) spoilt.points().stream().filter(p -> !p.isFinite()).count();
    scan("1.bin", spoilt.bin());
    scan("2.pcd", XYZ + "WIDTH 2\nHEIGHT 2\nDATA ascii\nnan 1 1\n1 -inf 1\n1 1 1e99\n1 1 1");
    scan("3.bin", "");
    scan("4.pcd", XYZ + "POINTS 0\nDATA binary\n");

    List<PoleScan> scans = scans("");

    assertPolesAt(scans.get(0), Yard.LEFT_POLE, Yard.RIGHT_POLE);
    assertThat(scans)
        .extracting(PoleScan::points, PoleScan::invalidPoints, scan -> scan.poles().size())
        .containsExactly(
            tuple(spoilt.points().size(), invalid, 2),
            tuple(4, 3, 0),
            tuple(0, 0, 0),
            tuple(0, 0, 0));
    assertThat(invalid).isPositive();
  }

  @Test
  void aBadScanIsRejectedWithItsReasonAndTheDriveGoesOn() throws IOException {
    scan("1.bin", Yard.SCAN.bin());
    scan("1.pcd", "");
    scan("2.bin", new byte[1_001]);
    try (RandomAccessFile sparse =
        new RandomAccessFile(scan("3.bin", new byte[0]).toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }
    scan("4.pcd", Arrays.copyOf(Yard.SCAN.pcd("binary", turn -> 0), 5_000));
    scan("5.pcd", Arrays.copyOf(Yard.SCAN.pcd("binary_compressed", turn -> 0), 5_000));
    scan("6.pcd", XYZ + "POINTS 2\nDATA ascii\n1 2 3\n");
    scan("7.pcd", XYZ + "POINTS 1\nDATA ascii\n1 two 3\n");
    scan("8.pcd", XYZ + "POINTS 4000000000\nDATA binary\n");
    scan("9.pcd", "FIELDS x y\nSIZE 4 4\nTYPE F F\nPOINTS 0\nDATA ascii\n");
    Files.createDirectory(drive.resolve("lidar/10.bin"));
    Files.createSymbolicLink(drive.resolve("lidar/11.bin"), drive.resolve("gone"));
    scan("12.bin", Yard.SCAN.bin());
    scan("1700000000000000000.bin", "");

    AlignedDrive read = AlignedDrive.read(drive);

    Map<String, String> reasons = new HashMap<>();
    read.rejects()
        .forEach(r -> reasons.put(Path.of(r.getSource()).getFileName().toString(), r.getReason()));
    assertThat(read.samples()).extracting("time").containsExactly(1.0, 12.0);
    assertThat(reasons).hasSize(12);
    Map.ofEntries(
            Map.entry("1.pcd", "1.bin has the same"),
            Map.entry("2.bin", "truncated: 1001 bytes"),
            Map.entry("3.bin", "the limit is 32000000"),
            Map.entry("4.pcd", "truncated"),
            Map.entry("5.pcd", "truncated"),
            Map.entry("6.pcd", "truncated: it has 1 of its 2 points"),
            Map.entry("7.pcd", "line 6 has \"two\""),
            Map.entry("8.pcd", "the limit is 2000000"),
            Map.entry("9.pcd", "lack x, y or z"),
            Map.entry("10.bin", "not a regular file"),
            Map.entry("11.bin", "no such file"),
            Map.entry("1700000000000000000.bin", "not a time in Unix seconds"))
        .forEach((file, reason) -> assertThat(reasons.get(file)).as(file).contains(reason));
  }

  @Test
  void howeverAPcdIsDamagedItIsEitherAScanOrAReject() throws IOException {
    Random dice = new Random(1);
    Yard few = new Yard(Yard.SCAN.points().subList(0, 8), Yard.SCAN.turns());
    for (int i = 0; i < 300; i++) {
      byte[] bytes = few.pcd(List.of("ascii", "binary", "binary_compressed").get(i % 3), t -> t);
      for (int flips = 1 + dice.nextInt(3); flips > 0; flips--) {
        bytes[dice.nextInt(bytes.length)] =
            (byte) (dice.nextBoolean() ? dice.nextInt() : '0' + dice.nextInt(10));
      }
      scan(i + ".pcd", i % 7 == 0 ? Arrays.copyOf(bytes, dice.nextInt(bytes.length)) : bytes);
    }

    AlignedDrive read = AlignedDrive.read(drive);

    assertThat(read.samples().size() + read.rejects().size()).isEqualTo(300);
    assertThat(read.rejects()).isNotEmpty().noneMatch(reject -> reject.getReason().contains("bug"));
  }

  @Test
  void publishedPcdFilesAreReadWhole() throws IOException {
    Path data = RealData.folder();
    List<String> files =
        List.of(
            "pcl/lamppost",
            "pcl/room_scan1",
            "nebula/vlp16_1673400472138016708",
            "nebula/xt16_1732848128093928016");
    for (int i = 0; i < files.size(); i++) {
      scan(i + ".pcd", Files.readAllBytes(data.resolve("files/pcd/" + files.get(i) + ".pcd")));
    }

    // The third counts its points' times from each network packet, so they must not move its time.
    assertThat(scans(""))
        .extracting(PoleScan::time, PoleScan::points, PoleScan::invalidPoints)
        .containsExactly(
            tuple(0.0, 1_771, 0),
            tuple(1.0, 112_586, 0),
            tuple(2.0, 14_831, 0),
            tuple(3.0, 26_287, 0));
  }

  @Test
  void polesCsvGivesScansWhoseBadRowsCostOnlyThemselves() throws IOException {
    Files.writeString(
        drive.resolve("poles.csv"),
        "time,x,y,sd\n1,5,2,0.05\n1,7,,\n1,9,-3,\n2,,,\n1,6,0,0\n3,1e9,0,\n3,4,4,\n");
    scan("2.5.bin", Yard.SCAN.bin());

    assertThat(scans("pole-accuracy: 0.3, lever-arm: [1, 1, 1]"))
        .containsExactly(
            new PoleScan(1, List.of(pole(5, 2, 0.05), pole(6, 0, 0.3), pole(9, -3, 0.3)), 0, 0),
            new PoleScan(2, List.of(), 0, 0),
            new PoleScan(3, List.of(pole(4, 4, 0.3)), 0, 0));
    assertThat(AlignedDrive.read(drive).rejects())
        .extracting(Reject::getPosition, Reject::getKind)
        .containsExactly(tuple(3L, "unreadable"), tuple(7L, "impossible"));
  }

  private static Pole pole(double x, double y, double sdM) {
    return new Pole(new Vec3(x, y, 0), sdM, 0);
  }
}
