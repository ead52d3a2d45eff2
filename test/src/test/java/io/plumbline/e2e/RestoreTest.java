package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.pipeline.EmbeddedCluster;
import io.plumbline.pipeline.MonitorJob;
import io.plumbline.settings.Layers;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.sink.Database;
import io.plumbline.source.ReadMeter;
import io.plumbline.source.RecordingSource;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.testing.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestoreTest {
  @TempDir static Path shared;
  private static Path input;
  private static Tables expected;

  @TempDir Path folder;

  @BeforeAll
  static void runUndisturbed() {
    input = Fleets.faulty(shared.resolve("in"));
    Fleets.jump(input.resolve("car-002"), SimulatedDrive.START_TIME + 20, -5, "imu");
    Fleets.edit(input.resolve("car-001/imu.csv"), rows -> rows.add(9_000, "garbage"));
    Outcome.succeed("run", input, "--out", shared.resolve("out"));
    expected = new Tables(shared.resolve("out"));
  }

  /** RocksDB also saves and restores the monitor at every packet, so no field can go unsaved. */
  @ParameterizedTest
  @ValueSource(strings = {"hashmap", "rocksdb"})
  void aCrashInMidDriveChangesNothing(String backend) throws Exception {
    Tables restored = crash(input, backend, 350, 3);

    restored.assertSameResultsAs(expected);
    assertThat(restored.query("SELECT * FROM rejects"))
        .hasSize(1)
        .isEqualTo(expected.query("SELECT * FROM rejects"));
  }

  @Test
  void norDoesOneAmongScansThatAreBeingMatched() throws Exception {
    Path scanned = Fleets.simulate(folder.resolve("in"), "ndt-street", 1, 10);
    Outcome.succeed("run", scanned, "--out", folder.resolve("out"));

    Tables restored = crash(scanned, "rocksdb", 80, 1);

    restored.assertSameResultsAs(new Tables(folder.resolve("out")));
    assertThat(restored.query("SELECT * FROM checks WHERE detector = 'ndt' AND statistic > 0"))
        .hasSizeGreaterThan(9);
  }

  private Tables crash(Path drives, String backend, int afterPackets, int openDrives)
      throws Exception {
    StreamExecutionEnvironment env =
        new StreamExecutionEnvironment(
            Configuration.fromMap(
                Map.of(
                    "parallelism.default", "1",
                    "state.backend.type", backend,
                    "execution.checkpointing.interval", "200 ms",
                    "execution.checkpointing.dir", folder.resolve("checkpoints").toUri().toString(),
                    "restart-strategy.type", "fixed-delay",
                    "restart-strategy.fixed-delay.delay", "0 s")));
    Layers layers = new Layers(Map.of("input.packet-size", "100"), Map.of());
    CrashingSource.CRASHED.set(false);
    CrashingSource.RESTORED_SPLITS.set(0);

    try (ReadMeter meter = new ReadMeter()) {
      RecordingSource source =
          new RecordingSource(DriveFolders.find(List.of(drives), layers), meter);
      MonitorJob.build(
          env,
          new CrashingSource<>(source, afterPackets),
          layers,
          Database.in(folder).sink(layers));
      EmbeddedCluster.run(env.getStreamGraph().getJobGraph(), () -> {});
    }

    assertThat(CrashingSource.RESTORED_SPLITS).hasValue(openDrives);
    return new Tables(folder);
  }
}
