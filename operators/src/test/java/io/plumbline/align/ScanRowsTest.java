package io.plumbline.align;

import static io.plumbline.align.TestDrive.END;
import static io.plumbline.align.TestDrive.START;
import static io.plumbline.packet.StreamKind.POLES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.align.TestDrive.Aligned;
import io.plumbline.packet.PoleRows;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.PoleScan;
import io.plumbline.schema.Reject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows of poles.csv that share a time are one scan. */
class ScanRowsTest {
  private static TestDrive drive(int polesPerScan) {
    return new TestDrive(30, 1).polesPerScan(polesPerScan);
  }

  private static List<PoleScan> scans(Aligned aligned) {
    return aligned.samples.stream()
        .filter(PoleScan.class::isInstance)
        .map(PoleScan.class::cast)
        .toList();
  }

  @Test
  void scansAreWholeHoweverTheirRowsAreCutShuffledOrSaved() {
    for (int seed = 0; seed < 40; seed++) {
      Random dice = new Random(seed);
      int poles = 2 + dice.nextInt(7);
      Aligned clean = drive(poles).align();
      Aligned mixed = drive(poles).shuffle(seed / 20.0, dice).align(1 + dice.nextInt(20), dice);

      assertThat(scans(clean)).hasSize(300).allMatch(scan -> scan.poles().size() == poles);
      assertThat(mixed.jumps).as("seed " + seed).isEmpty();
      assertThat(mixed.rejects).isEmpty();
      assertThat(mixed.samples).isEqualTo(clean.samples);
    }
  }

  @Test
  void twoDetectorsThatTakeTurnsToWriteHalfASecondAreNoClockStep() {
    TestDrive drive = drive(2);
    drive
        .streams
        .get(POLES)
        .sort(
            Comparator.comparing((Row row) -> Math.floor(2 * row.time()))
                .thenComparing(row -> row.values()[2]));

    assertThat(drive.align().samples).isEqualTo(drive(2).align().samples);
  }

  @ParameterizedTest
  @CsvSource({"-1, true", "-1, false", "-1.37, false", "-18, true", "-18, false", "3600, true"})
  void aClockJumpIsOneJumpAndMergesNoScans(double sizeS, boolean everyStream) {
    StreamKind[] streams = everyStream ? TestDrive.streams() : new StreamKind[] {POLES};
    Aligned aligned = new TestDrive(60, 5).shift(30, END, sizeS, streams).polesPerScan(7).align();

    assertThat(aligned.jumps).hasSize(1);
    assertThat(aligned.jumps.get(0).sizeS()).isCloseTo(sizeS, within(0.03));
    assertThat(aligned.worstMisjoinS).isLessThan(0.01);
    assertThat(scans(aligned)).hasSize(600).allMatch(scan -> scan.poles().size() == 7);
  }

  @Test
  void aStrayOrLateRowCostsOnlyItself() {
    TestDrive drive = drive(7);
    drive.streams.get(POLES).add(703, TestDrive.row(POLES, START + 9_000, 1, 90_001));
    drive.streams.get(POLES).add(1403, TestDrive.row(POLES, START + 5, 1, 90_002));

    Aligned aligned = drive.align();

    assertThat(aligned.rejects)
        .extracting(Reject::getKind, Reject::getPosition)
        .containsExactly(tuple("lone-stamp", 90_001L), tuple("late", 90_002L));
    assertThat(aligned.samples).isEqualTo(drive(7).align().samples);
  }

  @Test
  void scansWrittenTwiceDoNotCountTheirPolesTwice() {
    TestDrive drive = drive(3);
    List<Row> rows = drive.streams.get(POLES);
    rows.addAll(330, new ArrayList<>(rows.subList(300, 330)));

    assertThat(drive.align().samples).isEqualTo(drive(3).align().samples);
  }

  @Test
  void rowsPastAScansLimitAreRejected() {
    Aligned aligned = new TestDrive(1, 5).polesPerScan(PoleRows.MAX_ROWS + 2).align();

    assertThat(scans(aligned)).hasSize(10).allMatch(s -> s.poles().size() == PoleRows.MAX_ROWS);
    assertThat(aligned.rejects).hasSize(20).allMatch(row -> row.getKind().equals("oversized"));
  }
}
