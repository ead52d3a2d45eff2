package io.plumbline.logs;

import static io.plumbline.logs.Sent.T0;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Vec3;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Reject;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.log.Compression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BagContainersTest {
  private static final Offset<Double> CLOSE = within(1e-6);

  @TempDir Path dir;

  private List<String> plainRows(int steps) throws IOException {
    return Read.of(Recorder.ROS1.write(dir.resolve("plain/bag"), Sent.everything(0, steps))).all();
  }

  @ParameterizedTest
  @EnumSource
  void everyContainerAndEncodingGivesEveryStreamWhateverTheFileIsCalled(Recorder recorder)
      throws IOException {
    Read read = Read.of(recorder.write(dir.resolve("van/monday.txt"), Sent.everything(0, 10)));

    double t = T0 + 0.7;
    assertThat(read.rejects()).isEmpty();
    assertThat(read.all()).hasSize(60);
    assertThat(read.rows(StreamKind.IMU).get(7))
        .containsExactly(new double[] {t, 7, 2, 9.8, 0.1, 0.2, 0.3}, CLOSE);
    assertThat(read.rows(StreamKind.GNSS).get(7))
        .startsWith(new double[] {t, 48.000007, 11, 500, 1, 2, 3}, CLOSE);
    assertThat(read.rows(StreamKind.SPEED).get(7)).containsExactly(new double[] {t, 8}, CLOSE);
    assertThat(read.rows(StreamKind.MAG).get(7)).containsExactly(new double[] {t, 7, -2, 3}, CLOSE);
    assertThat(read.rows(StreamKind.POLES).get(7))
        .containsExactly(new double[] {t, 7, 2, 3, 4, 5, 6}, CLOSE);
    assertThat(read.rows(StreamKind.LINES).get(7))
        .containsExactly(new double[] {t, 1, 0, 0, 0, 2, 0}, CLOSE);
    assertThat(List.of(read.drive().vehicle(), read.drive().drive()))
        .containsExactly("van", "monday.txt");
    assertThat(read.notes()).contains("the IMU from /imu (10 messages)");
    assertThat(read.drive().unused()).containsExactly("/camera");
  }

  @ParameterizedTest
  @CsvSource({"MCAP, zstd", "DB3, zstd", "ROS1, gzip"})
  void aFileThatIsPackedWholeIsReadToo(Recorder recorder, String packing) throws IOException {
    Path bag = recorder.write(dir.resolve("bag"), Sent.everything(0, 10));
    Files.write(bag, Recorder.pack(packing, Files.readAllBytes(bag)));

    assertThat(Read.of(bag).all()).isEqualTo(plainRows(10));
  }

  @Test
  void thePartsOfARos2BagAreOneDriveInTheOrderOfTheirNumbers() throws IOException {
    for (int part = 0; part < 11; part++) {
      Recorder.MCAP_ZSTD.write(
          dir.resolve("run/run_" + part + ".mcap"), Sent.everything(part, part + 1));
    }

    Read read = Read.of(dir.resolve("run"));

    assertThat(read.all()).isEqualTo(plainRows(11));
    assertThat(read.drive().drive()).isEqualTo("run");
    assertThat(read.notes()).contains("in 11 parts");
  }

  @Test
  void partsThatMetadataListsAreOneDriveAcrossAPause() throws IOException {
    Recorder.DB3.write(dir.resolve("renamed/run_0.db3"), Sent.everything(0, 2));
    Recorder.DB3.write(dir.resolve("renamed/run_1.db3"), Sent.everything(300, 302));
    assertThat(DriveFolders.find(List.of(dir))).hasSize(2);

    Files.writeString(
        dir.resolve("renamed/metadata.yaml"), "relative_file_paths: [run_0.db3, run_1.db3]");

    assertThat(Read.of(dir).fixes()).hasSize(4);
  }

  @Test
  void numberedBagsAreOneDriveOnlyIfTheyFollowOnInTime() throws IOException {
    Recorder.ROS1.write(dir.resolve("a_2023-11-14-22-13-20_0.bag"), Sent.everything(0, 20));
    Recorder.ROS1_LZ4.write(dir.resolve("a_2023-11-14-22-13-22_1.bag"), Sent.everything(20, 30));
    Recorder.ROS1.write(dir.resolve("robot_1.bag"), Sent.everything(0, 20));
    Recorder.ROS1.write(dir.resolve("robot_2.bag"), Sent.everything(0, 20));
    Recorder.ROS1.write(dir.resolve("robot_3.bag"), Sent.everything(900, 901));

    List<DriveFolder> drives = DriveFolders.find(List.of(dir));

    assertThat(drives)
        .extracting(drive -> Read.of(drive).fixes().size())
        .containsExactly(30, 20, 20, 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"ROS1", "ROS1_LZ4", "ROS1_BZ2"})
  void aBagWhoseRecorderWasKilledGivesItsOpenChunkToo(Recorder recorder) throws IOException {
    byte[] bytes = recorder.unclosed(Sent.everything(0, 1), Sent.everything(0, 5));

    Read read = Read.of(Files.write(dir.resolve("run.bag.active"), bytes));

    assertThat(read.all()).isEqualTo(plainRows(5));
    assertThat(read.reasons())
        .singleElement()
        .asString()
        .contains("cut off at byte " + bytes.length);
  }

  @Test
  void aBagThatIsCutBeforeItsFirstMessageIsAReject() throws IOException {
    Path bag = Recorder.ROS1.write(dir.resolve("bag"), Sent.everything(0, 1));

    Read read = Read.of(Files.write(bag, Arrays.copyOf(Files.readAllBytes(bag), 60)));

    assertThat(read.all()).isEmpty();
    assertThat(read.reasons()).singleElement().asString().contains("cut off at byte 60");
  }

  @Test
  void rowsThatAreStillInTheWriteAheadLogAreReadAndTheInputIsLeftAlone() throws Exception {
    Path live = Recorder.DB3.write(dir.resolve("live.db3"), Sent.everything(0, 2));
    Path bag = Files.createDirectory(dir.resolve("crashed")).resolve("bag.db3");
    try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + live);
        Statement sql = db.createStatement()) {
      sql.execute("PRAGMA journal_mode = WAL");
      sql.execute("INSERT INTO messages SELECT NULL, topic_id, timestamp, data FROM messages");
      Files.copy(live, bag);
      Files.copy(dir.resolve("live.db3-wal"), bag.resolveSibling("bag.db3-wal"));
    }
    byte[] before = Files.readAllBytes(bag);

    assertThat(Read.of(bag.getParent()).fixes()).hasSize(4);
    assertThat(bag).hasBinaryContent(before);
    assertThat(bag.getParent().toFile().list()).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"ROS1_BZ2", "MCAP_ZSTD", "MCAP_LZ4"})
  void aDamagedChunkCostsItsOwnMessagesAndNoOthers(Recorder recorder) throws IOException {
    List<Sent> messages =
        IntStream.range(0, 100)
            .mapToObj(i -> Sent.mag(T0 + i, new Vec3(Math.sin(i), 0, 0)))
            .toList();
    Path bag = recorder.write(dir.resolve("bag"), messages);
    byte[] bytes = Files.readAllBytes(bag);
    bytes[bytes.length * 9 / 20] ^= 0x10;

    Read read = Read.of(Files.write(bag, bytes));

    assertThat(read.rows(StreamKind.MAG)).hasSize(100 - Recorder.CHUNK_MESSAGES);
    assertThat(read.reasons()).singleElement().asString().startsWith("the chunk at byte");
  }

  @ParameterizedTest
  @ValueSource(longs = {100, 1L << 40})
  void aChunkPastTheLimitIsRefusedWhateverSizeItStates(long statedBytes) throws IOException {
    Path bag = Recorder.MCAP.write(dir.resolve("bag"), Sent.everything(0, 2));
    byte[] sound = Files.readAllBytes(bag);
    int afterHeader = 8 + 9 + 8;
    byte[] bomb =
        Recorder.mcapChunk(
            "zstd",
            new byte[statedBytes > 100 ? 1 : Compression.MAX_UNPACKED_BYTES + 1],
            statedBytes);
    Files.write(
        bag,
        Encoder.plain()
            .raw(Arrays.copyOf(sound, afterHeader))
            .raw(bomb)
            .raw(Arrays.copyOfRange(sound, afterHeader, sound.length))
            .bytes());

    Read read = Read.of(bag);

    assertThat(read.all()).isEqualTo(plainRows(2));
    assertThat(read.rejects()).extracting(Reject::getKind).containsExactly("oversized");
    assertThat(read.reasons().get(0)).contains("the limit of 128 MiB");
  }

  @Test
  void streamsThatLieFarApartInTheFileAreStillReadWhole() throws IOException {
    List<Sent> messages = new ArrayList<>();
    float[] points = new float[4 * 50_000];
    for (int i = 0; i < 40; i++) { // more than the queues hold
      messages.add(Sent.cloud(T0 + i, points));
    }
    IntStream.range(0, 40).forEach(i -> messages.add(Sent.imu(T0 + i, Vec3.UNIT_Z, Vec3.ZERO)));

    Read read = Read.of(Recorder.MCAP_ZSTD.write(dir.resolve("bag"), messages));

    List<Double> times = IntStream.range(0, 40).mapToObj(i -> T0 + i).toList();
    assertThat(read.clouds()).extracting(Cloud::getTime).isEqualTo(times);
    assertThat(read.rows(StreamKind.IMU)).extracting(row -> row[0]).isEqualTo(times);
  }
}
