package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.logs.Recorder;
import io.plumbline.logs.Sent;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.folder.SampleFile;
import io.plumbline.testing.Outcome;
import io.plumbline.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command takes a log as it takes a drive's folder. */
class LogCommandsTest {
  private static final String EPOCHS =
      "SELECT round(time, 3), round(lat, 7), state FROM epochs ORDER BY time";

  @TempDir Path dir;

  /** A simulated drive's IMU and fixes as a bag, with its truth beside it. */
  private Path bagOf(Path drive) throws IOException {
    DriveFolder folder = DriveFolders.find(List.of(drive)).get(0);
    List<Sent> messages = new ArrayList<>();
    SampleFile.forEach(
        folder,
        StreamKind.IMU,
        sample -> {
          ImuSample imu = (ImuSample) sample;
          messages.add(Sent.imu(imu.time(), imu.forceMps2(), imu.rateRadps()));
        });
    SampleFile.forEach(
        folder,
        StreamKind.GNSS,
        sample -> {
          Fix fix = (Fix) sample;
          messages.add(Sent.fix(fix.time(), 0, fix.position(), fix.sdEnuM().squared(), 2));
        });
    messages.sort(Comparator.comparingDouble(Sent::time));
    Path bag = Recorder.MCAP_ZSTD.write(dir.resolve("van/monday.mcap"), messages);
    Files.copy(folder.path().resolve("truth.csv"), bag.resolveSibling("truth.csv"));
    return bag;
  }

  @Test
  void aBagIsRunScoredInspectedArchivedAndGivenAFault() throws IOException {
    Outcome.succeed(
        "simulate",
        "--scenario",
        "healthy",
        "--vehicles",
        1,
        "--seconds",
        60,
        "--out",
        dir.resolve("simulated"));
    Path bag = bagOf(dir.resolve("simulated"));

    String summary = Outcome.succeed("run", Bucket.uri(bag), "--out", dir.resolve("direct"));
    assertThat(summary)
        .contains("van / monday.mcap", "the IMU from /imu", "trusted", "Incidents none");
    assertThat(Outcome.succeed("score", dir.resolve("direct"), bag))
        .contains("Error of the raw fixes 0.");
    assertThat(Outcome.succeed("inspect", bag)).contains("the fixes from /fix");

    Outcome.succeed("archive", bag, "--out", dir.resolve("archive"));
    Outcome.succeed(
        "inject", bag, "--out", dir.resolve("faulty"), "--fault", "gnss:step:at=45,for=10,size=40");
    Outcome.succeed(
        "run", dir.resolve("archive"), dir.resolve("faulty"), "--out", dir.resolve("copies"));

    Tables copies = new Tables(dir.resolve("copies"));
    assertThat(copies.query(EPOCHS.replace("ORDER", "WHERE vehicle = 'van' ORDER")))
        .hasSizeGreaterThan(50)
        .isEqualTo(new Tables(dir.resolve("direct")).query(EPOCHS));
    assertThat(copies.query("SELECT vehicle, sensor FROM incidents"))
        .containsExactly("faulty|gnss");
  }

  @Test
  void theHuskyAndThePx4FlightRaiseNoIncident() {
    Path data = RealData.folder();

    Outcome.succeed(
        "run",
        data.resolve("files/ros/husky"),
        data.resolve("files/ulog/mission1.ulg"),
        "--out",
        dir);

    Tables tables = new Tables(dir);
    assertThat(tables.query("SELECT drive, samples FROM drives ORDER BY 1"))
        .containsExactly("mission1.ulg|8020", "test1.bag|16806");
    assertThat(tables.query("SELECT summary FROM incidents")).isEmpty();
    assertThat(tables.query("SELECT reason FROM rejects")).isEmpty();
    assertThat(tables.number("SELECT trusted_duration FROM drives WHERE vehicle = 'husky'"))
        .isGreaterThan(300);
    assertThat(
            tables.number("SELECT count(*) FROM epochs WHERE vehicle = 'ulog' AND gnss_fault = 0"))
        .isGreaterThan(35);
  }
}
