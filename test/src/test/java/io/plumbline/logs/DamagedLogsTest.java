package io.plumbline.logs;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.packet.StreamKind;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties of every format, on files that are cut off or corrupted. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedLogsTest {
  private static final int TRIES = Integer.getInteger("tries", 20);
  private static final int STEPS = 12;

  /** Far more than these few kilobytes need, and far less than the lengths that are planted. */
  private static final long MAX_ALLOCATED_BYTES = 48 << 20;

  private static final int[] LENGTHS = {
    0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 60 << 20, 120 << 20
  };

  @TempDir Path dir;

  static Stream<String> formats() {
    return Stream.concat(
        Stream.of(Recorder.values()).map(Recorder::name),
        Stream.of("ULOG", "NMEA", "RTKLIB", "PACKED_WHOLE", "PCD"));
  }

  private byte[] sound(String format, int steps) throws IOException {
    IntStream seconds = IntStream.range(10, 10 + steps);
    return switch (format) {
      case "ULOG" -> Flight.of(steps, true, 447).bytes();
      case "NMEA" ->
          seconds
              .mapToObj(s -> NmeaTest.sentences(NmeaTest.rmc("1200" + s, "020625")))
              .collect(joining())
              .getBytes(UTF_8);
      case "RTKLIB" ->
          seconds
              .mapToObj(s -> "2369 " + s + " 48.5 11.5 500.0 1 9 1 2 3 0 0 0 0 0\n")
              .collect(joining("", "% GPST latitude(deg)\n", ""))
              .getBytes(UTF_8);
      case "PACKED_WHOLE" -> Recorder.pack("gzip", sound("MCAP", steps));
      case "PCD" ->
          Encoder.plain()
              .raw("FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nPOINTS 2\nDATA binary_compressed\n")
              .number(4, 25)
              .number(4, 24)
              .number(1, 23)
              .floats(1, 2, 3, 4, 5, 6)
              .bytes();
      default -> {
        Path file = dir.resolve("sound");
        Files.deleteIfExists(file);
        List<Sent> messages = new ArrayList<>(Sent.everything(0, steps));
        messages.add(0, Sent.transform("imu_link", "gps", Vec3.UNIT_Z, Rotation.IDENTITY));
        yield Files.readAllBytes(Recorder.valueOf(format).write(file, messages));
      }
    };
  }

  /** Empty if it is refused with a message. Anything else that is thrown fails the test. */
  private Optional<Read> read(byte[] bytes) throws IOException {
    Path file = Files.write(dir.resolve("log"), bytes);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    try {
      return Optional.of(Read.of(file));
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith(file.toString());
      return Optional.empty();
    } finally {
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATED_BYTES);
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void corruptionNeverHangsCrashesOrAllocatesWhatALengthClaims(String format) throws IOException {
    byte[] sound = sound(format, STEPS);
    var unused = Read.of(Files.write(dir.resolve("log"), sound)); // Loading classes allocates too.
    Random dice = new Random(format.hashCode());
    int noticed = 0;
    for (int i = 0; i < TRIES; i++) {
      ByteBuffer bytes =
          ByteBuffer.wrap(sound.clone()).order(dice.nextBoolean() ? LITTLE_ENDIAN : BIG_ENDIAN);
      for (int harms = 1 + dice.nextInt(12); harms > 0; harms--) {
        int at = dice.nextInt(sound.length - 4);
        switch (dice.nextInt(3)) {
          case 0 -> bytes.put(at, (byte) (sound[at] ^ (1 << dice.nextInt(8))));
          case 1 -> bytes.putInt(at, LENGTHS[dice.nextInt(LENGTHS.length)]);
          default ->
              bytes.put(at, sound, dice.nextInt(sound.length / 2), Math.min(40, sound.length - at));
        }
      }
      noticed += read(bytes.array()).map(read -> read.rejects().isEmpty()).orElse(false) ? 0 : 1;
    }
    assertThat(noticed).isPositive();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aLogThatIsCutAnywhereGivesOnlyTrueRowsAndMoreOfThemTheLaterTheCut(String format)
      throws IOException {
    byte[] sound = sound(format, STEPS);
    List<String> all = Read.of(Files.write(dir.resolve("log"), sound)).all();
    int most = 0;
    int from = format.equals("ULOG") ? sound(format, 1).length : 0; // Its first fix gives UTC.
    for (int cut : new Random(1).ints(TRIES / 2, from, sound.length).sorted().toArray()) {
      List<String> rows = read(Arrays.copyOf(sound, cut)).map(Read::all).orElse(List.of());
      assertThat(all).as("cut at " + cut).containsAll(rows);
      assertThat(rows.size()).as("cut at " + cut).isGreaterThanOrEqualTo(most);
      most = rows.size();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ROS1", "MCAP", "ULOG"})
  void everyMessageBeforeTheCutIsRead(String format) throws IOException {
    byte[] sound = sound(format, STEPS);
    String text = new String(sound, ISO_8859_1);
    // The forward acceleration of step 7, which the IMU's other numbers follow.
    Encoder seven =
        format.equals("ULOG")
            ? Encoder.plain().floats(7, 0, -9.75)
            : Encoder.plain().doubles(7, 2, 9.8).doubles(new double[9]);
    int end = text.indexOf(new String(seven.bytes(), ISO_8859_1)) + seven.size();

    Read whole = read(Arrays.copyOf(sound, end)).orElseThrow();
    Read shorter = read(Arrays.copyOf(sound, end - 1)).orElseThrow();

    assertThat(whole.rows(StreamKind.IMU)).hasSize(8);
    assertThat(shorter.rows(StreamKind.IMU)).hasSize(7);
    assertThat(shorter.fixes()).hasSize(7);
    assertThat(shorter.reasons()).singleElement().asString().contains("cut off");
  }

  @Test
  void aDatabaseThatIsCutGivesWhatItHeldWhenItWasThatLong() throws IOException {
    int length = sound("DB3", 20).length;
    byte[] longer = sound("DB3", 200);

    Read read = read(Arrays.copyOf(longer, length)).orElseThrow();

    assertThat(read.fixes().size()).isBetween(19, 20);
    assertThat(read.rows(StreamKind.SPEED).size()).isBetween(19, 20);
    assertThat(read.reasons()).singleElement().asString().contains("cut off");
  }
}
