package io.plumbline.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import io.plumbline.publish.Gateway;
import io.plumbline.publish.Pace;
import io.plumbline.publish.Publisher;
import io.plumbline.publish.Schedule;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.testing.FlinkRest;
import io.plumbline.testing.JavaProcess;
import io.plumbline.testing.LocalKafka;
import io.plumbline.testing.Patience;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Many running drives in one process of {@code stream}: their heap, and their checkpoint. */
final class LiveFleet {
  private static final int VEHICLES = 10_000;
  private static final String TOPIC = "plumbline-packets";
  private static final double TICK_S = 2;

  /** The part of the drive that each vehicle sends, in which it moves. */
  private static final double FROM_S = 120;

  private static final double SPAN_S = 20;

  private static final Pattern JOB = Pattern.compile("Metrics are at (\\S+)\\.\\R");
  private static final Pattern LIVE_BYTES = Pattern.compile("(?m)^Total +\\d+ +(\\d+)");

  private final Bench bench;
  private final JavaProcess stream;
  private final FlinkRest job;
  private final int vehicles;

  private LiveFleet(Bench bench, JavaProcess stream) {
    this.bench = bench;
    this.stream = stream;
    vehicles = bench.scaled(VEHICLES);
    await("the job to start", () -> JOB.matcher(stream.output()).find());
    job = new FlinkRest(find(JOB, stream.output()));
    await("the job to run", job::isRunning);
  }

  static void measure(Bench bench, Report report) throws InterruptedException {
    Path folder = bench.newFolder();
    try (LocalKafka kafka = LocalKafka.start();
        JavaProcess stream =
            new JavaProcess(
                folder.resolve("stream.log"),
                Map.of(),
                List.of("-Xmx2g", "-XX:+ExitOnOutOfMemoryError"),
                List.of(
                    "-jar",
                    bench.root().resolve("job/target/plumbline.jar"),
                    "stream",
                    "--brokers=" + kafka.address(),
                    "--out=" + folder.resolve("out"),
                    "--parallelism=2",
                    "--silence=3600",
                    // The one checkpoint is asked for.
                    "--flink=execution.checkpointing.interval=1 d",
                    "--flink=metrics.fetcher.update-interval=500 ms"))) {
      LiveFleet fleet = new LiveFleet(bench, stream);
      try (Publisher publisher = new Publisher(kafka.client(), TOPIC)) {
        fleet.measure(publisher, report);
      }
    }
  }

  private void measure(Publisher publisher, Report report) throws InterruptedException {
    double idleMb = heapMb();
    Gateway gateway =
        new Gateway(DriveFolders.find(List.of(Recordings.drive("colorado"))).get(0), TICK_S);
    List<Schedule.Due> packets =
        Recordings.packets(gateway).stream()
            .filter(due -> due.second() > FROM_S && due.second() <= FROM_S + SPAN_S)
            .toList();
    publisher.play(Recordings.copies(packets, vehicles), new LastTickAfterCheckpoint(publisher));
    awaitPackets(publisher);
    JsonNode checkpoint = awaitCheckpoint();
    if (job.metric("liveVehicles") != vehicles || job.metric("rejected") != 0) {
      throw new IllegalStateException(
          "%d vehicles are live, with %d rejects"
              .formatted(job.metric("liveVehicles"), job.metric("rejected")));
    }
    double heapMb = heapMb();
    report.add(
        "Live heap of %,d running drives".formatted(vehicles),
        "%,.0f MB, or %.0f kB each".formatted(heapMb, 1e3 * (heapMb - idleMb) / vehicles),
        "%.0f MB with none".formatted(idleMb),
        Report.target("10,000 in 2 GB", vehicles >= VEHICLES));
    double megabytes = checkpoint.path("state_size").asLong() / 1e6;
    report.add(
        "Their checkpoint, while packets arrive",
        "%,.0f MB, or %.0f kB each, in %.1f s of wall"
            .formatted(
                megabytes,
                1e3 * megabytes / vehicles,
                checkpoint.path("end_to_end_duration").asLong() / 1e3),
        "",
        "");
  }

  /** A drive that changes during a checkpoint is held twice, so the heap must bear that too. */
  private final class LastTickAfterCheckpoint implements Pace {
    private final Publisher publisher;
    private boolean asked;

    LastTickAfterCheckpoint(Publisher publisher) {
      this.publisher = publisher;
    }

    @Override
    public void await(double second) {
      if (!asked && second >= FROM_S + SPAN_S) {
        asked = true;
        awaitPackets(publisher);
        job.post("/checkpoints", Map.of());
      }
    }
  }

  private void awaitPackets(Publisher publisher) {
    await(
        "the job to read every packet",
        () ->
            job.get("")
                .path("vertices")
                .valueStream()
                .filter(vertex -> vertex.path("name").asText().startsWith("monitor"))
                .anyMatch(v -> v.at("/metrics/read-records").asLong() >= publisher.packets()));
  }

  private JsonNode awaitCheckpoint() {
    await(
        "the checkpoint",
        () -> {
          JsonNode counts = job.get("/checkpoints").path("counts");
          if (counts.path("failed").asInt() + counts.path("restored").asInt() > 0) {
            throw new IllegalStateException("the job or its checkpoint failed: " + stream.output());
          }
          return counts.path("completed").asInt() > 0 && counts.path("in_progress").asInt() == 0;
        });
    return job.get("/checkpoints").at("/latest/completed");
  }

  /** What a full collection leaves, by jcmd. */
  private double heapMb() {
    String histogram =
        new JavaProcess(
                bench.newFolder().resolve("jcmd.txt"),
                Map.of(),
                JavaProcess.LIGHT,
                List.of("-m", "jdk.jcmd/sun.tools.jcmd.JCmd", stream.pid(), "GC.class_histogram"))
            .succeed();
    return Long.parseLong(find(LIVE_BYTES, histogram)) / 1e6;
  }

  private void await(String what, BooleanSupplier holds) {
    Patience.await(
        what,
        () -> {
          stream.requireAlive();
          return holds.getAsBoolean();
        });
  }

  private static String find(Pattern pattern, String text) {
    Matcher found = pattern.matcher(text);
    if (!found.find()) {
      throw new IllegalStateException("no " + pattern + " in:\n" + text);
    }
    return found.group(1);
  }
}
