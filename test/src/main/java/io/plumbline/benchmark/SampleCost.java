package io.plumbline.benchmark;

import io.plumbline.benchmark.Bench.Cost;
import io.plumbline.evaluation.AlignedDrive;
import io.plumbline.publish.Pace;
import io.plumbline.publish.Publisher;
import io.plumbline.publish.Schedule;
import io.plumbline.sample.ImuSample;
import io.plumbline.sink.Database;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.testing.LocalKafka;
import io.plumbline.testing.LocalPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a further IMU sample costs the whole job: the difference between two fleets of copies of one
 * real drive, in which the start and most of the JIT's work cancel.
 */
final class SampleCost implements AutoCloseable {
  private static final Path DRIVE = Recordings.drive("colorado");
  private static final int FEW = 40;
  private static final int FURTHER = 100;
  private static final int REPEATS = 3;

  /** Monitors so many copies into a folder or a database. */
  private interface Job {
    Cost run(int copies, String out) throws IOException, InterruptedException;
  }

  /** The smaller fleet's cost and the larger's. */
  private record Pair(Cost few, Cost many) {
    Cost further() {
      return many.minus(few);
    }
  }

  private final Bench bench;
  private final Report report;
  private final int few;
  private final int many;
  private final Set<String> topics = new HashSet<>();
  private List<Path> folders = List.of();
  private @Nullable AlignedDrive drive;
  private @Nullable Pair csv;
  private @Nullable LocalKafka kafka;

  SampleCost(Bench bench, Report report) {
    this.bench = bench;
    this.report = report;
    // Even, so that two cores have equal shares.
    few = 2 * bench.scaled(FEW / 2);
    many = few + 2 * bench.scaled(FURTHER / 2);
  }

  void csv() throws IOException, InterruptedException {
    double us = microseconds(onTwoCores());
    report.add(
        "A further IMU sample: CSV to SQLite",
        "%.2f µs, or %,.0f vehicles at 100 Hz a core".formatted(us, 1e4 / us),
        report.inSteps(us) + "; KF-GINS 2.6 †",
        Report.target("0.5 steps", report.steps(us) <= 0.5));
  }

  void avro() throws IOException, InterruptedException {
    Path archives = bench.newFolder();
    bench.plumbline("archive", folders(many), "--out", archives);
    List<Path> each = folders(many).stream().map(f -> archives.resolve(f.getFileName())).toList();
    add(
        "Avro to SQLite",
        pair((copies, out) -> bench.plumbline("run", each.subList(0, copies), "--out", out)));
  }

  void kafka() throws IOException, InterruptedException {
    add("Kafka to SQLite", pair((copies, out) -> bench.plumbline(stream(copies, out))));
  }

  void rocksDb() throws IOException, InterruptedException {
    String backend = "--flink=state.backend.type=rocksdb";
    add(
        "Kafka to SQLite, state in RocksDB",
        pair((copies, out) -> bench.plumblineWithRocksDb(stream(copies, out), backend)));
  }

  void postgres() throws IOException, InterruptedException {
    try (LocalPostgres server = LocalPostgres.start()) {
      add("CSV to PostgreSQL", pair(csvOn(2), server::newDatabase));
    }
  }

  void cores() throws IOException, InterruptedException {
    Pair two = onTwoCores();
    Pair one = medianPair(csvOn(1));
    double gain = one.further().wallS() / two.further().wallS();
    report.add(
        "Two cores against one, %d further drives".formatted(many - few),
        "%.2f times; %.2f with the start".formatted(gain, one.many.wallS() / two.many.wallS()),
        "%.1f s of wall on one core".formatted(one.further().wallS()),
        Report.target("1.7", gain >= 1.7));
  }

  private void add(String route, Pair costs) {
    double us = microseconds(costs);
    report.add("A further IMU sample: " + route, "%.2f µs".formatted(us), report.inSteps(us), "");
  }

  private double microseconds(Pair costs) {
    return 1e6 * costs.further().cpuS() / (many - few) / drive().samples(ImuSample.class).size();
  }

  private Pair onTwoCores() throws IOException, InterruptedException {
    if (csv == null) {
      csv = medianPair(csvOn(2));
    }
    return csv;
  }

  private Job csvOn(int cores) {
    return (copies, out) -> bench.plumblineOn(cores, "run", folders(copies), "--out", out);
  }

  /** For the figures that have a target: a difference of two single runs is unsteady. */
  private Pair medianPair(Job job) throws IOException, InterruptedException {
    List<Pair> pairs = new ArrayList<>();
    while (pairs.size() < bench.scaled(REPEATS)) {
      pairs.add(pair(job));
    }
    return new Pair(
        Cost.median(pairs.stream().map(Pair::few).toList()),
        Cost.median(pairs.stream().map(Pair::many).toList()));
  }

  private Pair pair(Job job) throws IOException, InterruptedException {
    return pair(job, () -> bench.newFolder().toString());
  }

  private Pair pair(Job job, Supplier<String> outs) throws IOException, InterruptedException {
    bench.warmLauncher();
    return new Pair(checked(job, few, outs.get()), checked(job, many, outs.get()));
  }

  private Cost checked(Job job, int copies, String out) throws IOException, InterruptedException {
    Cost cost = job.run(copies, out);
    long samples = Bench.requireWhole(Database.named(out), copies);
    if (samples != (long) copies * drive().samples().size()) {
      throw new IllegalStateException(copies + " copies gave " + samples + " samples");
    }
    System.err.printf("  %d copies: %.1f s of CPU in %.1f s%n", copies, cost.cpuS(), cost.wallS());
    return cost;
  }

  private AlignedDrive drive() {
    if (drive == null) {
      drive = AlignedDrive.read(DRIVE);
    }
    return drive;
  }

  private List<Path> folders(int copies) throws IOException {
    if (folders.isEmpty()) {
      folders = Recordings.copies(DRIVE, bench.newFolder(), many);
    }
    return folders.subList(0, copies);
  }

  /** The arguments that read a topic of so many copies, which is filled first. */
  private List<String> stream(int copies, String out) throws InterruptedException {
    if (kafka == null) {
      kafka = LocalKafka.start();
    }
    String topic = "copies-" + copies;
    if (topics.add(topic)) {
      kafka.createTopic(topic, 12);
      List<Schedule.Due> packets =
          Recordings.packets(Schedule.flatOut(DriveFolders.find(List.of(DRIVE)).get(0)));
      try (Publisher publisher = new Publisher(kafka.client(), topic)) {
        publisher.play(Recordings.copies(packets, copies), Pace.FLAT_OUT);
      }
    }
    return List.of(
        "stream", "--stop-at-end", "--brokers", kafka.address(), "--topic", topic, "--out", out);
  }

  @Override
  public void close() {
    if (kafka != null) {
      kafka.close();
    }
  }
}
