package io.plumbline.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.cli.Main;
import io.plumbline.publish.Gateway;
import io.plumbline.publish.Schedule;
import io.plumbline.schema.Packet;
import io.plumbline.settings.Layers;
import io.plumbline.sink.Database;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.wire.Wire;
import io.plumbline.testing.Contents;
import io.plumbline.testing.FlinkRest;
import io.plumbline.testing.LocalKafka;
import io.plumbline.testing.Patience;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The {@code stream} command at work in this JVM, on the shared broker. */
final class LiveStream implements AutoCloseable {
  final Database tables;
  final FlinkRest job;
  private final StringWriter err = new StringWriter();
  private final Thread thread;
  private volatile int status = -1;

  LiveStream(String topic, Path out, String... options) {
    tables = Database.in(out);
    List<String> args = new ArrayList<>(List.of("stream", "--topic=" + topic, "--out=" + out));
    args.add("--brokers=" + LocalKafka.shared().address());
    args.addAll(List.of(options));
    thread =
        new Thread(
            () ->
                status =
                    Main.commandLine()
                        .setErr(new PrintWriter(err))
                        .execute(args.toArray(String[]::new)));
    thread.start();
    Matcher address = Pattern.compile("Metrics are at (\\S+)\\.").matcher("");
    await("the job to start", () -> address.reset(said()).find());
    job = new FlinkRest(address.group(1));
  }

  /** A drive's packets as its gateway would send them, each second. */
  static List<Packet> packets(Path drive) {
    List<Packet> packets = new ArrayList<>();
    try (Gateway gateway = new Gateway(DriveFolders.find(List.of(drive), Layers.NONE).get(0), 1)) {
      for (Schedule.Due due = gateway.next(); due != null; due = gateway.next()) {
        packets.add(due.packet());
        due.packet().setSequence(packets.size());
      }
    }
    return packets;
  }

  static void send(String topic, List<Packet> packets) {
    LocalKafka.shared()
        .send(
            packets.stream()
                .map(packet -> record(topic, packet.getVehicle(), Wire.encode(packet)))
                .toList());
  }

  static ProducerRecord<byte[], byte[]> record(String topic, String vehicle, byte[] value) {
    return new ProducerRecord<>(topic, vehicle.getBytes(UTF_8), value);
  }

  String said() {
    return err.toString();
  }

  void await(String what, BooleanSupplier holds) {
    try {
      Patience.await(
          what,
          () -> {
            assertThat(status).as(said()).isEqualTo(-1);
            return holds.getAsBoolean();
          });
    } catch (IllegalStateException e) {
      throw new AssertionError(said(), e);
    }
  }

  /** Waits until there are so many of these rows, which are named as after FROM. */
  void awaitRows(int count, String rows) {
    await(rows, () -> Contents.number(tables, "SELECT count(*) FROM " + rows) >= count);
  }

  /** Places are judged a moment after the last drive ends. */
  void assertEndsAs(Contents expected) {
    assertThat(expected.rows("incidents")).isNotEmpty();
    awaitRows(expected.rows("drives").size(), "drives WHERE complete");
    try {
      await("the tables", () -> Contents.of(tables).differencesFrom(expected).isEmpty());
    } finally {
      assertThat(Contents.of(tables).differencesFrom(expected)).isEmpty();
    }
  }

  @Override
  public void close() throws InterruptedException {
    thread.interrupt();
    thread.join();
    assertThat(status).as(said()).isZero();
  }
}
