package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Healthy vehicles whose clocks misbehave half-way. */
class ClockJumpRunTest {
  private static final double HALF_WAY = SimulatedDrive.START_TIME + 150;

  @TempDir static Path folder;
  private static Path input;
  private static Tables tables;
  private static String summary;

  @BeforeAll
  static void run() {
    input = Fleets.simulate(folder.resolve("in"), "healthy", 5, 300);
    Fleets.jump(input.resolve("car-001"), HALF_WAY, -100, "imu", "speed", "gnss");
    Fleets.jump(input.resolve("car-002"), HALF_WAY, 3600, "imu", "speed", "gnss");
    Fleets.jump(input.resolve("car-003"), HALF_WAY, -1, "imu");
    Fleets.jump(input.resolve("car-004"), HALF_WAY, 3600, "gnss");
    Fleets.edit(
        input.resolve("car-005/gnss.csv"),
        rows -> rows.removeIf(row -> Math.abs(Fleets.time(row) - HALF_WAY) < 50));
    summary = Outcome.succeed("run", input, "--out", folder, "--set", "output.detail=full");
    tables = new Tables(folder);
  }

  @Test
  void eachJumpIsReportedWithItsSizeAndAGapIsNot() {
    assertThat(
            tables.query(
                "SELECT vehicle, segment, subject, round(value) FROM findings WHERE kind = 'clock-jump' ORDER BY 1"))
        .containsExactly(
            "car-001|1||-100.0",
            "car-002|1||3600.0",
            "car-003|1|imu|-1.0",
            "car-004|1|gnss|3600.0");
    assertThat(summary).contains("clock-jump: The clock of imu jumped back by");
  }

  @Test
  void noFixIsLostWhereTimesRepeat() throws IOException {
    assertThat(tables.query("SELECT * FROM rejects")).isEmpty();
    for (String car : List.of("car-001", "car-002", "car-003", "car-004")) {
      assertThat(tables.number("SELECT count(*) FROM epochs WHERE vehicle = '%s'", car))
          .isGreaterThanOrEqualTo(Files.readAllLines(input.resolve(car + "/gnss.csv")).size() - 1);
    }
  }

  @Test
  void theNewSegmentIsTrustedAndNoSensorIsBlamed() {
    assertThat(
            tables.query(
                "SELECT DISTINCT vehicle FROM epochs WHERE segment = 1 AND state = 'trusted'"))
        .containsExactly("car-001", "car-002", "car-003", "car-004");
    assertThat(tables.query("SELECT vehicle, sensor FROM incidents"))
        .containsExactly("car-005|gnss");
  }
}
