package io.plumbline.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.packet.Packets;
import io.plumbline.schema.Packet;
import io.plumbline.source.InputException;
import io.plumbline.source.kafka.ClientSettings;
import io.plumbline.source.kafka.Topics;
import io.plumbline.source.wire.Wire;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Numbers each drive's packets, and sends them keyed by vehicle, so that they keep their order. */
public final class Publisher implements AutoCloseable {
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "linger.ms", "20",
          "batch.size", "262144",
          "max.request.size", Integer.toString(Topics.MAX_RECORD_BYTES));

  private final ClientSettings settings;
  private final String topic;
  private final Producer<byte[], byte[]> producer;
  private final AtomicReference<Exception> failure = new AtomicReference<>();
  private long packets;
  private long bytes;

  public Publisher(ClientSettings settings, String topic) {
    this.settings = settings;
    this.topic = topic;
    try {
      producer =
          new KafkaProducer<>(
              settings.over(DEFAULTS), new ByteArraySerializer(), new ByteArraySerializer());
    } catch (KafkaException e) {
      throw Topics.explain(settings, e);
    }
  }

  /** How many seconds after the first of so many drives this one starts. */
  public static double phaseS(int drive, int drives) {
    return (double) drive / drives;
  }

  /**
   * Plays the drives side by side and closes them. Their starts are spread over a second, as real
   * gateways do not tick together. It returns once the brokers have every packet.
   *
   * @throws InputException if they refuse one, or are away for longer than delivery.timeout.ms
   */
  public void play(List<? extends Schedule> drives, Pace pace) throws InterruptedException {
    PriorityQueue<Turn> turns = new PriorityQueue<>(Comparator.comparingDouble(Turn::second));
    Map<String, Long> counts = new HashMap<>();
    try {
      for (int i = 0; i < drives.size(); i++) {
        queue(turns, drives.get(i), phaseS(i, drives.size()));
      }
      while (!turns.isEmpty()) {
        Turn turn = turns.remove();
        pace.await(turn.second());
        Packet packet = turn.due().packet();
        packet.setSequence(counts.merge(Packets.driveKey(packet), 1L, Long::sum));
        send(packet);
        queue(turns, turn.drive(), turn.phaseS());
      }
      producer.flush();
      requireNoFailure();
    } finally {
      drives.forEach(Schedule::close);
    }
  }

  private static void queue(PriorityQueue<Turn> turns, Schedule drive, double phaseS) {
    Schedule.Due due = drive.next();
    if (due != null) {
      turns.add(new Turn(drive, phaseS, due));
    }
  }

  private void send(Packet packet) {
    byte[] value = Wire.encode(packet);
    try {
      var unused =
          producer.send(
              new ProducerRecord<>(topic, packet.getVehicle().getBytes(UTF_8), value),
              (sent, refusal) -> failure.compareAndSet(null, refusal));
    } catch (KafkaException e) {
      failure.compareAndSet(null, e);
    }
    requireNoFailure();
    packets++;
    bytes += value.length;
  }

  private void requireNoFailure() {
    Exception refusal = failure.get();
    if (refusal != null) {
      throw Topics.explain(settings, refusal);
    }
  }

  public long packets() {
    return packets;
  }

  public long bytes() {
    return bytes;
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  private record Turn(Schedule drive, double phaseS, Schedule.Due due) {
    double second() {
      return phaseS + due.second();
    }
  }
}
