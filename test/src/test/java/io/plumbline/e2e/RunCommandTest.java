package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.cli.Main;
import io.plumbline.testing.Outcome;
import io.plumbline.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  @TempDir Path folder;

  /** A parked vehicle's fixes, and whatever lines follow them. */
  private Path drive(String name, int seconds, String more) throws IOException {
    StringBuilder rows = new StringBuilder("time,lat,lon,height\n");
    for (int i = 0; i < seconds; i++) {
      rows.append(1_700_000_000 + i).append(",48,11,").append(500 + i % 7 * 0.1).append('\n');
    }
    Path drive = Files.createDirectories(folder.resolve(name));
    Files.writeString(drive.resolve("gnss.csv"), rows + more);
    return drive;
  }

  private Path out() {
    return folder.resolve("out");
  }

  @Test
  void badScansAreSummedUpByFolderAndTheDriveGoesOn() throws IOException {
    Path scans = Files.createDirectories(drive("van", 9, "").resolve("lidar"));
    for (int i = 0; i < 9; i++) {
      Files.write(scans.resolve((1_700_000_000 + i) + ".5.bin"), new byte[i < 6 ? 160 : 161]);
    }
    Files.writeString(scans.resolve("notes.txt"), "");

    assertThat(Outcome.succeed("run", folder.resolve("van"), "--out", out()))
        .contains("15 samples")
        .contains("3 unreadable files, the first lidar/1700000006.5.bin (the file is truncated")
        .contains("Not used 1 in lidar/ (not .bin or .pcd)");
    assertThat(new Tables(out()).number("SELECT count(*) FROM rejects")).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@/gone | gone: no such file or folder",
        "@/short | gnss.csv:1: missing column height",
        "--config=@/gone.yaml | gone.yaml: no such file or folder",
        "--set=output.detial=full | did you mean output.detail?",
        "--set=input.lateness=-1 | expected a number from 0 to 60",
        "--set=full | expected KEY=VALUE",
        "--parallelism=0 | --parallelism must be from 1",
        "--fast | Unknown option: '--fast'"
      })
  void unusableInputExitsWith2BeforeAnyOutputIsTouched(String argument, String message)
      throws IOException {
    Files.writeString(drive("short", 0, "").resolve("gnss.csv"), "time,lat,lon\n");

    Outcome outcome =
        Outcome.of(
            "run", drive("good", 9, ""), argument.replace("@", folder.toString()), "--out", out());

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message).doesNotContain("Exception");
    assertThat(outcome.out()).isEmpty();
    assertThat(out()).doesNotExist();
  }

  @Test
  void inputWithNoUsableRowExitsWith2() throws IOException {
    Outcome outcome =
        Outcome.of("run", drive("centiseconds", 0, "170000000000,48,11,500\n"), "--out", out());

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).contains("no usable samples", "time is 170000000000");
  }

  @Test
  void runningADriveAgainReplacesItsRowsAndNoOthers() throws IOException {
    Outcome.succeed(
        "run", drive("a/day", 30, "bad\n"), drive("other", 20, "bad\n"), "--out", out());
    Tables tables = new Tables(out());
    List<String> others = tables.query("SELECT * FROM epochs WHERE vehicle = 'other'");

    String summary = Outcome.succeed("run", drive("b/day", 10, ""), "--out", out());

    assertThat(tables.query("SELECT vehicle, count(*) FROM epochs GROUP BY vehicle"))
        .containsExactly("day|10", "other|20");
    assertThat(tables.query("SELECT * FROM epochs WHERE vehicle = 'other'")).isEqualTo(others);
    assertThat(tables.query("SELECT vehicle FROM rejects")).containsExactly("other");
    assertThat(summary)
        .contains("Replaced the rows of a different input", "a/day")
        .doesNotContain("other:");
  }

  @Test
  void aBigFleetsSummaryIsShortAndLeadsWithWhatNeedsALook() throws IOException {
    for (int i = 0; i < 60; i++) {
      drive("fleet/van-" + i, 10, i == 57 ? "1700000011,\u001b[2J,11,500\n" : "");
    }
    drive("fleet/header-only", 0, "");

    Outcome outcome = Outcome.of("run", folder.resolve("fleet"), "--out", out());

    assertThat(outcome.status()).isZero();
    assertThat(outcome.out())
        .startsWith("header-only: no usable samples")
        .containsSubsequence("van-57:", "?[2J", "The other drives", "19 more", "61 drives")
        .doesNotContain("\u001b");
    assertThat(new Tables(out()).number("SELECT sum(complete) FROM drives")).isEqualTo(61);
  }

  @Test
  void theSummaryTellsEachIncident() {
    String summary = Outcome.succeed("run", Fleets.faulty(folder.resolve("in")), "--out", out());

    assertThat(new Tables(out()).query("SELECT summary FROM incidents"))
        .isNotEmpty()
        .allSatisfy(sentence -> assertThat(summary).contains(sentence));
    assertThat(summary).contains("4 min 0 s from 2025-06-02 08:00:00 UTC", "trusted", "ran: ");
  }

  @Test
  void realDrivesRunWithWhatTheyHave() {
    Path data = RealData.folder();
    Path drives = data.resolve("drives");

    String summary =
        Outcome.succeed(
            "run", drives.resolve("california"), drives.resolve("tokyo-ranges"), "--out", out());

    assertThat(summary)
        .contains("speed.csv: 7 duplicate rows", "raim (satellite)")
        .contains("did not run", "7 rejected rows");
  }

  @Test
  void everyCommandHasHelp() {
    for (String command : Main.commandLine().getSubcommands().keySet()) {
      assertThat(Outcome.succeed(command, "--help")).contains("Usage: plumbline " + command);
    }
    assertThat(Outcome.of().status()).isEqualTo(2);
  }
}
