package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.evaluation.CityScore;
import io.plumbline.map.SharedMap;
import io.plumbline.pipeline.EmbeddedCluster;
import io.plumbline.pipeline.LocalRun;
import io.plumbline.pipeline.MonitorJob;
import io.plumbline.settings.Layers;
import io.plumbline.simulate.City;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.files.FleetMap;
import io.plumbline.sink.Database;
import io.plumbline.source.ReadMeter;
import io.plumbline.source.RecordingSource;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.testing.Contents;
import io.plumbline.testing.LocalPostgres;
import io.plumbline.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fleet's diagnosis, on half of the vehicles of one city. */
class CityTest {
  private static final int VEHICLES = 50;
  private static final int SECONDS = 180;
  private static final List<SimulatedDrive> FLEET = Scenario.CITY.fleet(1, VEHICLES, SECONDS);

  @TempDir static Path shared;
  private static Path input;
  private static Database results;
  private static String summary;

  @TempDir Path folder;

  @BeforeAll
  static void runTheCity() {
    input = Fleets.simulate(shared.resolve("in"), "city", VEHICLES, SECONDS);
    Path out = shared.resolve("out");
    summary =
        Outcome.succeed("run", input, "--map", FleetMap.in(input), "--out", out, "--parallelism=2");
    results = Database.in(out);
  }

  @Test
  void allFourAreFoundAndNothingHealthyIsBlamed() throws Exception {
    CityScore score = new CityScore(results, City.of(1, SECONDS), FLEET);

    assertThat(score.found()).containsExactly("bad-antenna", "canyon", "jammer", "moved-pole");
    assertThat(score.wronglyBlamed()).isEmpty();
    assertThat(input.resolve("true-places.csv")).content().contains("bad-antenna", "car-001");
  }

  @Test
  void theScoreObjectsWhenItIsGivenAnotherCity() throws Exception {
    CityScore score = new CityScore(results, City.of(2, SECONDS), FLEET);

    assertThat(score.found()).isEmpty();
    assertThat(score.wronglyBlamed()).hasSizeGreaterThan(4);
  }

  @Test
  void theSummaryNamesThem() {
    assertThat(summary)
        .contains("3 bad places, 1 vehicle at fault", "car-001: 3 gnss incidents")
        .contains("new at 39.7", "lasting at 39.7", "stale-map at 39.7")
        .contains("Cause: the place.", "Cause: the vehicle.");
  }

  @Test
  void separateRunsInAnotherOrderWithACrashGiveTheSameVerdictsInPostgres() throws Exception {
    Database postgres = Database.named(LocalPostgres.shared().newDatabase());
    List<Path> drives = FLEET.stream().map(drive -> input.resolve(drive.vehicle())).toList();

    LocalRun.of(drives.subList(12, VEHICLES).stream().map(Path::toString).toList(), postgres)
        .map(FleetMap.in(input))
        .parallelism(3)
        .execute();
    assertThat(verdicts(postgres).differencesFrom(verdicts(results)))
        .anyMatch(row -> row.startsWith("places"));
    runWithACrash(drives.subList(0, 14), postgres);

    assertThat(verdicts(postgres).differencesFrom(verdicts(results))).isEmpty();
  }

  @Test
  void drivesThatAreRunAgainTakeBackWhatTheySaid() throws Exception {
    Files.copy(shared.resolve("out/plumbline.db"), folder.resolve("plumbline.db"));
    Database copy = Database.in(folder);
    List<String> witnesses =
        Contents.query(copy, "SELECT DISTINCT vehicle FROM passes WHERE outcome = 'displaced'");

    LocalRun.of(witnesses.stream().skip(2).map(input::resolve).toList(), folder).execute();

    assertThat(Contents.query(copy, "SELECT DISTINCT verdict FROM places WHERE since IS NOT NULL"))
        .containsExactlyInAnyOrder("lasting", "new");
  }

  private void runWithACrash(List<Path> drives, Database into) throws Exception {
    StreamExecutionEnvironment env =
        new StreamExecutionEnvironment(
            Configuration.fromMap(
                Map.of(
                    "parallelism.default", "1",
                    "state.backend.type", "rocksdb",
                    "execution.checkpointing.interval", "500 ms",
                    "execution.checkpointing.dir", folder.toUri().toString(),
                    "restart-strategy.type", "fixed-delay",
                    "restart-strategy.fixed-delay.delay", "0 s")));
    CrashingSource.CRASHED.set(false);
    try (ReadMeter meter = new ReadMeter()) {
      RecordingSource source = new RecordingSource(DriveFolders.find(drives, Layers.NONE), meter);
      MonitorJob.build(
          env,
          new CrashingSource<>(source, 250),
          Layers.NONE,
          new SharedMap(FleetMap.in(input)),
          into.sink(Layers.NONE));
      EmbeddedCluster.run(env.getStreamGraph().getJobGraph(), () -> {});
    }
    assertThat(CrashingSource.CRASHED).isTrue();
  }

  private static Contents verdicts(Database database) {
    return new Contents(
        Map.of(
            "places", Contents.query(database, "SELECT * FROM places"),
            "passes", Contents.query(database, "SELECT * FROM passes"),
            "incidents", Contents.query(database, "SELECT * FROM incidents")));
  }
}
