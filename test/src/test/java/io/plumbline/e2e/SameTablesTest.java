package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must make no difference to the results. */
class SameTablesTest {
  @TempDir static Path shared;
  private static Path clean;
  private static Tables expected;

  @TempDir Path folder;

  @BeforeAll
  static void runTheCleanFleet() {
    clean = Fleets.faulty(shared.resolve("in"));
    expected = run(clean, shared, 1, 500);
  }

  private static Tables run(Path input, Path folder, int parallelism, int packetSize) {
    Path out = folder.resolve("out");
    Outcome.succeed(
        "run",
        input,
        "--out",
        out,
        "--parallelism=" + parallelism,
        "--set=output.detail=full",
        "--set=input.packet-size=" + packetSize);
    return new Tables(out);
  }

  @Test
  void parallelismAndPacketsOfOneRow() {
    run(clean, folder, 3, 1).assertSameResultsAs(expected);
  }

  @Test
  void theOrderOfRowsWithinTheAllowance() {
    Path input = Fleets.faulty(folder.resolve("in"));
    Random dice = new Random(1);
    for (String file :
        List.of("car-001/imu", "car-001/gnss", "car-002/speed", "car-002/gnss", "car-003/imu")) {
      Fleets.edit(
          input.resolve(file + ".csv"),
          rows -> {
            for (int from = 0, to = 0; from < rows.size(); from = to) {
              double end = Fleets.time(rows.get(from)) + 1.5;
              while (to < rows.size() && Fleets.time(rows.get(to)) < end) {
                to++;
              }
              Collections.shuffle(rows.subList(from, to), dice);
            }
          });
    }

    Tables shuffled = run(input, folder, 2, 10_000);

    shuffled.assertSameResultsAs(expected);
    assertThat(shuffled.query("SELECT * FROM rejects")).isEmpty();
  }

  @Test
  void badRowsWhichAllLandInRejects() {
    Path input = Fleets.faulty(folder.resolve("in"));
    Fleets.edit(
        input.resolve("car-001/gnss.csv"),
        rows -> {
          rows.add(0, Fleets.shifted(rows.get(0), 31_536_000));
          rows.add(20, Fleets.with(rows.get(20), 1, "91"));
          rows.add(40, Fleets.with(rows.get(40), 2, "NaN"));
          rows.add(60, Fleets.with(rows.get(59), 1, "12.5"));
          rows.add(80, Fleets.shifted(rows.get(80), -30));
          rows.add(100, "\"cut off");
        });
    Fleets.edit(
        input.resolve("car-003/imu.csv"),
        rows -> {
          rows.add(0, Fleets.with(rows.get(0), 0, "0"));
          rows.add(500, Fleets.with(rows.get(500), 3, "1e9"));
          rows.add(900, Fleets.shifted(rows.get(900), 3600));
          rows.add(Fleets.shifted(rows.get(950), 86_400));
        });

    Tables spoiled = run(input, folder, 2, 37);

    spoiled.assertSameResultsAs(expected);
    String rejects =
        "SELECT position, kind FROM rejects WHERE source LIKE '%%%s' ORDER BY position";
    assertThat(spoiled.query(rejects, "/car-001/gnss.csv"))
        .containsExactly(
            "2|lone-stamp",
            "22|impossible",
            "42|unreadable",
            "62|duplicate",
            "82|late",
            "102|unreadable");
    assertThat(spoiled.query(rejects, "/car-003/imu.csv"))
        .hasSize(4)
        .startsWith("2|lone-stamp", "502|impossible", "902|lone-stamp");
    assertThat(spoiled.query("SELECT vehicle, reason, payload FROM rejects WHERE position = 102"))
        .containsExactly("car-001|a quote is not closed at the end of its field|\"cut off");
  }

  @Test
  void everyFixHasAnEpochWithItsOwnTime() throws IOException {
    List<String> fixTimes =
        Files.readAllLines(clean.resolve("car-001/gnss.csv")).stream()
            .skip(1)
            .map(row -> String.valueOf(Fleets.time(row)))
            .toList();

    assertThat(expected.query("SELECT time FROM epochs WHERE vehicle = 'car-001'"))
        .containsAll(fixTimes);
  }

  @Test
  void thinningKeepsOneRowASecondAndEveryAlarm() {
    Outcome.succeed("run", clean, "--out", folder);
    Tables thin = new Tables(folder);

    for (String table : List.of("epochs", "checks")) {
      String alarm = table.equals("epochs") ? "gnss_fault IS 1" : "alarm";
      String key =
          "vehicle, CAST(time AS INTEGER)"
              + (table.equals("epochs") ? "" : ", detector, sensor, subject");
      // KSFD's single metrics are kept only under alarm.
      String kept =
          table.equals("epochs")
              ? table
              : "checks WHERE detector <> 'ksfd' OR subject = '' OR alarm";
      assertThat(thin.query("SELECT %s, %s FROM %s ORDER BY %1$s", key, alarm, table))
          .isEqualTo(
              expected.query(
                  "SELECT %s, max(%s) FROM %s GROUP BY %1$s ORDER BY %1$s", key, alarm, kept));
    }
    for (String query : List.of("SELECT * FROM incidents", "SELECT trusted_duration FROM drives")) {
      assertThat(thin.query(query)).isEqualTo(expected.query(query));
    }
  }
}
