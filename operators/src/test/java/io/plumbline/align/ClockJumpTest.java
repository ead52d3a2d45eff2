package io.plumbline.align;

import static io.plumbline.align.TestDrive.END;
import static io.plumbline.packet.StreamKind.GNSS;
import static io.plumbline.packet.StreamKind.IMU;
import static io.plumbline.packet.StreamKind.SPEED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.align.TestDrive.Aligned;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Fix;
import io.plumbline.sample.Sample;
import java.util.HashSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClockJumpTest {
  private static final StreamKind[] ALL = TestDrive.streams();

  private final TestDrive drive = new TestDrive(300, 5);

  /** Every row is kept, each fix with its own stamp, and the streams line up in every segment. */
  private static Aligned assertJumps(TestDrive drive, double... sizesS) {
    Aligned aligned = drive.align();
    assertThat(aligned.jumps.stream().mapToDouble(ClockJump::sizeS).toArray())
        .containsExactly(sizesS, within(0.25));
    assertThat(aligned.rejects).isEmpty();
    assertThat(aligned.samples).hasSize(drive.size());
    assertThat(aligned.samples.stream().filter(Fix.class::isInstance).map(Sample::time).toList())
        .isEqualTo(drive.streams.get(GNSS).stream().map(Row::time).toList());
    assertThat(aligned.worstMisjoinS).isLessThan(0.01);
    assertThat(aligned.mostHeld).isLessThan(5_000);

    Aligned piecemeal = drive.align(3, new Random(1));
    assertThat(piecemeal.jumps).isEqualTo(aligned.jumps);
    assertThat(piecemeal.samples).isEqualTo(aligned.samples);
    return aligned;
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -1.37, -5, -18, -100, -3600, -619_315_200, 100, 3600, 3.1e7})
  void allClocksJumpTogether(double sizeS) {
    Aligned aligned = assertJumps(drive.shift(150, END, sizeS, ALL), sizeS);

    assertThat(aligned.jumps.get(0).streams()).isEmpty();
    assertThat(aligned.lastSegment()).hasSize(drive.size() / 2);
  }

  @ParameterizedTest
  @CsvSource({
    "IMU, -1",
    "IMU, -0.513",
    "IMU, -30",
    "IMU, -3.1e7",
    "IMU, 100",
    "IMU, 3600",
    "GNSS, -18",
    "GNSS, -619315200",
    "GNSS, 3600",
    "SPEED, -5",
    "SPEED, 3.1e7"
  })
  void oneClockJumpsAndItsStreamIsJoinedAgain(StreamKind stream, double sizeS) {
    Aligned aligned = assertJumps(drive.shift(150, END, sizeS, stream), sizeS);

    assertThat(aligned.jumps.get(0).streams()).isEqualTo(stream.label());
    assertThat(aligned.jumps.get(0).message()).contains(stream.label(), "shifted");
    assertThat(aligned.lastSegment().size()).isCloseTo(drive.size() / 2, within(15));
  }

  @ParameterizedTest
  @CsvSource({"IMU, -1, 1", "IMU, -1, 40", "GNSS, -18, 70", "IMU, 3.1e7, 5", "GNSS, -3600, 20"})
  void aClockThatStepsAwayAndComesBackEndsOnItsOwnStamps(
      StreamKind stream, double sizeS, double forS) {
    Aligned aligned = assertJumps(drive.shift(100, 100 + forS, sizeS, stream), sizeS, -sizeS);

    assertThat(aligned.lastSegment())
        .allMatch(s -> Math.abs(s.time() - TestDrive.START - TestDrive.second(s)) < 1e-6);
  }

  @Test
  void aShortLeapLooksLikeAGapUntilTheClockComesBack() {
    Aligned aligned = drive.shift(100, 120, 10, IMU).align();

    assertThat(aligned.jumps).singleElement().matches(jump -> Math.round(jump.sizeS()) == -10);
    assertThat(aligned.lastSegment())
        .allMatch(s -> Math.abs(s.time() - TestDrive.START - TestDrive.second(s)) < 1e-6);
  }

  @Test
  void twoStreamsOnOneClockJumpAsOne() {
    Aligned aligned = assertJumps(drive.shift(150, END, -7, IMU, SPEED), -7);

    assertThat(aligned.jumps.get(0).streams()).isEqualTo("imu,speed");
  }

  @Test
  void aJumpDuringAGapInTheFixesIsOneJump() {
    assertJumps(drive.drop(130, 160, GNSS).shift(150, END, -1000, ALL), -1000);
  }

  @Test
  void aJumpThatAGapInTheFixesHidesShiftsNothing() {
    assertJumps(drive.drop(145, 170, GNSS).shift(150, END, -5, ALL), -5);
  }

  @Test
  void aStepOfOnePeriodOfSlowFixesShiftsNothing() {
    Aligned aligned = new TestDrive(300, 1).shift(150, END, -1, ALL).align();

    assertThat(aligned.jumps).hasSize(1);
    assertThat(aligned.worstMisjoinS).isZero();
  }

  @Test
  void whateverTheClocksDoEachRowIsUsedOrRejectedAndPacketsMakeNoDifference() {
    double[] sizesS = {0.1, 0.5, 1, 3, 30, 70, 3600, 1e9};
    for (int seed = 0; seed < 100; seed++) {
      Random dice = new Random(seed);
      TestDrive wild = new TestDrive(40, 1 + dice.nextInt(5));
      for (int i = dice.nextInt(12); i >= 0; i--) {
        double from = 40 * dice.nextDouble();
        double to = from + sizesS[dice.nextInt(6)] * dice.nextDouble();
        double byS = sizesS[dice.nextInt(sizesS.length)] * (dice.nextBoolean() ? 1 : -1);
        wild.shift(
            from, to, byS, dice.nextBoolean() ? ALL : new StreamKind[] {ALL[i % ALL.length]});
      }

      Aligned whole = wild.align(10_000, null);
      Aligned piecemeal = wild.align(1 + dice.nextInt(5), dice);

      assertThat(whole.rowsUsed() + whole.rejects.size()).isEqualTo(wild.size());
      assertThat(piecemeal.jumps).as("seed " + seed).isEqualTo(whole.jumps);
      assertThat(piecemeal.samples).as("seed " + seed).isEqualTo(whole.samples);
      assertThat(new HashSet<>(piecemeal.rejects)).isEqualTo(new HashSet<>(whole.rejects));
    }
  }

  @Test
  void aPauseOfAllStreamsWithinTheLimitIsPassedOn() {
    assertJumps(drive.drop(100, 159, ALL));
  }

  @Test
  void aNightInAGarageIsOnePause() {
    Aligned aligned = assertJumps(drive.drop(50, 200, GNSS).shift(150, END, 4e4, ALL), 4e4);

    assertThat(aligned.jumps.get(0).message()).contains("recorder was off");
  }

  @Test
  void aRecorderThatStartsIn1970JoinsTheFixesOnceItsClockIsSet() {
    drive.drop(0, 30, GNSS).shift(0, 30, -TestDrive.START, IMU, SPEED, StreamKind.POLES);

    assertJumps(drive, TestDrive.START);
  }
}
