package io.plumbline.logs;

import static io.plumbline.logs.Sent.T0;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.logs.Sent.Field;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Fix;
import io.plumbline.schema.Reject;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RosMessagesTest {
  private static final Offset<Double> CLOSE = within(1e-4);
  private static final Geodetic HERE = new Geodetic(48, 11, 500);
  private static final Sent IMU = Sent.imu(T0, new Vec3(1, 2, 3), Vec3.ZERO);
  private static final Sent FIX = Sent.fix(T0, 0, HERE, Vec3.ZERO, 0);
  private static final double QUARTER = Math.PI / 2;

  @TempDir Path dir;

  private Path bag(Sent... messages) throws IOException {
    return Recorder.ROS1.write(dir.resolve("run.bag"), List.of(messages));
  }

  @Test
  void whereSeveralTopicsFitTheMessageListsThemAndTheSettingThatChooses() throws IOException {
    Path bag = bag(IMU, Sent.imu(T0, Vec3.UNIT_X, Vec3.ZERO).on("/raw"), FIX, FIX.on("/fix2"));

    assertThatThrownBy(() -> Read.of(bag))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "run.bag", "/imu, /raw", "topics.imu=", "/fix, /fix2", "topics.gnss=");
    assertThatThrownBy(() -> Read.of(bag, "topics.imu=/imu0", "topics.gnss=none"))
        .hasMessageContainingAll("topics.imu names /imu0", "/imu, /raw");

    Files.writeString(dir.resolve("vehicle.yaml"), "vehicle: van\ntopics: {gnss: none}");
    Read read = Read.of(bag, "topics.imu=raw");
    assertThat(read.all()).singleElement().asString().contains("1.0, 0.0, 0.0");
    assertThat(read.drive().vehicle()).isEqualTo("van");
    assertThat(read.notes()).contains("no GNSS fixes");
  }

  @Test
  void anImuWithoutRatesAndOdometryThatClimbsAreNotTakenUnasked() throws IOException {
    Sent fused = Sent.odometry(T0, new Vec3(0, 0, 0.1), 0, 5).on("/fused");
    Path bag =
        bag(
            IMU,
            Sent.imu(T0, Vec3.UNIT_Z, Vec3.ZERO, -1).on("/accel"),
            Sent.odometry(T0, Vec3.ZERO, 0, -2),
            fused,
            Sent.odometry(T0 + 1, new Vec3(5, 0, 0.2), 0, 5).on("/fused"));

    Read read = Read.of(bag);

    assertThat(read.rows(StreamKind.SPEED)).containsExactly(new double[] {T0, -2});
    assertThat(read.drive().unused().toString())
        .contains("/accel (it has no rates", "/fused (it moves in height");
    assertThat(Read.of(bag, "topics.speed=/fused").rows(StreamKind.SPEED)).hasSize(2);
  }

  @Test
  void odometryWithAPoseAloneIsNotTakenForStandingWheels() throws IOException {
    Read read =
        Read.of(
            bag(
                Sent.odometry(T0, Vec3.ZERO, QUARTER, 0),
                Sent.odometry(T0 + 0.5, new Vec3(0, -1, 0), QUARTER, 0)));

    assertThat(read.rows(StreamKind.SPEED))
        .singleElement()
        .satisfies(row -> assertThat(row[1]).isCloseTo(-2, CLOSE));
  }

  @Test
  void anUnfilledStatusOrCovarianceIsUnknownAndAHugeOneIsUnmeasured() throws IOException {
    Geodetic nowhere = new Geodetic(Double.NaN, Double.NaN, Double.NaN);
    List<Fix> fixes =
        Read.of(
                bag(
                    Sent.fix(T0, 0, HERE, Vec3.ZERO, 2),
                    Sent.fix(T0 + 1, 2, HERE, Vec3.all(4), 0),
                    Sent.fix(T0 + 2, 1, HERE, new Vec3(1e308, Double.POSITIVE_INFINITY, -1), 1),
                    Sent.fix(T0 + 3, -1, HERE, Vec3.ZERO, 0),
                    Sent.fix(T0 + 4, 0, nowhere, Vec3.ZERO, 0),
                    Sent.fix(T0 + 5, 0, new Geodetic(48, 11, Double.NaN), Vec3.all(1), 2)))
            .fixes();

    assertThat(fixes)
        .extracting(fix -> fix.type().label())
        .containsExactly("unknown", "dgps", "dgps", "none", "none", "unknown");
    assertThat(fixes.subList(0, 2)).extracting(Fix::sdEnuM).containsOnly(Vec3.ABSENT);
    assertThat(fixes.get(2).sdEnuM())
        .isEqualTo(new Vec3(Math.sqrt(1e308), Double.MAX_VALUE, Double.NaN));
    assertThat(fixes.get(5).hasPosition()).isTrue();
    assertThat(fixes.get(5).sdEnuM().z()).isGreaterThan(1000);
  }

  @Test
  void aStampOfZeroGivesWayToTheTimeOfRecordingAndNoOtherDoes() throws IOException {
    Read read =
        Read.of(
            bag(
                Sent.mag(0, Vec3.UNIT_X).recordedAt(T0),
                Sent.mag(T0 + 1, Vec3.UNIT_X).recordedAt(T0 + 9)));

    assertThat(read.rows(StreamKind.MAG)).extracting(row -> row[0]).containsExactly(T0, T0 + 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCloudIsReadByItsOwnOffsetsTypesStridesAndByteOrder(boolean big) throws IOException {
    ByteOrder order = big ? BIG_ENDIAN : LITTLE_ENDIAN;
    byte[] padded = new byte[2 * 59];
    Arrays.fill(padded, (byte) 0x7F);
    ByteBuffer data = ByteBuffer.wrap(padded).order(order);
    for (int n = 0; n < 4; n++) {
      int at = n / 2 * 59 + n % 2 * 27;
      data.putShort(at + 1, (short) -n).putDouble(at + 5, n + 0.5).putFloat(at + 14, 10f * n);
      data.putInt(at + 21, (int) (3_000_000_000L + n));
    }
    List<Field> fields =
        List.of(
            new Field("t", 21, 6),
            new Field("z", 1, 3),
            new Field("y", 14, 7),
            new Field("X", 5, 8));

    Read read =
        Read.of(
            bag(
                Sent.cloud(T0, 2, 2, fields, order, 27, 59, padded),
                Sent.cloud(T0 + 1, 3, 2, fields, order, 27, 59, padded),
                Sent.cloud(T0 + 2, 2, 2, fields, order, 24, 59, padded),
                Sent.cloud(T0 + 3, -1, -1, fields, order, -1, -1, padded),
                Sent.cloud(T0 + 4, 1, 2, fields.subList(0, 3), order, 27, 54, padded)));

    assertThat(read.rows(StreamKind.POLES))
        .containsExactly(new double[] {T0, 0.5, 0, 0, 1.5, 10, -1, 2.5, 20, -2, 3.5, 30, -3});
    assertThat(read.clouds().get(0).getPointTimes().order(LITTLE_ENDIAN).getDouble(24))
        .isEqualTo(3_000_000_003.0);
    assertThat(read.rejects()).extracting(Reject::getPosition).containsExactly(2L, 3L, 4L, 5L);
    assertThat(read.reasons().toString())
        .containsSubsequence(
            "/points: 3 rows of 2 points", "t lies outside", "do not fit", "lack x, y or z");
  }

  @Test
  void scannersInDifferentFramesAreAllReadWithoutTheirRangesOutOfBounds() throws IOException {
    Sent front = Sent.sweep(T0, "front", 0.1, 3, 25, Double.NaN);
    Sent rear = Sent.sweep(T0, "rear", 1).on("/rear/scan");
    Read read =
        Read.of(
            bag(
                IMU,
                front,
                rear,
                Sent.transform(
                    "imu_link", "rear", new Vec3(-1, 0, 0), Rotation.fromEuler(0, 0, QUARTER))));

    assertThat(read.rows(StreamKind.LINES)).hasSize(2);
    assertThat(read.rows(StreamKind.LINES).get(0))
        .containsExactly(new double[] {T0, 0, 3, 0}, CLOSE);
    assertThat(read.drive().settings())
        .containsOnly(
            entry("scanners.scan.lever-arm", "[0.0, 0.0, 0.0]"),
            entry("scanners.rear/scan.lever-arm", "[-1.0000, 0.0000, 0.0000]"),
            entry("scanners.rear/scan.rotation", "[0.0000, 0.0000, 90.0000]"));

    Path twice = bag(front, front.on("/filtered"), rear);
    assertThatThrownBy(() -> Read.of(twice)).hasMessageContaining("topics.scanners");
    assertThat(Read.of(twice, "topics.scanners=[/scan, /rear/scan]").rows(StreamKind.LINES))
        .hasSize(2);
  }

  @Test
  void staticTransformsPlaceEachSensorFromTheImuAlongTheVehiclesAxes() throws IOException {
    Path bag =
        bag(
            Sent.transform(
                "base_link", "roof", new Vec3(0, 0, 2), Rotation.fromEuler(0, 0, QUARTER)),
            Sent.transform("/roof", "gps", new Vec3(1, 0, 0), Rotation.IDENTITY),
            Sent.transform("roof", "lidar", Vec3.ZERO, Rotation.fromEuler(0.1, 0.2, 0)),
            Sent.transform(
                "base_link",
                "imu_link",
                new Vec3(0.5, 0, 0.25),
                Rotation.fromEuler(Math.PI, 0.03, 0)),
            Sent.transform("imu_link", "compass", Vec3.ZERO, Rotation.fromEuler(0, 0, QUARTER)),
            IMU,
            FIX,
            Sent.cloud(T0, 1, 2, 3, 0),
            Sent.mag(T0, Vec3.UNIT_X));

    Read read = Read.of(bag);

    assertThat(read.drive().settings())
        .containsOnly(
            entry("imu.axes", "forward-right-down"),
            entry("gnss.lever-arm", "[-0.5000, 1.0000, 1.7500]"),
            entry("lidar.lever-arm", "[-0.5000, 0.0000, 1.7500]"),
            entry("lidar.rotation", "[5.7296, 11.4592, 90.0000]"));
    assertThat(read.rows(StreamKind.IMU).get(0)).startsWith(T0, 1, 2, 3);
    assertThat(read.rows(StreamKind.MAG).get(0)).containsExactly(new double[] {T0, 0, 1, 0}, CLOSE);

    Files.writeString(dir.resolve("vehicle.yaml"), "gnss.lever-arm: [1, 2, 3]");
    assertThat(Read.of(bag).drive().settings()).containsEntry("gnss.lever-arm", "[1, 2, 3]");
  }

  @Test
  void withNoBaseFrameTheImusDeclaredAxesTurnTheLeverArm() throws IOException {
    Path bag =
        bag(IMU, FIX, Sent.transform("imu_link", "gps", new Vec3(1, 2, 3), Rotation.IDENTITY));

    assertThat(Read.of(bag, "imu.axes=up-back-right").drive().settings())
        .containsEntry("gnss.lever-arm", "[-2.0000, -3.0000, 1.0000]");
  }

  @Test
  void anImuThatNoAxesDescribeIsTurnedIntoTheVehicles() throws IOException {
    Path bag =
        bag(
            Sent.imu(T0, Vec3.UNIT_X, Vec3.UNIT_Y),
            Sent.transform(
                "base_link", "imu_link", Vec3.ZERO, Rotation.fromEuler(0, 0, Math.PI / 6)));

    Read read = Read.of(bag);

    assertThat(read.rows(StreamKind.IMU).get(0))
        .containsExactly(new double[] {T0, 0.866, 0.5, 0, -0.5, 0.866, 0}, CLOSE);
    assertThat(read.notes()).contains("askew");
    assertThat(Read.of(bag, "imu.axes=forward-left-up").all()).isEqualTo(read.all());
    assertThat(Read.of(bag, "imu.axes=left-back-up").rows(StreamKind.IMU).get(0))
        .startsWith(T0, 1, 0);
  }

  @Test
  void aTransformOnTfIsAMountingOnlyIfItNeverMoves() throws IOException {
    List<Sent> messages = new ArrayList<>(List.of(IMU, FIX, Sent.cloud(T0)));
    for (int i = 0; i < 4; i++) {
      messages.add(Sent.transform("imu_link", "gps", Vec3.UNIT_Z, Rotation.IDENTITY).on("/tf"));
      messages.add(
          Sent.transform("imu_link", "lidar", Vec3.UNIT_Z, Rotation.fromEuler(0, 0, i)).on("/tf"));
    }

    assertThat(Read.of(bag(messages.toArray(Sent[]::new))).drive().settings())
        .containsOnlyKeys("gnss.lever-arm");
  }
}
