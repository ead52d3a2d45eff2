package io.plumbline.drill;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.plumbline.pipeline.Warnings;
import io.plumbline.sink.Database;
import io.plumbline.testing.Alerts;
import io.plumbline.testing.Contents;
import io.plumbline.testing.FlinkRest;
import io.plumbline.testing.JavaProcess;
import io.plumbline.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * Breaks each part of a site in turn while a faulty fleet drives, and compares the tables with
 * those of an undisturbed file run. test/drill starts it.
 */
public final class Drill {
  private static final int VEHICLES = 200;
  private static final int SECONDS = 180;
  private static final double INTERVAL_S = 1;

  /** How far a drive's totals may trail its last packet: the allowance, a packet and a row. */
  private static final double TRAIL_S = 8;

  /** The others must be held back while their set-up is in doubt, so blows meet backlogs too. */
  private static final int PROMPT_VEHICLES = VEHICLES * 9 / 10;

  private static final int FIRST_PARALLELISM = 4;
  private static final int SECOND_PARALLELISM = 3;
  private static final List<String> TASK_MANAGER =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
  private static final List<String> STREAM = List.of("--incident-topic", "incidents");

  private final Figures figures;
  private final Site site;
  private final List<String> garbage = new ArrayList<>();
  private final Feeder feeder;
  private String jobId;

  private Drill(Figures figures, Site site, Path fleet) {
    this.figures = figures;
    this.site = site;
    site.flink.awaitTaskManagers();
    jobId = site.submit(List.of("--parallelism", FIRST_PARALLELISM), STREAM);
    feeder = new Feeder(site.kafka.client(), Site.gateways(fleet, INTERVAL_S));
  }

  /** The arguments are the checkout, and an empty folder to work in. */
  public static void main(String[] args) {
    Warnings.hush();
    Figures figures = new Figures();
    try {
      run(Path.of(args[0]), Path.of(args[1]), figures);
    } catch (IOException | RuntimeException e) {
      e.printStackTrace();
      figures.require(false, "the drill ran to its end");
    }
    System.exit(figures.print());
  }

  private static void run(Path root, Path work, Figures figures) throws IOException {
    Path fleet = work.resolve("fleet");
    figures.note("Simulating the fleet, and starting the servers");
    JavaProcess simulation = Site.simulate(root, work, fleet, 1, VEHICLES, SECONDS);
    try (Site site = new Site(root, work, Map.of("execution.checkpointing.interval", "5 s"))) {
      site.flink.addTaskManager(TASK_MANAGER);
      site.flink.addTaskManager(TASK_MANAGER);
      simulation.succeed();
      for (String file : List.of("car-001/gnss.csv", "car-002/imu.csv")) {
        Files.writeString(fleet.resolve(file), "a bad row\n", StandardOpenOption.APPEND);
      }
      String fileUrl = site.postgres.newDatabase();
      figures.note("Running the files, and submitting the live job");
      JavaProcess fileRun = Site.plumbline(root, work, "run", fleet, "--out", fileUrl);
      Drill drill = new Drill(figures, site, fleet);
      drill.feeder.allow(75);
      fileRun.succeed();
      drill.disturb();
      drill.compare(Contents.of(Database.named(fileUrl)));
    }
  }

  /** The fleet's faults begin after 72 s, so each blow meets open incidents. */
  private void disturb() {
    awaitTables(75);
    strike("SIGKILL to a TaskManager", 83, this::killTaskManager);
    figures.require(checkpoints().at("/counts/restored").asInt() > 0, "a checkpoint was restored");
    strike("Crash of PostgreSQL", 98, this::crashPostgres);
    strike("SIGKILL to the broker", 113, site.kafka::crashAndRestart);
    strike(
        "Savepoint, and parallelism %d to %d".formatted(FIRST_PARALLELISM, SECOND_PARALLELISM),
        128,
        this::rescale);
    figures.require(
        checkpoints().at("/latest/restored/is_savepoint").asBoolean()
            && job().get("").at("/vertices/0/parallelism").asInt() == SECOND_PARALLELISM,
        "the savepoint was restored at another parallelism");
    feeder.allow(Double.POSITIVE_INFINITY);
    await("every drive to end", () -> count("drives WHERE complete = 1") == VEHICLES);
    figures.add(
        "Fleet",
        "%d vehicles for %d s, in %d packets".formatted(VEHICLES, SECONDS, feeder.packets()));
  }

  /** Strikes after a checkpoint, with rows written since and more packets on their way. */
  private void strike(String name, double second, Runnable blow) {
    int completed = checkpoints().at("/counts/completed").asInt();
    await("a checkpoint", () -> checkpoints().at("/counts/completed").asInt() > completed);
    feeder.allow(second);
    sendGarbage();
    awaitTables(second);
    feeder.allow(second + 12);
    figures.note(name);
    long open = count("incidents WHERE end_time IS NULL");
    long started = System.nanoTime();
    blow.run();
    // What comes only now shows that the job is back, whatever it had done before the blow.
    feeder.allow(second + 14);
    sendGarbage();
    awaitTables(second + 14);
    figures.add(
        name,
        "caught up after %.0f s; %d incidents were open"
            .formatted((System.nanoTime() - started) / 1e9, open));
  }

  private void killTaskManager() {
    site.flink.killTaskManager();
    site.flink.addTaskManager(TASK_MANAGER);
  }

  private void crashPostgres() {
    site.postgres.crash();
    sendGarbage();
    await("packets to pile up", feeder::isWaiting);
    site.postgres.resume();
  }

  private void rescale() {
    String savepoint = site.stop(jobId);
    jobId =
        site.submit(
            List.of("--fromSavepoint", savepoint, "--parallelism", SECOND_PARALLELISM), STREAM);
  }

  private void sendGarbage() {
    RecordMetadata place =
        site.kafka
            .send(List.of(new ProducerRecord<>(Site.TOPIC, "no packet".getBytes(UTF_8))))
            .get(0);
    garbage.add("%s/%d|%d".formatted(place.topic(), place.partition(), place.offset()));
  }

  private void awaitTables(double second) {
    String caughtUp = "drives WHERE duration >= " + (second - TRAIL_S);
    await(
        "the tables to reach second " + second,
        () ->
            feeder.isWaiting()
                && count(caughtUp) >= PROMPT_VEHICLES
                && count(caughtUp + " OR held = 1") == VEHICLES
                && count("rejects WHERE drive = ''") >= garbage.size());
  }

  private void compare(Contents expected) {
    figures.note("Stopping the job, and comparing the tables");
    // Places are judged on timers, which draining fires.
    site.flink.flink(List.of("stop", "--drain", jobId));
    Contents live = Contents.of(site.tables);
    List<String> differences = live.differencesFrom(expected);
    differences.stream().limit(20).forEach(figures::note);
    expected
        .tables()
        .forEach(
            (table, rows) ->
                figures.add(
                    "Rows of " + table,
                    "%d live, %d from files".formatted(live.rows(table).size(), rows.size())));
    figures.add("Rows lost, doubled or changed", Integer.toString(differences.size()));
    figures.require(differences.isEmpty(), "the tables equal those of the file run");
    figures.require(
        List.of("incidents", "rejects", "places").stream()
            .noneMatch(table -> expected.rows(table).isEmpty()),
        "there were incidents, rejects and places to compare");
    figures.require(
        Contents.query(site.tables, "SELECT source, position FROM rejects WHERE drive = ''")
            .stream()
            .sorted()
            .toList()
            .equals(garbage.stream().sorted().toList()),
        "each of %d garbage records is in rejects once".formatted(garbage.size()));
    figures.require(
        Alerts.latest(site.kafka.read("incidents")).equals(Alerts.inTable(site.tables)),
        "the incident topic ends as the table does");
  }

  private void await(String what, BooleanSupplier holds) {
    Patience.await(
        what,
        () -> {
          site.flink.requireAlive();
          return holds.getAsBoolean();
        });
  }

  private long count(String rows) {
    return (long) Contents.number(site.tables, "SELECT count(*) FROM " + rows);
  }

  private FlinkRest job() {
    return site.flink.job(jobId);
  }

  private JsonNode checkpoints() {
    return job().get("/checkpoints");
  }
}
