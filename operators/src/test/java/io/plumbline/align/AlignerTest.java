package io.plumbline.align;

import static io.plumbline.align.TestDrive.END;
import static io.plumbline.align.TestDrive.START;
import static io.plumbline.packet.StreamKind.GNSS;
import static io.plumbline.packet.StreamKind.IMU;
import static io.plumbline.packet.StreamKind.SPEED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.plumbline.align.TestDrive.Aligned;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Replay;
import io.plumbline.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlignerTest {
  private final Aligned clean = drive().align();

  private static TestDrive drive() {
    return new TestDrive(100, 5);
  }

  @Test
  void equalTimesComeAsImuThenSpeedThenScanThenFix() {
    assertThat(clean.samples).hasSize(drive().size());
    assertThat(clean.samples.subList(0, 4))
        .hasExactlyElementsOfTypes(ImuSample.class, SpeedSample.class, PoleScan.class, Fix.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void anyArrivalOrderWithinTheAllowanceGivesTheSameSamples(int seed) {
    Random dice = new Random(seed);
    Aligned mixed = drive().shuffle(seed / 4.0, dice).align(1 + dice.nextInt(seed * seed), dice);

    assertThat(mixed.samples).isEqualTo(clean.samples);
    assertThat(mixed.rejects).isEmpty();
    assertThat(mixed.jumps).isEmpty();
  }

  @Test
  void aBlockThatComesLateIsNoClockStep() {
    TestDrive drive = drive();
    Collections.rotate(drive.streams.get(IMU).subList(1000, 1090), 45);

    assertThat(drive.align().samples).isEqualTo(clean.samples);
  }

  @ParameterizedTest
  @CsvSource({
    "IMU, 0, 3e7",
    "IMU, 1, 3e7",
    "IMU, 2500, 3e7",
    "IMU, 4999, 3e7",
    "IMU, 5000, 3e7",
    "IMU, 0, -1.7e9",
    "IMU, 1, -1.7e9",
    "IMU, 2500, -1.7e9",
    "IMU, 5000, -1.7e9",
    "GNSS, 0, 3600",
    "GNSS, 250, 70",
    "GNSS, 500, 200",
    "GNSS, 0, -100",
    "GNSS, 500, -100"
  })
  void aLoneStampIsRejectedAndChangesNothingElse(StreamKind stream, int index, double second) {
    TestDrive drive = drive();
    drive.streams.get(stream).add(index, TestDrive.row(stream, START + second, 7, 99_999));

    Aligned aligned = drive.align();

    assertThat(aligned.rejects)
        .extracting(Reject::getKind, Reject::getPosition)
        .containsExactly(tuple("lone-stamp", 99_999L));
    assertThat(aligned.samples).isEqualTo(clean.samples);
    assertThat(aligned.jumps).isEmpty();
  }

  @Test
  void theSameStrayStampInEveryStreamIsStillLone() {
    TestDrive drive = drive();
    drive.streams.forEach((kind, rows) -> rows.add(TestDrive.row(kind, 4e9, 7, 99_999)));

    assertThat(drive.align().rejects).hasSize(4);
    assertThat(drive.align().samples).isEqualTo(clean.samples);
  }

  @Test
  void ofTwoRowsWithOneStampTheFirstStays() {
    TestDrive drive = drive();
    drive.streams.get(SPEED).add(103, TestDrive.row(SPEED, START + 10, 55, 99_999));

    Aligned aligned = drive.align();

    assertThat(aligned.rejects)
        .extracting(Reject::getKind, Reject::getPayload)
        .containsExactly(tuple("duplicate", "time=1700000010,speed=55"));
    assertThat(aligned.samples).isEqualTo(clean.samples);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 50, 500})
  void rowsWrittenTwiceAreNoClockStep(int rows) {
    TestDrive drive = drive();
    List<Row> imu = drive.streams.get(IMU);
    imu.addAll(2000, new ArrayList<>(imu.subList(2000 - rows, 2000)));

    Aligned aligned = drive.align();

    assertThat(aligned.rejects).hasSize(rows);
    assertThat(aligned.samples).isEqualTo(clean.samples);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  void rowsPastTheAllowanceAreRejectedAsIfTheyWereNotThere(int rows) {
    TestDrive drive = drive();
    Collections.rotate(drive.streams.get(IMU).subList(1000, 1500), -rows);

    Aligned aligned = drive.align();

    assertThat(aligned.rejects).hasSize(rows).extracting(Reject::getKind).containsOnly("late");
    assertThat(aligned.samples).isEqualTo(drive().drop(20, 20 + rows / 50.0, IMU).align().samples);
  }

  @Test
  void aLongGapInOneStreamIsPassedOnAndFillsNoBuffer() {
    TestDrive drive = new TestDrive(1000, 5).drop(50, 900, GNSS);

    Aligned aligned = drive.align();

    assertThat(aligned.jumps).isEmpty();
    assertThat(aligned.samples).hasSize(drive.size());
    assertThat(aligned.mostHeld).isLessThan(500);
  }

  @Test
  void aLoneFixAmidOtherStreamsIsKept() {
    TestDrive drive = new TestDrive(400, 5).drop(10, 200, GNSS).drop(200.1, 390, GNSS);

    assertThat(drive.align().samples).hasSize(drive.size());
  }

  @Test
  void aLiveStreamThatFallsSilentIsWaitedForNoLongerThanTheAllowance() {
    TestDrive drive = drive().drop(50, END, GNSS).shuffle(1, new Random(1));
    List<Row> arrivals = new ArrayList<>();
    drive.streams.values().forEach(arrivals::addAll);
    arrivals.sort(Comparator.comparingDouble(row -> Math.floor(row.time())));
    Aligner aligner = new Aligner(Settings.DEFAULTS);
    Aligned live = new Aligned();

    arrivals.forEach(row -> aligner.accept(List.of(row), null, live));

    assertThat(live.rejects).isEmpty();
    assertThat(drive.align().samples).startsWith(live.samples.toArray(Sample[]::new));
    assertThat(live.samples.get(live.samples.size() - 1).time()).isGreaterThan(START + 95);

    for (int i = 0; i < 20; i++) {
      aligner.accept(List.of(TestDrive.row(GNSS, START + 60 + i / 5.0, 0, i)), null, live);
    }
    aligner.accept(List.of(), new Replay(List.of(), Map.of()), live);
    assertThat(live.rejects).isNotEmpty().extracting(Reject::getKind).containsOnly("late");
  }

  @Test
  void aPromisedStreamThatNeverComesCannotFillTheMemory() {
    Aligner aligner = new Aligner(Settings.DEFAULTS);
    Aligned out = new Aligned();
    List<Row> rows = new TestDrive(4200, 1).streams.get(IMU);

    aligner.accept(rows, new Replay(List.of("imu", "gnss"), Map.of()), out);

    assertThat(rows.size() - out.samples.size()).isLessThan(Aligner.MAX_QUEUED + 200);
  }
}
