package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.testing.Outcome;
import io.plumbline.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectTest {
  @TempDir Path folder;

  /** In g, and 18 s late. */
  private static String mislogged(String row) {
    double[] v = Arrays.stream(row.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    v[0] += 18;
    for (int axis = 1; axis <= 3; axis++) {
      v[axis] /= 9.80665;
    }
    return Arrays.stream(v).mapToObj(Double::toString).collect(Collectors.joining(","));
  }

  @Test
  void theVehicleYamlThatItPrintsMendsTheMistakesThatItFinds() throws IOException {
    Outcome.succeed(
        "simulate", "--scenario", "healthy", "--vehicles", 1, "--seconds", 120, "--out", folder);
    Path drive;
    try (var entries = Files.list(folder)) {
      drive = entries.filter(Files::isDirectory).findFirst().orElseThrow();
    }
    List<String> imu = Files.readAllLines(drive.resolve("imu.csv"));
    imu.subList(1, imu.size()).replaceAll(InspectTest::mislogged);
    Files.write(drive.resolve("imu.csv"), imu);
    Files.writeString(
        drive.resolve("vehicle.yaml"), "vehicle: 'Öko \"7\": #1'\nimu.axes: up-forward-left\n");

    assertThat(Outcome.succeed("inspect", drive))
        .contains(
            "accel-unit: Gravity",
            "axes: The IMU's",
            "time-offset: IMU stamps run 18",
            "GPS time is 18 s");
    assertThat(Outcome.succeed("inspect", drive, "--set", "input.setup=trust"))
        .contains("accel-unit: Gravity");
    Files.writeString(drive.resolve("vehicle.yaml"), Outcome.of("inspect", "--yaml", drive).out());

    assertThat(Outcome.succeed("inspect", drive))
        .startsWith("Öko \"7\": #1 / ")
        .contains("Set-up The motion bears out the IMU's units, axes and clock.");
  }

  @Test
  void oneFileShowsItsRateGapsRejectsAndWhatItLacks() throws IOException {
    StringBuilder text =
        new StringBuilder("Timestamp;Latitude;Longitude;Altitude;Driver\nsoon;1;2;3;\n");
    for (int tenth = 0; tenth < 300; tenth += tenth == 100 ? 52 : 2) {
      text.append(1_748_851_200_000L + 100L * tenth).append(";48,5;11,25;500;Ann\n");
    }

    assertThat(Outcome.succeed("inspect", Files.writeString(folder.resolve("export.csv"), text)))
        .contains("gnss 125 5 Hz 2025-06-02 08:00:00 30 s 1, the longest 5.2 s at 08:00:10")
        .contains(
            "lat 48.5 to 48.5",
            "export.csv:2: time is \"soon\"",
            "export.csv column driver",
            "an IMU:");
  }

  @Test
  void aMapAndSettingsAreDescribedAndOtherFilesRefused() throws IOException {
    Path map =
        Files.writeString(
            folder.resolve("poles-2025.csv"), "Name,Latitude,Longitude\na,48,11\nb,49,11\n");
    Path settings = Files.writeString(folder.resolve("van.yaml"), "imu.clock: gps\n");
    Outcome other =
        Outcome.of("inspect", Files.writeString(folder.resolve("prices.csv"), "a,b\n1,2\n"));

    assertThat(Outcome.succeed("inspect", map)).contains("a landmark map", "2 rows lat 48 to 49");
    assertThat(Outcome.succeed("inspect", settings)).isEqualTo("imu: clock: gps ");
    assertThat(other.status()).isEqualTo(2);
    assertThat(other.err()).contains("prices.csv: its columns are those of no stream");
  }

  @Test
  void theOusterHasTwoClocksAndTheSettingJoinsThem() {
    Path data = RealData.folder();
    Path log = data.resolve("files/ros/ouster");

    assertThat(Outcome.succeed("inspect", log)).contains("no-overlap", "clock: -1588073416.16");
    assertThat(Outcome.succeed("inspect", log, "--set", "imu.clock=-1588073416.16"))
        .doesNotContain("no-overlap");
  }
}
