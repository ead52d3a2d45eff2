package io.plumbline.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.schema.Reject;
import io.plumbline.settings.SetupSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NmeaTest {
  private static final String PLACE = "4830.00,S,01115.00,W";

  @TempDir Path dir;

  static String sentences(String... bodies) {
    return Stream.of(bodies)
        .map(body -> "$%s*%02X\r\n".formatted(body, body.chars().reduce(0, (a, b) -> a ^ b)))
        .collect(joining());
  }

  static String gga(String time) {
    return "GNGGA," + time + "," + PLACE + ",4,12,0.6,100.0,M,47.5,M,,";
  }

  static String rmc(String time, String date) {
    return "GNRMC," + time + ",A," + PLACE + ",3.6,90," + date + ",,,R";
  }

  private static double utc(String text) {
    return (double) Instant.parse(text + "Z").toEpochMilli() / 1e3;
  }

  private Read read(String text) throws IOException {
    return Read.of(Files.writeString(dir.resolve("receiver.txt"), text));
  }

  @Test
  void theSentencesOfOneMomentMakeOneFixAboveTheEllipsoid() throws IOException {
    Read read =
        read(
            sentences(
                gga("120000.25"),
                "GPGSV,1,1,00",
                rmc("120000.25", "020625"),
                "GNGST,120000.25,1,1,1,0,0.2,0.1,0.3"));

    Fix fix = read.fixes().get(0);
    assertThat(read.fixes()).hasSize(1);
    assertThat(fix.time()).isEqualTo(utc("2025-06-02T12:00:00.25"));
    assertThat(fix.position()).isEqualTo(new Geodetic(-48.5, -11.25, 147.5));
    assertThat(fix.sdEnuM()).isEqualTo(new Vec3(0.1, 0.2, 0.3));
    assertThat(List.of(fix.type(), fix.satellites())).containsExactly(FixType.RTK_FIXED, 12);
    assertThat(read.drive().settings()).isEmpty();
    assertThat(read.drive().unused()).containsExactly("the sentences GSV");
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 1", "90, 1, 0", "180, 0, -1", "270, -1, 0"})
  void theCourseRunsClockwiseFromNorth(int courseDeg, double east, double north)
      throws IOException {
    String rmc = "GPRMC,120000,A," + PLACE + ",3.6," + courseDeg + ",020625,,";
    String vtg = "GPVTG," + courseDeg + ",T,,M,3.6,N,6.7,K";

    assertThat(read(sentences(rmc, gga("120001"), vtg)).fixes())
        .hasSize(2)
        .allSatisfy(
            fix ->
                assertThat(
                        fix.velocityEnuMps()
                            .level()
                            .minus(new Vec3(east, north, 0).times(1.852))
                            .norm())
                    .isLessThan(1e-9));
  }

  @Test
  void theDateIsCarriedBackAndForthOverMidnight() throws IOException {
    double midnight = utc("2025-01-01T00:00:00");

    assertThat(
            read(sentences(
                    gga("235959"), gga("000000"), "GPZDA,000000,01,01,2025,,", gga("000001")))
                .fixes())
        .extracting(Fix::time)
        .containsExactly(midnight - 1, midnight, midnight + 1);
    assertThat(read(sentences(rmc("235959", "311224"), gga("000000"))).fixes())
        .extracting(Fix::time)
        .containsExactly(midnight - 1, midnight);
  }

  @Test
  void aWeekRolloverIsReportedAndUndone() throws IOException {
    Read during = read(sentences(rmc("235959", "060419"), rmc("000000", "220899")));
    Read throughout = read(sentences(rmc("120000", "171005"), "GAGSV,1,1,00"));

    assertThat(during.fixes().get(1).time()).isEqualTo(utc("2019-04-07T00:00:00"));
    assertThat(
            throughout
                .drive()
                .inForce()
                .get(SetupSettings.GNSS_CLOCK)
                .toUtc(throughout.fixes().get(0).time()))
        .isEqualTo(utc("2025-06-02T12:00:00"));
    assertThat(List.of(during.notes(), throughout.notes()))
        .allMatch(notes -> notes.contains("week rollover"));
    assertThat(read(sentences(rmc("120000", "171005"))).drive().settings()).isEmpty();
  }

  @Test
  void lostFixesDeadReckoningAndAnEmptyQualityAreNoValidFixes() throws IOException {
    Read read =
        read(
            sentences(
                "GPRMC,000012,V,,,,,,,060180,,",
                rmc("120000", "020625"),
                "GPGGA,120001,,,,,0,,,,M,,M,,",
                gga("120002").replace(",4,", ",6,"),
                gga("120003").replace(",4,", ",,")));

    assertThat(read.fixes())
        .extracting(fix -> fix.type().label())
        .containsExactly("rtk-fixed", "none", "none", "unknown");
  }

  @Test
  void heightsWithNoSeparationAreDeclaredAndAMissingOneIsUnmeasured() throws IOException {
    Read read = read(sentences(rmc("120000", "020625"), gga("120001").replace("47.5", "")));

    assertThat(read.drive().settings()).containsOnly(entry("gnss.height-datum", "sea-level"));
    assertThat(read.fixes())
        .extracting(fix -> fix.position().heightM())
        .containsExactly(100.0, 100.0);
    assertThat(read.fixes().get(0).sdEnuM().z()).isGreaterThan(1000);
  }

  @Test
  void aBadSentenceCostsOnlyItself() throws IOException {
    Read read =
        read(
            sentences(rmc("120000", "020625"))
                + sentences(gga("120001")).replace("4830", "4831")
                + sentences(gga("120002").replace("4830", "48x0"), gga("120003"))
                + "$"
                + gga("120004").substring(0, 48));

    assertThat(read.fixes()).hasSize(2);
    assertThat(read.rejects()).extracting(Reject::getPosition).containsExactly(2L, 3L, 5L);
    assertThat(read.reasons().toString())
        .containsSubsequence("checksum is wrong", "field 2 of GGA", "cut off");
  }

  @Test
  void stampsBinaryMessagesUtf16AndGzipChangeNothing() throws IOException {
    String clean = sentences(rmc("120000", "020625"), gga("120000"), gga("120001"), gga("120002"));
    List<String> rows = read(clean).all();

    for (byte[] saved :
        List.of(
            clean.replace("$", "[17.25] \u00B5b\u0001\u0007$").getBytes(ISO_8859_1),
            clean.replace("\r\n", "\r").getBytes(StandardCharsets.UTF_16),
            clean.replaceAll("\\*..", "").getBytes(UTF_8),
            Recorder.pack("gzip", clean.getBytes(UTF_8)))) {
      assertThat(Read.of(Files.write(dir.resolve("saved"), saved)).all())
          .hasSize(3)
          .isEqualTo(rows);
    }
  }

  @Test
  void inADrivesFolderItIsTheGnssAndTakesTheDateThatItLacks() throws IOException {
    Files.writeString(dir.resolve("speed.csv"), "time,speed\n2025-06-02T23:59:50Z,1\n");
    Files.writeString(dir.resolve("rover.log"), sentences(gga("000001")));

    Read read = Read.of(dir);

    assertThat(read.fixes()).extracting(Fix::time).containsExactly(utc("2025-06-03T00:00:01"));
    assertThat(read.notes()).contains("rover.log, NMEA 0183", "takes the date");

    Files.writeString(dir.resolve("base.log"), sentences(gga("000002"), gga("000003")));
    assertThatThrownBy(() -> Read.of(dir))
        .hasMessageContainingAll("base.log, rover.log", "gnss.nmea");
    Files.move(dir.resolve("base.log"), dir.resolve("gnss.nmea"));
    assertThat(Read.of(dir).fixes()).hasSize(2);
    Files.writeString(dir.resolve("gnss.csv"), "time,lat,lon,height\n");
    assertThat(Read.of(dir).fixes()).isEmpty();
    assertThat(Read.of(dir).drive().unused()).hasSize(2);
  }
}
