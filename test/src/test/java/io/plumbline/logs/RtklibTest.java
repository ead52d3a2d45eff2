package io.plumbline.logs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.schema.Reject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RtklibTest {
  /** 2025-06-02 08:00:00 UTC, when GPS time was 18 s ahead. */
  private static final double TIME = 1_748_851_200;

  private static final String GPST = "2025/06/02 08:00:18.000";
  private static final String DEGREES = " latitude(deg) longitude(deg) height(m) Q ns\n";
  private static final String PLACE = " -0.500000000 90.000000000 100.0";

  /** North, east and up: deviations of 1, 2 and 3, and a velocity of 4, 5 and 6. */
  private static final String REST = " 2 9 1 2 3 0 0 0 0.0 1.5 4 5 6 0.1 0.1 0.1 0 0 0\n";

  private static final Geodetic AT = new Geodetic(-0.5, 90, 100);

  @TempDir Path dir;

  private Read read(String text) throws IOException {
    return Read.of(Files.writeString(dir.resolve("solution"), text));
  }

  static Stream<String> forms() {
    Vec3 ecef = AT.toEcef();
    Vec3 v = AT.ecefFromEnu().apply(new Vec3(5, 4, 6));
    // Here east is -x, and north and up are z and y, turned by half a degree.
    double mixed = -Math.sqrt(8 * Math.sin(Math.toRadians(1)) / 2);
    return Stream.of(
        "% GPST" + DEGREES + GPST + PLACE + REST,
        GPST + PLACE + REST,
        "% GPST" + DEGREES + "2369 115218.000" + PLACE + REST,
        "% UTC" + DEGREES + "2025/06/02 08:00:00.000" + PLACE + REST,
        "% JST" + DEGREES + "2025/06/02 17:00:00.000" + PLACE + REST,
        "% GPST ," + DEGREES + GPST + (PLACE + REST).replace(" ", ", "),
        "% GPST latitude(d'\") longitude(d'\")\n"
            + GPST
            + " -0 30 00.00000 90 00 00.00000 100"
            + REST,
        "% ref pos   : -0.5 90 90\n% GPST e-baseline(m)\n"
            + GPST
            + " 0 0 10 2 9 2 1 3 0 0 0 0 0 5 4 6\n",
        "%% GPST x-ecef(m)\n%s %s %s %s 2 9 2 3 1 0 %s 0 0 0 %s %s %s\n"
            .formatted(GPST, ecef.x(), ecef.y(), ecef.z(), mixed, v.x(), v.y(), v.z()));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormOfTimeAndPositionGivesTheSameFix(String text) throws IOException {
    Fix fix = read(text).fixes().get(0);

    assertThat(fix.time()).isEqualTo(TIME);
    assertThat(AT.enuTo(fix.position()).norm()).isLessThan(1e-3);
    assertThat(fix.sdEnuM().minus(new Vec3(2, 1, 3)).norm()).isLessThan(1e-3);
    assertThat(fix.velocityEnuMps().minus(new Vec3(5, 4, 6)).norm()).isLessThan(1e-6);
    assertThat(List.of(fix.type(), fix.satellites())).containsExactly(FixType.RTK_FLOAT, 9);
  }

  @Test
  void theLeapSecondsAreThoseOfTheDate() throws IOException {
    assertThat(read("2005/04/02 00:00:13.000" + PLACE + REST).fixes().get(0).time())
        .isEqualTo((double) Instant.parse("2005-04-02T00:00:00Z").getEpochSecond());
  }

  @Test
  void geodeticHeightsAreDeclaredAndAVelocityThatWasNotEstimatedIsUnknown() throws IOException {
    Read read =
        read(
            "% (lat/lon/height=WGS84/geodetic,Q=1:fix)\n% GPST"
                + DEGREES
                + GPST
                + PLACE
                + " 5 9 1 1 1"
                + " 0".repeat(14)
                + "\n");

    assertThat(read.drive().settings()).containsOnly(entry("gnss.height-datum", "sea-level"));
    assertThat(read.fixes().get(0).hasVelocity()).isFalse();
  }

  @Test
  void aLineThatIsCutOffIsRejected() throws IOException {
    Read read =
        read("% GPST" + DEGREES + (GPST + PLACE + REST).repeat(2) + GPST + PLACE + " 2 9 1");

    assertThat(read.fixes()).hasSize(2);
    assertThat(read.rejects()).extracting(Reject::getPosition).containsExactly(4L);
  }

  @Test
  void theTokyoDatumAndABackwardSolutionAreRefusedWithTheRemedy() {
    String backward =
        IntStream.of(4, 3, 2, 1).mapToObj(s -> "2369 " + s + PLACE + REST).collect(joining());

    assertThatThrownBy(() -> read(backward)).hasMessageContaining("forward or a combined");
    assertThatThrownBy(() -> read("% (lat/lon/height=Tokyo/geodetic)\n% GPST" + DEGREES))
        .hasMessageContaining("write it in WGS84");
  }
}
