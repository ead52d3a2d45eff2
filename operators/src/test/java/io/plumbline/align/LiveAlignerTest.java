package io.plumbline.align;

import static io.plumbline.align.TestDrive.END;
import static io.plumbline.align.TestDrive.START;
import static io.plumbline.packet.StreamKind.GNSS;
import static io.plumbline.packet.StreamKind.IMU;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.align.TestDrive.Aligned;
import io.plumbline.packet.Row;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Reject;
import io.plumbline.settings.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A gateway promises nothing, and should still get what its recording would. */
class LiveAlignerTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 10})
  void aSampleWaitsForTheAllowanceAndNoLongerThoughAStreamDropsOut(int fixHz) {
    TestDrive drive = new TestDrive(100, fixHz).drop(30, 60, GNSS).drop(70, 80, IMU);

    Aligned live = drive.alignLive(new Settings(Map.of("input.lateness", "0.5")));

    assertThat(live.samples).isEqualTo(drive.align().samples);
    assertThat(live.longestWaitS).isBetween(0.5, 0.75);
  }

  @ParameterizedTest
  @CsvSource({"1, -5", "5, -1", "5, -20", "1, -3600", "5, 3600"})
  void aJumpOfEveryClockIsOneJump(int fixHz, double byS) {
    TestDrive drive = new TestDrive(200, fixHz).shift(50.3, END, byS, TestDrive.streams());

    Aligned live = drive.alignLive(Settings.DEFAULTS);

    assertThat(live.jumps).hasSize(1).isEqualTo(drive.align().jumps);
    assertThat(live.samples).isEqualTo(drive.align().samples);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -3600})
  void aStepBackOfOneClockIsMended(double byS) {
    TestDrive drive = new TestDrive(200, 5).shift(50, END, byS, IMU);

    Aligned live = drive.alignLive(Settings.DEFAULTS);

    assertThat(live.jumps).hasSize(1).isEqualTo(drive.align().jumps);
    assertThat(live.samples).isEqualTo(drive.align().samples);
  }

  @Test
  void silenceBetweenTwoStreamsPacketsLosesNoRow() {
    TestDrive drive = new TestDrive(20, 5);
    Aligner aligner = new Aligner(Settings.DEFAULTS);
    Aligned live = new Aligned();
    for (int second = 0; second < 20; second++) {
      double time = START + second;
      for (List<Row> rows : drive.streams.values()) {
        aligner.accept(
            rows.stream().filter(row -> Math.floor(row.time()) == time).toList(), null, live);
        if (second > 0) {
          aligner.flush(live);
        }
      }
    }

    assertThat(live.rejects).isEmpty();
    assertThat(drive.align().samples).startsWith(live.samples.toArray(Sample[]::new));
    assertThat(live.samples.get(live.samples.size() - 1).time()).isGreaterThan(START + 19.5);
  }

  @Test
  void aFixStampedAYearAheadCostsNoOtherFix() {
    TestDrive drive = new TestDrive(100, 1);
    drive.streams.get(GNSS).add(50, TestDrive.row(GNSS, START + 3e7, 49.5, 99_999));

    Aligned live = drive.alignLive(Settings.DEFAULTS);

    assertThat(live.rejects).extracting(Reject::getKind).containsExactly("lone-stamp");
    assertThat(live.samples).isEqualTo(new TestDrive(100, 1).align().samples);
  }
}
