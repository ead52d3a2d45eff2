package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.cli.Main;
import io.plumbline.schema.Packet;
import io.plumbline.settings.Layers;
import io.plumbline.sink.Database;
import io.plumbline.source.Recording;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.wire.Wire;
import io.plumbline.testing.Contents;
import io.plumbline.testing.JavaProcess;
import io.plumbline.testing.LocalPostgres;
import io.plumbline.testing.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.flink.client.ClientUtils;
import org.apache.flink.client.program.PackagedProgram;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.DefaultExecutorServiceLoader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a backfill reads, writes to or lives through, its tables are those of a plain run. */
class BackfillTest {
  /** Well inside each vehicle's imu.csv, and past the end of its other files. */
  private static final long MID_DRIVE = 500_000;

  @TempDir static Path shared;
  private static Path input;
  private static Contents expected;

  @TempDir Path folder;

  @BeforeAll
  static void runPlainly() {
    input = Fleets.faulty(shared.resolve("in"));
    Outcome.succeed("run", input, "--out", shared.resolve("out"));
    expected = Contents.of(Database.in(shared.resolve("out")));
    assertThat(expected.rows("incidents")).isNotEmpty();
  }

  @AfterEach
  void calmDown() {
    Bucket.weather = Bucket.CALM;
  }

  private static Contents contents(Object database) {
    return Contents.of(Database.named(database.toString()));
  }

  @Test
  void archivesInAStoreRunUnderFlinksClient() throws Exception {
    String archives = Bucket.uri(folder.resolve("archives"));
    Outcome.succeed("archive", input.resolve("car-001"), "--out", archives);
    assertThat(Outcome.succeed("archive", input, "--out", archives)).contains("Packed 3 drives");
    String url = LocalPostgres.shared().newDatabase();
    Configuration cluster =
        Configuration.fromMap(
            Map.of(
                "execution.target", "local",
                "execution.attached", "true",
                "rest.bind-address", "127.0.0.1",
                "execution.checkpointing.dir", folder.toUri().toString()));

    try (PackagedProgram program =
        PackagedProgram.newBuilder()
            .setEntryPointClassName(Main.class.getName())
            .setArguments("run", archives, "--out", url, "--parallelism", "2")
            .build()) {
      ClientUtils.executeProgram(new DefaultExecutorServiceLoader(), cluster, program, false, true);
    }

    assertThat(contents(url).differencesFrom(expected)).isEmpty();
    assertThat(Contents.query(Database.named(url), "SELECT source FROM inputs"))
        .contains(archives + "/car-001/mixed-seed-1.avro");
  }

  @Test
  void aTopicsDumpsRunInAnyOrderAndWithRedeliveries() throws IOException {
    List<List<Packet>> drives = new ArrayList<>();
    for (DriveFolder drive : DriveFolders.find(List.of(input), Layers.NONE)) {
      drives.add(asSentLive(drive));
    }
    for (int hour = 0; hour < 3; hour++) {
      try (DataFileWriter<Packet> dump =
          new DataFileWriter<>(new SpecificDatumWriter<Packet>(Wire.latestSchema()))) {
        dump.create(Wire.latestSchema(), folder.resolve((9 - hour) + ".avro").toFile());
        for (List<Packet> drive : drives) {
          int from = Math.max(0, hour * drive.size() / 3 - 4);
          for (Packet packet : drive.subList(from, (hour + 1) * drive.size() / 3)) {
            dump.append(packet);
          }
        }
      }
    }

    Outcome.succeed("run", folder, "--out", folder.resolve("out"));

    assertThat(contents(folder.resolve("out")).differencesFrom(expected)).isEmpty();
  }

  private static List<Packet> asSentLive(Recording drive) {
    List<Packet> packets = new ArrayList<>();
    try (Recording.Reader reader = drive.open()) {
      for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
        packets.add(packet);
        packet.setSequence(packets.size());
        packet.setReplay(null);
      }
    }
    return packets;
  }

  @Test
  void aStoreThatFailsRejectsNothingAndTheRunResumes() {
    String url = LocalPostgres.shared().newDatabase();
    AtomicLong awaited = new AtomicLong(-1);
    Bucket.weather =
        offset -> {
          if (offset > MID_DRIVE) {
            // The next checkpoint may be under way already.
            awaited.compareAndSet(-1, latestCheckpoint() + 2);
            if (latestCheckpoint() >= awaited.get()) {
              throw new IOException("503 Slow Down");
            }
            Thread.sleep(300);
          }
        };
    Object[] run = {
      "run",
      Bucket.uri(input),
      "--out",
      url,
      "--checkpoints",
      folder,
      "--resume",
      "--checkpoint-interval=0.1",
      "--set=input.packet-size=50"
    };

    Outcome failed = Outcome.of(run);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("imu.csv: the store cannot be read (503 Slow Down)");
    // A drive that started afresh would lose this row.
    LocalPostgres.execute(
        url,
        "INSERT INTO rejects SELECT 'mark', 1, vehicle, '', '', drive, '' FROM drives LIMIT 1");
    Bucket.weather = Bucket.CALM;
    Outcome resumed = Outcome.of(run);

    assertThat(resumed.err()).contains("resuming from");
    assertThat(contents(url).differencesFrom(expected))
        .singleElement()
        .asString()
        .matches("rejects mark.* is extra");
    assertThat(folder).isEmptyDirectory();
  }

  /** File, unlike Files, lists a folder that Flink is deleting without a failure. */
  private long latestCheckpoint() {
    return Stream.of(folder.toFile())
        .flatMap(BackfillTest::children)
        .flatMap(BackfillTest::children)
        .flatMap(BackfillTest::children)
        .filter(checkpoint -> new File(checkpoint, "_metadata").exists())
        .mapToLong(checkpoint -> Long.parseLong(checkpoint.getName().replace("chk-", "")))
        .max()
        .orElse(0);
  }

  private static Stream<File> children(File parent) {
    return Stream.ofNullable(parent.listFiles()).flatMap(Arrays::stream);
  }

  @Test
  void aCrashOfPostgresInMidRunChangesNoRow() {
    LocalPostgres server = LocalPostgres.shared();
    String url = server.newDatabase();
    AtomicBoolean crashed = new AtomicBoolean();
    Bucket.weather =
        offset -> {
          if (offset > MID_DRIVE && !crashed.get()) {
            if (Contents.number(Database.named(url), "SELECT count(*) FROM epochs") == 0) {
              Thread.sleep(300);
            } else if (!crashed.getAndSet(true)) {
              server.crash();
              server.resume();
            }
          }
        };

    Outcome.succeed(
        "run", Bucket.uri(input), "--out", url, "--checkpoints", folder, "--parallelism=1");

    assertThat(crashed).isTrue();
    assertThat(contents(url).differencesFrom(expected)).isEmpty();
  }

  @Test
  void aSecondRunWithFewerIncidentsReplacesTheChosenDrivesAlone() throws IOException {
    String url = LocalPostgres.shared().newDatabase();
    Path wrong =
        Files.writeString(
            folder.resolve("fleet.yaml"),
            """
            types: {plain: {filter.method: ekf, output.detail: full}}
            vehicles: {car-*: {type: plain}, car-003: {type: ""}}
            """);
    Object checkpoints = "--checkpoints=" + folder;
    Outcome.succeed("run", input, "--out", url, checkpoints, "--config", wrong);
    Contents before = contents(url);

    Outcome.succeed(
        "run", input, "--out", url, checkpoints, "--vehicle=*-001", "--from=2025-06-02T08:03");

    Contents after = contents(url);
    assertThat(of("car-001", after, "incidents"))
        .hasSizeLessThan(of("car-001", before, "incidents").size());
    assertThat(of("car-002", after, "epochs")).isNotEqualTo(of("car-002", expected, "epochs"));
    for (String table : List.of("drives", "epochs", "checks", "incidents", "findings")) {
      assertThat(of("car-001", after, table)).isEqualTo(of("car-001", expected, table));
      assertThat(of("car-002", after, table)).isEqualTo(of("car-002", before, table));
      assertThat(of("car-003", after, table)).isEqualTo(of("car-003", expected, table));
    }
  }

  private static List<String> of(String vehicle, Contents contents, String table) {
    return contents.rows(table).stream().filter(row -> row.startsWith(vehicle)).sorted().toList();
  }

  @Test
  void aWrongPasswordIsNamedBeforeAnyInputIsLookedAt() {
    LocalPostgres server = LocalPostgres.shared();
    LocalPostgres.execute(server.url("postgres"), "CREATE USER clerk PASSWORD 'right'");
    String url = server.url("postgres").replace("user=plumbline", "user=clerk");
    String classes = System.getProperty("java.class.path");

    try (JavaProcess run =
        new JavaProcess(
            folder.resolve("log"),
            Map.of("PLUMBLINE_DB_PASSWORD", "s3cret"),
            JavaProcess.LIGHT,
            List.of("-cp", classes, Main.class.getName(), "run", "gone", "--out", url))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.output().lines())
          .singleElement()
          .asString()
          .contains("the user or the password is wrong")
          .doesNotContain("s3cret");
    }
  }

  @Test
  void aUriThatCannotServeIsRefusedInPlainWords() {
    Map.of(
            "nowhere://fleet/2025",
            "Flink has no file system for nowhere://",
            "bucket://key:s3cret@fleet/2025",
            "it may hold no secret",
            Bucket.uri(folder.resolve("gone")),
            "gone: no such file or folder")
        .forEach(
            (uri, message) -> {
              Outcome outcome = Outcome.of("run", uri, "--out", folder.resolve("out"));
              assertThat(outcome.status()).isEqualTo(2);
              assertThat(outcome.err()).contains(message).doesNotContain("s3cret");
            });
  }
}
