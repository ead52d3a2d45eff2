package io.plumbline.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.schema.Packet;
import io.plumbline.sink.Database;
import io.plumbline.testing.Alerts;
import io.plumbline.testing.Contents;
import io.plumbline.testing.LocalKafka;
import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever befalls a fleet on its way through Kafka, its tables are those of its files. */
class LiveFleetTest {
  private static final String[] STREAMS = {"imu", "gnss", "speed"};

  @TempDir static Path shared;
  private static Path fleet;
  private static Contents expected;

  /** The others' rows in a fleet whose clocks are all right. */
  private static Contents undisturbed;

  @TempDir Path folder;

  @BeforeAll
  static void runTheFiles() {
    fleet = Fleets.simulate(shared.resolve("in"), "mixed", 4, 150);
    undisturbed = run(shared.resolve("undisturbed"));
    Fleets.jump(fleet.resolve("car-002"), 0, 365 * 86_400, STREAMS);
    Fleets.jump(fleet.resolve("car-003"), 0, -3600, STREAMS);
    Fleets.edit(fleet.resolve("car-004/gnss.csv"), rows -> rows.add(20, "garbage"));
    expected = run(shared.resolve("out"));
  }

  private static Contents run(Path out) {
    Outcome.succeed("run", fleet, "--out", out);
    return Contents.of(Database.in(out));
  }

  private static List<Packet> packets(String vehicle) {
    return LiveStream.packets(fleet.resolve(vehicle));
  }

  /** The topic has twelve partitions, so most are idle throughout. */
  @Test
  void noVehicleHarmsAnother() throws InterruptedException {
    String topic = "unruly";
    try (LiveStream stream =
        new LiveStream(
            topic,
            folder,
            "--silence=1",
            "--incident-topic=unruly-incidents",
            "--max-record-bytes=50000",
            "--flink=metrics.fetcher.update-interval=100ms")) {
      // The whole fleet is parked.
      stream.awaitRows(1, "findings WHERE kind = 'fleet-silent'");

      // The first to be heard has its clock a year ahead.
      LiveStream.send(topic, packets("car-002"));
      stream.awaitRows(1, "findings WHERE kind = 'fleet-heard'");

      // One sends garbage in mid-drive.
      List<Packet> noisy = packets("car-004");
      LiveStream.send(topic, noisy.subList(0, 100));
      List<RecordMetadata> garbage =
          LocalKafka.shared()
              .send(
                  Stream.of("$GPGGA,".getBytes(UTF_8), null, new byte[50_001])
                      .map(value -> LiveStream.record(topic, "car-004", value))
                      .toList());
      LiveStream.send(topic, noisy.subList(100, noisy.size()));

      // One sends every packet twice, and all of them again after its end.
      List<Packet> repeated = packets("car-001");
      LiveStream.send(topic, repeated.stream().flatMap(each -> Stream.of(each, each)).toList());
      LiveStream.send(topic, repeated);
      stream.awaitRows(3, "drives WHERE complete");

      // One uploads an hour late, and its link breaks between two streams' packets.
      List<Packet> late = packets("car-003");
      int cut = 100;
      while (!late.get(cut).getStream().equals("gnss")) {
        cut++;
      }
      LiveStream.send(topic, late.subList(0, cut));
      stream.awaitRows(1, "findings WHERE kind = 'silent' AND vehicle = 'car-003'");
      LiveStream.send(topic, late.subList(cut, late.size()));

      stream.assertEndsAs(expected);
      assertThat(Contents.of(stream.tables).differencesFrom(undisturbed))
          .isNotEmpty()
          .noneMatch(row -> row.matches("(epochs|checks) car-00[14].*"));
      String partition = topic + "/" + garbage.get(0).partition();
      assertThat(
              Contents.query(
                  stream.tables,
                  "SELECT vehicle, source, position, kind FROM rejects WHERE drive = '' ORDER BY 3"))
          .containsExactly(
              "car-004|%s|%d|unreadable".formatted(partition, garbage.get(0).offset()),
              "car-004|%s|%d|unreadable".formatted(partition, garbage.get(1).offset()),
              "car-004|%s|%d|oversized".formatted(partition, garbage.get(2).offset()));
      List<String> incidents = Alerts.inTable(stream.tables);
      stream.await(
          "the alerts",
          () -> Alerts.latest(LocalKafka.shared().read("unruly-incidents")).equals(incidents));
      long alarms = (long) Contents.number(stream.tables, "SELECT sum(alarm) FROM checks");
      stream.await(
          "the metrics",
          () ->
              stream.job.metric("redelivered") == 2L * repeated.size()
                  && stream.job.metric("rejected") == 4
                  && stream.job.metric("alarms") == alarms);
    }
  }

  @Test
  void aJobThatIsStoppedGoesOnAtAnotherParallelismAndOnRocksDb() throws InterruptedException {
    String topic = "resumed";
    List<List<Packet>> drives =
        Stream.of(1, 2, 3, 4).map(number -> packets("car-00" + number)).toList();
    Path savepoint;
    try (LiveStream stream = new LiveStream(topic, folder, "--parallelism=1")) {
      LiveStream.send(topic, third(drives, 0));
      stream.awaitRows(4, "drives WHERE duration > 40");
      assertThat(Outcome.of(stream(topic, "--out=" + folder)).err())
          .contains("is using this state");
    }
    try (LiveStream stream = new LiveStream(topic, folder, "--parallelism=3")) {
      assertThat(stream.said()).contains("Going on from the last checkpoint");
      LiveStream.send(topic, third(drives, 1));
      stream.awaitRows(4, "drives WHERE duration > 85");
      stream.await("all tasks", stream.job::isRunning);
      savepoint = stream.job.savepoint(folder.resolve("savepoints"));
    }
    assertThat(Outcome.of(stream("other", "--out=" + folder)).err())
        .contains("this state is of the topic resumed");

    try (LiveStream stream =
        new LiveStream(
            topic,
            folder,
            "--parallelism=2",
            "--checkpoints=" + folder.resolve("new-state"),
            "--flink=state.backend.type=rocksdb",
            "--flink=execution.state-recovery.path=" + savepoint.toUri())) {
      LiveStream.send(topic, third(drives, 2));

      stream.assertEndsAs(expected);
      assertThat(stream.job.get("/checkpoints/config").path("state_backend").asText())
          .contains("RocksDB");
    }
  }

  private static List<Packet> third(List<List<Packet>> drives, int third) {
    return drives.stream()
        .flatMap(all -> all.subList(third * all.size() / 3, (third + 1) * all.size() / 3).stream())
        .toList();
  }

  private static Object[] stream(String topic, String out) {
    return new Object[] {
      "stream", "--brokers", LocalKafka.shared().address(), "--topic", topic, out
    };
  }

  @Test
  void whatIsPublishedThroughTlsAndAPasswordComesOutAsItsFilesWould() throws IOException {
    LocalKafka kafka = LocalKafka.shared();
    Path client =
        Files.writeString(folder.resolve("client.txt"), kafka.secureSettings(kafka.password()));

    for (String pace : List.of("flat-out", "1000")) {
      Path out = folder.resolve(pace);
      String topic = "--topic=published-" + pace;
      assertThat(Outcome.succeed("publish", fleet, "--kafka-config", client, topic, "--pace", pace))
          .startsWith("Sent 4 drives");
      Outcome.succeed("stream", "--kafka-config", client, topic, "--out", out, "--stop-at-end");

      assertThat(Contents.of(Database.in(out)).differencesFrom(expected)).isEmpty();
    }
  }
}
