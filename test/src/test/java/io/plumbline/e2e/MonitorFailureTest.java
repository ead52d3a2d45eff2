package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.pipeline.EmbeddedCluster;
import io.plumbline.pipeline.MonitorJob;
import io.plumbline.report.Summary;
import io.plumbline.settings.Layers;
import io.plumbline.sink.Database;
import io.plumbline.source.Backlog;
import io.plumbline.source.ReadMeter;
import io.plumbline.source.RecordingSource;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.testing.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorFailureTest {
  @TempDir Path folder;

  @Test
  void aMonitorThatThrowsIsReportedAndHarmsNoOtherDrive() throws Exception {
    Path input = Fleets.simulate(folder.resolve("in"), "step", 2, 240);
    Outcome.succeed("run", input.resolve("car-001"), "--out", folder.resolve("alone"));
    List<DriveFolder> drives = new ArrayList<>(DriveFolders.find(List.of(input)));
    DriveFolder sound = drives.remove(1);
    // The folder search would refuse these axes; past it, they make the monitor throw.
    Map<String, String> poison = Map.of("imu.axes", "up-up-up");
    drives.add(
        new DriveFolder(
            sound.source(),
            "broken",
            "am",
            false,
            poison,
            Layers.NONE,
            sound.files(),
            sound.frames(),
            List.of(),
            List.of(),
            0));

    StreamExecutionEnvironment env = new StreamExecutionEnvironment(new Configuration());
    env.setParallelism(1);
    try (ReadMeter meter = new ReadMeter()) {
      MonitorJob.build(
          env,
          new RecordingSource(drives, meter),
          Layers.NONE,
          Database.in(folder).sink(Layers.NONE));
      EmbeddedCluster.run(env.getStreamGraph().getJobGraph(), () -> {});
    }

    Tables tables = new Tables(folder);
    assertThat(tables.query("SELECT * FROM epochs"))
        .isNotEmpty()
        .isEqualTo(new Tables(folder.resolve("alone")).query("SELECT * FROM epochs"));
    assertThat(tables.query("SELECT message FROM findings WHERE kind = 'monitor-failure'"))
        .last()
        .asString()
        .contains("right angles", "not monitored");
    Backlog backlog =
        new Backlog(drives, drives.stream().map(DriveFolder::described).toList(), List.of());
    assertThat(Summary.of(Database.in(folder), backlog, Map.of(), Layers.NONE).hasMonitorFailure())
        .isTrue();
  }
}
