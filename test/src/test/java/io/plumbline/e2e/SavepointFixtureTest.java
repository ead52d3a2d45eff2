package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.packet.Packets;
import io.plumbline.schema.Packet;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.source.wire.Wire;
import io.plumbline.testing.LocalKafka;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Restores each release's savepoint, taken in the midst of a GNSS step, and sends the rest of the
 * drive as that release's gateway encoded it. {@code -Dsavepoint=VERSION} first makes that fixture.
 */
class SavepointFixtureTest {
  private static final Path FIXTURES = Path.of("src/test/resources/savepoints");
  private static final String OPTION = "--incident-topic=fixture-incidents";
  private static final String TO_MAKE = System.getProperty("savepoint");
  private static final int SECONDS = 150;

  /**
   * What goes with a savepoint.
   *
   * @param offset the count of records before the rest
   * @param samples of the whole drive
   */
  private record Sequel(int offset, long samples, double faultEnd, List<byte[]> records) {
    static Sequel read(Path file) throws IOException {
      try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
        Sequel sequel = new Sequel(in.readInt(), in.readLong(), in.readDouble(), new ArrayList<>());
        for (int count = in.readInt(); count > 0; count--) {
          sequel.records.add(in.readNBytes(in.readInt()));
        }
        return sequel;
      }
    }

    void write(Path file) throws IOException {
      try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
        out.writeInt(offset);
        out.writeLong(samples);
        out.writeDouble(faultEnd);
        out.writeInt(records.size());
        for (byte[] record : records) {
          out.writeInt(record.length);
          out.write(record);
        }
      }
    }
  }

  static List<String> versions() throws IOException {
    try (Stream<Path> folders = Files.list(FIXTURES)) {
      return folders.map(folder -> folder.getFileName().toString()).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("versions")
  void theDriveGoesOnAsIfNothingHadHappened(String version, @TempDir Path out) throws Exception {
    Path fixture = FIXTURES.resolve(version).toAbsolutePath();
    Sequel sequel = Sequel.read(fixture.resolve("sequel.bin"));
    String topic = "fixture-" + version;
    LocalKafka kafka = LocalKafka.shared();
    List<byte[]> records = new ArrayList<>();
    if (!version.equals(TO_MAKE)) {
      kafka.createTopic(topic, 1);
      // If the offset were lost, these would be rejects.
      records.addAll(Collections.nCopies(sequel.offset(), new byte[1]));
    }
    records.addAll(sequel.records());
    kafka.send(records.stream().map(value -> LiveStream.record(topic, "car-001", value)).toList());

    String from = "--flink=execution.state-recovery.path=" + fixture.toUri();
    try (LiveStream stream = new LiveStream(topic, out, OPTION, from, "--parallelism=2")) {
      stream.awaitRows(1, "drives WHERE complete");
    }

    Tables tables = new Tables(out);
    assertThat(tables.query("SELECT * FROM rejects")).isEmpty();
    assertThat(tables.query("SELECT vehicle, drive, samples, segments FROM drives"))
        .containsExactly("car-001|step-seed-1|" + sequel.samples() + "|1");
    assertThat(tables.query("SELECT DISTINCT state FROM epochs"))
        .contains("trusted")
        .doesNotContain("initialising");
    assertThat(tables.query("SELECT sensor, number FROM incidents")).containsExactly("gnss|0");
    assertThat(tables.number("SELECT start_time FROM incidents"))
        .isLessThan(tables.number("SELECT min(time) FROM epochs"));
    assertThat(tables.number("SELECT end_time FROM incidents") - sequel.faultEnd())
        .isBetween(-1.0, 3.0);
  }

  @BeforeAll
  static void makeOneIfAsked(@TempDir Path folder) throws Exception {
    if (TO_MAKE == null) {
      return;
    }
    Fault step = Scenario.STEP.drive(1, 1, SECONDS).faults().get(0);
    Path drive = Fleets.simulate(folder.resolve("in"), "step", 1, SECONDS).resolve("car-001");
    for (String stream : List.of("imu", "gnss", "speed")) {
      Fleets.edit(
          drive.resolve(stream + ".csv"),
          rows -> rows.removeIf(row -> Fleets.time(row) > step.end() + 12));
    }
    List<Packet> packets = LiveStream.packets(drive);
    for (Packet packet : packets) {
      packet.setSource("");
      packet.setPositions(ByteBuffer.allocate(0));
    }
    List<Packet> first =
        packets.stream()
            .takeWhile(packet -> Packets.rows(packet).get(0).time() < step.end() - 2)
            .toList();
    String topic = "fixture-" + TO_MAKE;
    LocalKafka.shared().createTopic(topic, 1);
    Path fixture = FIXTURES.resolve(TO_MAKE);
    FileUtils.deleteDirectory(fixture.toFile());
    try (LiveStream stream =
        new LiveStream(
            topic,
            folder.resolve("out"),
            OPTION,
            "--parallelism=1",
            "--flink=execution.checkpointing.data-inline-threshold=1mb")) {
      LiveStream.send(topic, first);
      LocalKafka.shared().send(List.of(LiveStream.record(topic, "marker", new byte[1])));
      stream.awaitRows(1, "rejects");
      stream.awaitRows(1, "incidents WHERE end_time IS NULL");
      stream.await("all tasks", stream.job::isRunning);
      FileUtils.moveDirectory(stream.job.savepoint(folder).toFile(), fixture.toFile());
    }
    new Sequel(
            first.size() + 1,
            packets.stream().mapToLong(packet -> Packets.rows(packet).size()).sum(),
            step.end(),
            packets.stream().skip(first.size()).map(Wire::encode).toList())
        .write(fixture.resolve("sequel.bin"));
  }
}
