package io.plumbline.e2e;

import static io.plumbline.testing.Outcome.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.drive.DriveState;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.mixture.Mixture;
import io.plumbline.packet.LineReduction;
import io.plumbline.packet.Validation;
import io.plumbline.publish.Gateway;
import io.plumbline.publish.Schedule;
import io.plumbline.schema.Check;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Results;
import io.plumbline.settings.GmmSettings;
import io.plumbline.settings.Layers;
import io.plumbline.settings.Settings;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.kafka.PacketDecoder;
import io.plumbline.source.wire.Wire;
import io.plumbline.source.yaml.SettingsFile;
import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives with 2D scanners, from their files to the tables. */
class PlanarDrivesTest {
  @TempDir Path dir;

  private Path simulate(String form, int seconds) {
    succeed(
        "simulate",
        "--scenario",
        "gmm-ns1",
        "--seconds",
        seconds,
        "--lidar",
        form,
        "--out",
        dir.resolve(form));
    return dir.resolve(form).resolve("car-001");
  }

  private static String refused(Object... args) {
    Outcome outcome = Outcome.of(args);
    assertThat(outcome.status()).isEqualTo(2);
    return outcome.err();
  }

  /**
   * As the job takes packets from the wire, with the drive's state saved and restored now and then.
   */
  private static List<Results> monitor(Schedule schedule) {
    List<Results> said = new ArrayList<>();
    DriveState state = new DriveState();
    PacketDecoder decoder = new PacketDecoder(List.of(), 1 << 20);
    decoder.open(null);
    for (Schedule.Due due = schedule.next(); due != null; due = schedule.next()) {
      List<Packet> decoded = new ArrayList<>();
      decoder.deserialize(
          new ConsumerRecord<>("packets", 0, said.size(), new byte[0], Wire.encode(due.packet())),
          new ListCollector<>(decoded));
      Packet sent = decoded.get(0);
      said.add(
          state.accept(
              Validation.apply(LineReduction.apply(sent)),
              () -> Layers.NONE.around(sent.getSettings()),
              new DriveState.Shared(LandmarkMap.NONE, false, 2000)));
      state = said.size() % 150 == 2 ? DriveState.restore(state.save()) : state;
    }
    return said;
  }

  private static <T> List<T> all(List<Results> said, Function<Results, List<T>> table) {
    return said.stream().flatMap(results -> table.apply(results).stream()).toList();
  }

  @Test
  void anArchiveOfRawScansNeedsNothingElseAndIsScored() throws IOException {
    Path drive = simulate("scans", 7);
    Files.writeString(
        drive.resolve("scans2d.csv"), "1748851207,left,0,0.01,,1 2 x\n", StandardOpenOption.APPEND);
    succeed("archive", drive, "--out", dir.resolve("archive"));

    succeed("run", dir.resolve("archive"), "--out", dir.resolve("out"));

    Tables tables = new Tables(dir.resolve("out"));
    assertThat(
            tables.query(
                "SELECT DISTINCT detector, sensor FROM checks WHERE detector LIKE 'gmm%%'"))
        .containsExactlyInAnyOrder("gmm|lidar", "gmm-gaussian|lidar", "gmm-sequential|lidar");
    assertThat(tables.query("SELECT sensor, subject, kind FROM incidents"))
        .containsExactly("lidar|rear-left|bias");
    assertThat(tables.query("SELECT position, reason FROM rejects"))
        .singleElement()
        .asString()
        .startsWith("492|range 3 is not");
    assertThat(succeed("score", dir.resolve("out"), drive))
        .containsPattern("gmm-sequential (100|9\\d)\\.\\d+ % 0.00 %")
        .contains("0 of 70");
  }

  @Test
  void aGatewaysPacketsGiveWhatTheFilesGive() throws IOException {
    for (String form : List.of("lines", "scans")) {
      DriveFolder drive = DriveFolders.find(List.of(simulate(form, 5))).get(0);

      List<Results> live = monitor(new Gateway(drive, 0.5));
      List<Results> read = monitor(Schedule.flatOut(drive));

      assertThat(all(live, Results::getRejects)).isEmpty();
      assertThat(all(live, Results::getChecks))
          .anyMatch(Check::getAlarm)
          .isEqualTo(all(read, Results::getChecks));
      assertThat(all(live, Results::getEpochs))
          .hasSize(50)
          .isEqualTo(all(read, Results::getEpochs));
    }
  }

  @Test
  void theMapOutlastsAPauseAndASecondStartPoseResumes() throws IOException {
    Path drive = simulate("lines", 3);
    for (String name : List.of("imu.csv", "lines.csv", "start.csv")) {
      List<String> rows = Files.readAllLines(drive.resolve(name));
      Files.write(
          drive.resolve(name),
          rows.stream().skip(1).map(row -> row.replaceFirst("^174885", "174895")).toList(),
          StandardOpenOption.APPEND);
    }

    List<Results> said = monitor(Schedule.flatOut(DriveFolders.find(List.of(drive)).get(0)));

    assertThat(all(said, Results::getRejects)).isEmpty();
    assertThat(all(said, Results::getEpochs))
        .filteredOn(e -> e.getSegment() == 1 && e.getState().equals("trusted"))
        .hasSizeGreaterThan(25);
  }

  @Test
  void aBadMixtureOrPlaneIsRefusedBeforeTheJobStarts() throws IOException {
    Path drive = simulate("lines", 1);
    Path out = dir.resolve("out");

    assertThat(
            refused(
                "run", drive, "--out", out, "--set", "imu.gyro-noise=0.5 N(0, 1) + 0.4 N(0, 2)"))
        .contains("imu.gyro-noise", "sum to 0.9");
    assertThat(refused("run", drive, "--out", out, "--set", "scanners.left.rotaton=[0, 0, 0]"))
        .contains("did you mean scanners.NAME.rotation");
    assertThat(refused("run", drive, "--out", out, "--set", "lines.map=other.csv"))
        .contains("lines.map", "other.csv: no such file");
    List<String> planes = new ArrayList<>(Files.readAllLines(drive.resolve("planes.csv")));
    planes.add(2, "48,11,500,10,0,0,-4,0,0");
    Files.write(drive.resolve("planes.csv"), planes);
    assertThat(refused("run", drive, "--out", out))
        .contains("lines.map", "planes.csv:3", "degenerate");
    assertThat(out.resolve("plumbline.db")).doesNotExist();
  }

  @Test
  void fitWritesTheNoiseOfTheHealthyScannersAsSettings() throws IOException {
    Path drive = simulate("lines", 20);

    succeed("fit", drive, "--out", dir.resolve("noise.yaml"));

    Settings fitted = new Settings(SettingsFile.read(dir.resolve("noise.yaml")));
    List<Mixture.Component> range = fitted.get(GmmSettings.RANGE_NOISE).components();
    assertThat(range).hasSize(2);
    assertThat(range.get(0).weight()).isBetween(0.87, 0.93);
    assertThat(range.get(0).mean()).isBetween(-0.012, -0.008);
    assertThat(Math.sqrt(range.get(1).variance())).isBetween(0.05, 0.07);
    assertThat(fitted.get(GmmSettings.BEARING_NOISE).sd()).isBetween(0.00027, 0.00033);
    assertThat(refused("fit", drive, "--out", drive.resolve("vehicle.yaml")))
        .contains("is no earlier fit");
    Files.delete(drive.resolve("planes.csv"));
    assertThat(refused("fit", drive)).contains("no plane map");
  }
}
