package io.plumbline.logs;

import static io.plumbline.logs.Sent.T0;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UlogTest {
  @TempDir Path dir;

  private Read read(byte[] bytes) throws IOException {
    return Read.of(Files.write(dir.resolve("flight"), bytes));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oldAndNewFieldNamesGiveFixesInUtcAndEastNorthUp(boolean newNames) throws IOException {
    Read read = read(Flight.of(3, newNames, 447).bytes());

    assertThat(read.rejects()).isEmpty();
    assertThat(read.fixes().get(0))
        .isEqualTo(
            new Fix(
                T0,
                new Geodetic(47.5, -8.25, 447),
                new Vec3(1.5, 1.5, 2.5),
                new Vec3(2, 1, -3),
                -1,
                FixType.RTK_FLOAT));
    assertThat(read.rows(StreamKind.IMU).get(2))
        .containsExactly(new double[] {T0 + 0.2, 2, 0, -9.75, 0.5, 0, 0}, within(1e-6));
    assertThat(read.drive().settings())
        .containsOnly(
            entry("kind", "aerial"),
            entry("imu.axes", "forward-right-down"),
            entry("gnss.lever-arm", "[0.0000, -0.5000, 0.2500]"));
  }

  @Test
  void aRoverIsAGroundVehicleAndHeightsAboveSeaLevelAreDeclared() throws IOException {
    Flight flight = Flight.of(1, true, 0);
    flight.message('P', Encoder.plain().number(1, 16).raw("int32_t MAV_TYPE").number(4, 10));

    Read read = read(flight.bytes());

    assertThat(read.drive().settings())
        .contains(entry("kind", "ground"), entry("gnss.height-datum", "sea-level"));
    assertThat(read.fixes().get(0).position().heightM()).isEqualTo(400);
  }

  @Test
  void incrementsBecomeRatesAndARepeatedMagnetometerSampleCountsOnce() throws IOException {
    Flight flight = new Flight();
    int imu =
        flight.topic(
            "vehicle_imu:uint64_t timestamp;float[3] delta_angle;float[3] delta_velocity;uint16_t delta_angle_dt;uint16_t delta_velocity_dt;");
    int mag =
        flight.topic(
            "sensor_combined:uint64_t timestamp;int32_t magnetometer_timestamp_relative;float[3] magnetometer_ga;");
    flight.data(
        imu,
        5_000_000,
        Encoder.plain().floats(0.001, 0, 0, 0, 0, -0.05).number(2, 4_000).number(2, 5_000));
    flight.data(mag, 4_000_000, Encoder.plain().number(4, Integer.MAX_VALUE).floats(0, 0, 0));
    flight.data(mag, 5_000_000, Encoder.plain().number(4, 0).floats(1, 2, 3));
    flight.data(mag, 5_004_000, Encoder.plain().number(4, -4_000).floats(1, 2, 3));

    Read read = read(flight.bytes());

    assertThat(read.rows(StreamKind.IMU).get(0))
        .containsExactly(new double[] {5, 0, 0, -10, 0.25, 0, 0}, within(1e-6));
    assertThat(read.rows(StreamKind.MAG)).containsExactly(new double[] {5, 1, 2, 3});
    assertThat(read.notes()).contains("times count from the autopilot's start", "no GNSS fixes");
  }

  @Test
  void readingGoesOnAfterDamage() throws IOException {
    byte[] bytes = Flight.of(50, false, 447).bytes();
    Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 130, (byte) 0);

    Read read = read(bytes);

    assertThat(read.fixes().size()).isBetween(48, 50);
    assertThat(read.reasons()).singleElement().asString().contains("damaged at byte");
  }

  @Test
  void dataAppendedAfterHalfAMessageAreRead() throws IOException {
    int cut = Flight.of(2, false, 447).bytes().length + 10;
    byte[] whole = Flight.of(5, false, 447).bytes();
    byte[] appended =
        Arrays.copyOfRange(whole, Flight.of(3, false, 447).bytes().length, whole.length);
    ByteBuffer bytes =
        ByteBuffer.allocate(cut + appended.length)
            .order(LITTLE_ENDIAN)
            .put(whole, 0, cut)
            .put(appended);
    bytes.putLong(Flight.FLAGS_AT + 8, 1).putLong(Flight.FLAGS_AT + 16, cut);

    Read read = read(bytes.array());

    assertThat(read.rows(StreamKind.IMU))
        .extracting(row -> row[1])
        .containsExactly(0.0, 1.0, 3.0, 4.0);
    assertThat(read.rejects()).isEmpty();
  }

  @Test
  void anIncompatibleLogAndATypeThatContainsItselfAreNotRead() throws IOException {
    byte[] later = Flight.of(3, true, 447).bytes();
    later[Flight.FLAGS_AT + 9] = 1;
    Flight circular = new Flight();
    circular.data(
        circular.topic("sensor_combined:uint64_t timestamp;sensor_combined again;"),
        1,
        Encoder.plain());

    assertThat(read(later).reasons().toString()).contains("incompatible");
    assertThat(read(circular.bytes()).notes()).contains("no IMU, GNSS or magnetometer topic");
  }
}
