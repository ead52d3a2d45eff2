package io.plumbline.inputs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.evaluation.AlignedDrive;
import io.plumbline.geo.Light;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Pseudoranges.Range;
import io.plumbline.schema.Reject;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** RINEX of our own making, with circular orbits, and the CSV files of RAIM's streams. */
class RinexTest {
  private static final double RANGE_M = 21_000_000;
  private static final double CLOCK_S = 1e-4;
  private static final double GROUP_DELAY_S = 1e-8;
  private static final double ORBIT_M = 5153.0 * 5153.0;

  /** 2023-01-01 00:00:00 in GPS time, the start of week 2243. */
  private static final double START = Instant.parse("2022-12-31T23:59:42Z").getEpochSecond();

  @TempDir private Path dir;

  @Test
  void aRangeLosesItsSatellitesClockAndGetsItsPlaceAtTransmission() throws IOException {
    write("any.name", observations(epoch(0, "G01")));
    write("other", navigation(orbit("G01", 0, 0)));

    Pseudoranges epoch = AlignedDrive.read(dir).samples(Pseudoranges.class).get(0);

    Range range = epoch.ranges().get(0);
    assertThat(epoch.time()).isEqualTo(START);
    assertThat(range.cn0DbHz()).isEqualTo(45);
    assertThat(range.rangeM())
        .isCloseTo(RANGE_M + (CLOCK_S - GROUP_DELAY_S) * Light.SPEED_MPS, within(1e-3));
    // The orbit is equatorial, and crosses the prime meridian at the start.
    double radps = Math.sqrt(3.986005e14 / Math.pow(ORBIT_M, 3)) - 7.2921151467e-5;
    double rad = radps * (-RANGE_M / Light.SPEED_MPS - CLOCK_S);
    Vec3 expectedM = new Vec3(Math.cos(rad), Math.sin(rad), 0).times(ORBIT_M);
    assertThat(range.satelliteEcefM().minus(expectedM).norm()).isLessThan(0.01);
  }

  @Test
  void whatCannotBeUsedIsNamedOnceAndTheRestIsRead() throws IOException {
    String[] seen = {"G01", "G02", "G03", "G04", "E05", "R06"};
    write("rover.obs", observations(epoch(0, seen) + epoch(1, seen)));
    write("rover.nav", navigation(orbit("G01", 0, 0) + orbit("G03", 6, 0) + orbit("G04", 0, 63)));

    AlignedDrive read = AlignedDrive.read(dir);

    assertThat(read.samples(Pseudoranges.class)).hasSize(2).allMatch(e -> e.ranges().size() == 1);
    assertThat(read.rejects())
        .extracting(reject -> reject.getPayload() + " " + reject.getKind())
        .containsExactly(
            "G02 no-ephemeris", "G03 stale-ephemeris", "G04 unhealthy", "E05 unsupported-signal");
    // The table keeps one reject for a line.
    assertThat(read.rejects()).extracting(Reject::getPosition).containsExactly(8L, 9L, 10L, 11L);
    assertThat(drive(dir).unused()).singleElement().asString().contains("GLONASS");
  }

  @Test
  void aDamagedRecordCostsOnlyItself() throws IOException {
    String damaged = epoch(1, "G01").replace("21000000", "21oo0000");
    String event = "> 2023 01 01 00 00  1.5000000  4  1\n" + line("moved", "COMMENT");
    String cut = epoch(3, "G01").substring(0, 47);
    write("rover.obs", observations(epoch(0, "G01") + damaged + event + epoch(2, "G01") + cut));
    write(
        "rover.nav", navigation(orbit("G02", 0, 0).substring(0, 200) + "\n" + orbit("G01", 0, 0)));

    AlignedDrive read = AlignedDrive.read(dir);

    assertThat(read.samples()).extracting(s -> s.time() - START).containsExactly(0.0, 2.0);
    assertThat(read.rejects()).extracting(Reject::getPosition).containsExactly(3L, 8L, 14L);
  }

  @Test
  void aPackedFileMayBeGivenByItself() throws IOException {
    write("rover.nav.gz", navigation(orbit("G01", 0, 0)));
    Path file = write("rover.obs.gz", observations(epoch(0, "G01")).replace("\n", "\r\n"));

    assertThat(AlignedDrive.read(file).samples()).hasSize(1);
    assertThat(drive(file).notes()).anyMatch(note -> note.contains("rover.nav.gz"));
  }

  @Test
  void inADrivesFolderItIsThatDrivesPseudoranges() throws IOException {
    write("rover.obs", observations(epoch(0, "G01")));
    write("rover.nav", navigation(orbit("G01", 0, 0)));
    write("imu.csv", "time,ax,ay,az,gx,gy,gz\n" + (long) START + ",0,0,9.8,0,0,0\n");

    assertThat(DriveFolders.find(List.of(dir))).hasSize(1);
    assertThat(AlignedDrive.read(dir).samples())
        .hasExactlyElementsOfTypes(ImuSample.class, Pseudoranges.class);
  }

  @Test
  void eitherFileAloneSaysWhatIsMissing() throws IOException {
    Path orbits = write("rover.nav", navigation(orbit("G01", 0, 0)));
    assertThatThrownBy(() -> drive(dir)).hasMessageContaining("holds no observations");

    Files.delete(orbits);
    write("rover.obs", observations(epoch(0, "G01")));
    assertThat(drive(dir).notes()).anyMatch(note -> note.contains("no navigation file"));
    assertThat(AlignedDrive.read(dir).rejects())
        .extracting(Reject::getKind)
        .containsExactly("no-ephemeris");
  }

  @Test
  void theCsvFilesTakeAnyConstellationAndFillInWhatIsLeftOut() throws IOException {
    write(
        "pseudoranges.csv",
        """
        time,sat,range,sat_x,sat_y,sat_z
        1700000000,r7,2.2e7,2e7,1e7,1e7
        1700000000,12,2.1e7,2e7,1e7,0
        1700000000,GPS,2.1e7,2e7,1e7,0
        """);
    write("odometry.csv", "time,duration,x,y\n1700000000,0.5,2,0\n");

    AlignedDrive read = AlignedDrive.read(dir);

    assertThat(read.samples(Pseudoranges.class).get(0).ranges())
        .extracting(range -> range.satellite().label())
        .containsExactly("G12", "R07");
    assertThat(read.rejects()).extracting(Reject::getPosition).containsExactly(4L);
    OdometrySample step = read.samples(OdometrySample.class).get(0);
    assertThat(step.fromTime()).isEqualTo(1699999999.5);
    assertThat(step.turn()).isNull();
    assertThat(step.covarianceM2().xx()).isCloseTo(0.05 * 0.05, within(1e-12));
    assertThat(step.covarianceM2().zz()).isGreaterThan(OdometrySample.FREE_M2);
  }

  private static DriveFolder drive(Path input) {
    return DriveFolders.find(List.of(input)).get(0);
  }

  private Path write(String name, String text) throws IOException {
    Path file = dir.resolve(name);
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
      out.write(text.getBytes(StandardCharsets.US_ASCII));
    }
    return file;
  }

  private static String line(String content, String label) {
    return content + " ".repeat(60 - content.length()) + label + "\n";
  }

  private static String observations(String epochs) {
    return line("     3.04           OBSERVATION DATA    M", "RINEX VERSION / TYPE")
        + line("G    2 C1C S1C", "SYS / # / OBS TYPES")
        + line("E    2 C5Q S5Q", "SYS / # / OBS TYPES")
        + line("R    2 C1C S1C", "SYS / # / OBS TYPES")
        + line("", "END OF HEADER")
        + epochs;
  }

  private static String epoch(int second, String... satellites) {
    StringBuilder text =
        new StringBuilder(
            "> 2023 01 01 00 00 %2d.0000000  0%3d\n".formatted(second, satellites.length));
    for (String satellite : satellites) {
      text.append(String.format(Locale.ROOT, "%s%14.3f  %14.3f\n", satellite, RANGE_M, 45.0));
    }
    return text.toString();
  }

  private static String navigation(String records) {
    return line("     3.04           N: GNSS NAV DATA    M", "RINEX VERSION / TYPE")
        + line("", "END OF HEADER")
        + records;
  }

  private static String orbit(String satellite, int hour, int health) {
    double[] values = new double[29];
    values[0] = CLOCK_S;
    values[10] = Math.sqrt(ORBIT_M);
    values[11] = 3600.0 * hour;
    values[21] = 2243;
    values[24] = health;
    values[25] = GROUP_DELAY_S;
    StringBuilder text = new StringBuilder("%s 2023 01 01 %02d 00 00".formatted(satellite, hour));
    for (int i = 0; i < values.length; i++) {
      text.append(i % 4 == 3 ? "\n    " : "")
          .append(String.format(Locale.ROOT, "%19.12E", values[i]));
    }
    return text + "\n";
  }
}
