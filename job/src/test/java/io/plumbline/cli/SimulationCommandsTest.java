package io.plumbline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Sample;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.folder.SampleFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** simulate, inject, score and demo, as a user types them. A word that starts with / is a path. */
class SimulationCommandsTest {
  private static final String FIXES =
      """
      Time,note,lat,lon,height
      2025-01-01T00:00:00Z,,48.10,11.0,500.0
      2025-01-01T00:00:01Z,"left, then ""right\""",48.20,11.0,500.0
      not a row
      2025-01-01T00:00:02Z,,48.30,11.0,500.0
      2025-01-01T00:00:03Z,,48.40,11.0,500.0
      """;

  @TempDir Path dir;

  @Test
  void aVehicleHasTheSameBytesInAnyFleetOfItsSeed() {
    ok("simulate --scenario mixed --seed 7 --vehicles 2 --seconds 20 --out /small");
    ok("simulate --scenario mixed --seed 7 --vehicles 5 --seconds 20 --out /large");
    ok("simulate --scenario mixed --seed 8 --vehicles 2 --seconds 20 --out /other");
    for (String name : List.of("imu", "gnss", "speed", "truth", "faults")) {
      String file = "car-002/" + name + ".csv";
      assertThat(dir.resolve("small/" + file)).hasSameBinaryContentAs(dir.resolve("large/" + file));
      assertThat(dir.resolve("small/" + file)).content().isNotEqualTo(read("other/" + file));
    }
  }

  @Test
  void theFilesHoldExactlyTheSamplesAndSettingsOfTheApi() {
    ok("simulate --scenario mixed --vehicles 6 --seconds 20 --out /fleet");
    List<DriveFolder> folders = DriveFolders.find(List.of(dir.resolve("fleet")));
    for (int number = 1; number <= 6; number++) {
      SimulatedDrive drive = Scenario.MIXED.drive(1, number, 20);
      DriveFolder folder = folders.get(number - 1);
      List<Sample> samples = new ArrayList<>();
      for (StreamKind stream : StreamKind.values()) {
        SampleFile.forEach(folder, stream, samples::add);
      }
      samples.sort(Comparator.comparingDouble(Sample::time));
      assertThat(samples).containsExactlyElementsOf(drive);
      assertThat(folder.settings()).containsAllEntriesOf(drive.settings().values());
    }
  }

  @Test
  void aStreetComesWithItsMapAndWithScansOrPolesButNeverBoth() throws IOException {
    assertThat(ok("simulate --scenario viaduct --seconds 2 --out /fleet"))
        .contains("run " + dir + "/fleet --map " + dir + "/fleet/map.csv");
    assertThat(dir.resolve("fleet/car-001/lidar").toFile().list()).hasSize(10);
    assertThat(dir.resolve("fleet/car-001/poles.csv")).doesNotExist();

    ok("simulate --scenario viaduct --seconds 20 --lidar poles --out /fleet");
    assertThat(dir.resolve("fleet/car-001/lidar")).doesNotExist();
    SimulatedDrive drive = Scenario.VIADUCT.drive(1, 1, 20);
    assertThat(read("fleet/map.csv").lines()).hasSize(drive.map().size() + 1);
    assertThat(poles("fleet/car-001"))
        .containsExactlyInAnyOrderElementsOf(
            StreamSupport.stream(drive.spliterator(), false)
                .flatMap(s -> s instanceof PoleScan scan ? scan.poles().stream() : Stream.of())
                .toList());

    write("fleet/map.csv", "id,lat,lon\nmine,48,11\n");
    assertThat(refused("simulate --scenario poles --out /fleet")).contains("no simulated map");
    assertThat(refused("simulate --scenario step --lidar poles --out /x")).contains("no LiDAR");
    assertThat(refused("simulate --scenario poles --lidar pcd --out /x"))
        .contains("scans or poles");
    assertThat(refused("simulate --scenario poles --seconds 3601 --out /x")).contains("3600");
  }

  @Test
  void injectTurnsAndDropsDetectionsAndScans() throws IOException {
    String faults =
        " --fault lidar:step:at=1,for=1,size=1.5707963268 --fault lidar:dropout:at=2,for=1";
    write("in/poles.csv", "time,x,y\n10,5,0\n11,5,0\n11.5,,\n12,5,0\n");
    ok("inject /in --out /poles" + faults);
    assertThat(poles("poles"))
        .extracting(pole -> Math.round(pole.positionM().y()))
        .containsExactly(0L, -5L);
    assertThat(read("poles/poles.csv")).contains("11.5,,");

    ByteBuffer ahead = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN).putFloat(5);
    Files.createDirectories(dir.resolve("raw/lidar"));
    for (String name : List.of("10.bin", "11.bin", "12.bin", "13.pcd")) {
      Files.write(dir.resolve("raw/lidar/" + name), ahead.array());
    }
    ok("inject /raw --out /scans" + faults);
    assertThat(dir.resolve("scans/lidar").toFile().list())
        .containsOnly("10.bin", "11.bin", "13.pcd");
    assertThat(dir.resolve("scans/lidar/10.bin")).hasBinaryContent(ahead.array());
    ByteBuffer turned = ByteBuffer.wrap(Files.readAllBytes(dir.resolve("scans/lidar/11.bin")));
    assertThat(turned.order(ByteOrder.LITTLE_ENDIAN).getFloat(4)).isEqualTo(-5);
    assertThat(refused("inject /raw --out /x --fault lidar:step:at=3,for=1,size=1"))
        .contains("13.pcd");
    assertThat(refused("inject /raw --out /x --fault lidar:dropout:at=9,for=1"))
        .contains("no scan");
  }

  @Test
  void simulateReplacesItsOwnDrivesButNoRecording() throws IOException {
    ok("simulate --scenario step --vehicles 1 --seconds 5 --out /fleet");
    ok("simulate --scenario healthy --vehicles 1 --seconds 5 --out /fleet");
    assertThat(read("fleet/car-001/faults.csv")).isEqualTo("start,end,sensor,subject,kind,size\n");

    write("fleet/car-002/gnss.csv", FIXES);
    assertThat(refused("simulate --scenario step --out /fleet")).contains("car-002 exists");
    assertThat(read("fleet/car-002/gnss.csv")).isEqualTo(FIXES);
  }

  @Test
  void simulateExplainsBadArguments() {
    assertThat(refused("simulate --scenario fog --out /x")).contains("'fog'", "healthy", "aerial");
    assertThat(refused("simulate --scenario step --vehicles 0 --out /x")).contains("--vehicles");
    assertThat(refused("simulate --scenario step --seconds 999999 --out /x")).contains("86400");
    assertThat(dir.resolve("x")).doesNotExist();
  }

  @Test
  void injectChangesTheRangesOfOneScannerInLinesOrSweeps() throws IOException {
    String faults =
        " --fault lidar:step:scanner=Front,at=1,for=1,size=0.25 --fault lidar:dropout:scanner=rear,at=2,for=1";
    write(
        "in/lines.csv",
        "time,scanner,bearing,range\n0,Front,1,5\n1,Front,1,5\n1,rear,1,5\n1.5,Front,,\n2,rear,1,5\n");
    String header = "time,scanner,angle_min,angle_increment,ranges\n";
    write(
        "raw/scans2d.csv", header + "0,Front,0,0.1,5 6\n1,Front,0,0.1,5 inf 6\n2,rear,0,0.1,5 6\n");

    ok("inject /in --out /lines" + faults);
    ok("inject /raw --out /sweeps" + faults);

    assertThat(read("lines/lines.csv"))
        .isEqualTo(
            "time,scanner,bearing,range\n0,Front,1,5\n1,Front,1,5.25\n1,rear,1,5\n1.5,Front,,\n");
    assertThat(read("sweeps/scans2d.csv"))
        .isEqualTo(header + "0,Front,0,0.1,5 6\n1,Front,0,0.1,5.25 0 6.25\n");
    write(
        "saved/scans2d.csv",
        header.replace(',', ';') + "0;rear;0;0,1;5,5 6\n1;Front;0;0,1;5,5 6\n2;rear;0;0,1;5 6\n");
    ok("inject /saved --out /plain" + faults);
    assertThat(read("plain/scans2d.csv"))
        .isEqualTo(header + "0,rear,0,0.1,5.5 6\n1,Front,0,0.1,5.75 6.25\n");
    assertThat(read("lines/faults.csv")).contains("1,2,lidar,Front,step,0.25");
    assertThat(refused("inject /in --out /x --fault lidar:noise:scanner=left,at=0,for=9,size=1"))
        .contains("no row of the scanner left");
  }

  @Test
  void injectBiasesOneAxisOfTheOdometry() throws IOException {
    write("in/odometry.csv", "time,duration,x,y\n1,0.5,4,0\n1.5,0.5,4,0\n");

    ok("inject /in --out /out --fault lidar:step:axis=y,at=0.5,for=1,size=3");

    assertThat(read("out/odometry.csv")).isEqualTo("time,duration,x,y\n1,0.5,4,0\n1.5,0.5,4,1.5\n");
    assertThat(read("out/faults.csv")).contains("lidar,odometry-y,step,3");
  }

  @Test
  void injectChangesOnlyWhatTheFaultsTouchAndKeepsEarlierFaults() throws IOException {
    write("in/gnss.csv", FIXES);
    write("in/notes/trip.txt", "wet\r\n");
    ok("inject /in --out /once --fault gnss:stuck:at=1,for=1");
    ok("inject /once --out /twice --fault gnss:dropout:at=2,for=1");

    assertThat(read("twice/gnss.csv"))
        .isEqualTo(FIXES.replace("48.20", "48.1").replaceAll(".*48.30.*\n", ""));
    assertThat(read("twice/notes/trip.txt")).isEqualTo("wet\r\n");
    assertThat(read("twice/faults.csv"))
        .isEqualTo(
            """
            start,end,sensor,subject,kind,size
            1735689601,1735689602,gnss,,stuck,
            1735689602,1735689603,gnss,,dropout,
            """);
    assertThat(read("in/gnss.csv")).isEqualTo(FIXES);
  }

  @Test
  void injectRefusesToTouchItsInputOrToDoNothing() throws IOException {
    write("in/gnss.csv", FIXES);
    write("busy/keep.txt", "");
    Files.createSymbolicLink(dir.resolve("link"), dir.resolve("in"));
    String step = " --fault gnss:step:at=1,for=1,size=5";
    for (String out : List.of("/in", "/in/copy", "/link", "/new/../in")) {
      assertThat(refused("inject /in --out " + out + step)).contains("outside the input");
    }
    assertThat(refused("inject /in --out /busy" + step)).contains("not empty");
    assertThat(refused("inject /absent --out /x" + step)).contains("absent");
    assertThat(refused("inject /in --out /x --fault speed:stuck:at=1,for=1")).contains("speed.csv");
    assertThat(refused("inject /in --out /x --fault gnss:stuck:at=60,for=1")).contains("no row");
    assertThat(dir.resolve("x")).doesNotExist();
    assertThat(dir.resolve("in").toFile().list()).containsExactly("gnss.csv");
  }

  @Test
  void scoreReadsARealRunAndSaysWhatItLacks() throws IOException {
    ok("simulate --scenario healthy --vehicles 3 --seconds 60 --out /fleet");
    ok("inject /fleet/car-003 --out /step --fault gnss:step:at=30,for=15,size=20");
    ok("run /step --out /results --set vehicle=renamed");

    // Vehicle 3 has RTK at 5 Hz: 300 fixes while the IMU runs, and a quarter of them 20 m off.
    JsonNode total = new ObjectMapper().readTree(ok("score /results /step --json")).get("total");
    assertThat(total.at("/bad_fixes_flagged/of").asInt()).isEqualTo(75);
    assertThat(total.at("/faulty_fixes_flagged/of").asInt()).isEqualTo(75);
    assertThat(total.at("/raw_error_m/rms").asDouble()).isCloseTo(10, within(0.1));
    assertThat(ok("score /results /step")).contains("gnss step 20", "output.detail=full");
    assertThat(ok("score /results /step --bad 25")).doesNotContain("Bad fixes");

    assertThat(refused("score /results /fleet")).contains("no drive", "car-001");
    assertThat(refused("score /nowhere /step")).contains("plumbline.db");
    assertThat(refused("score /results /step --good 9")).contains("--good");
    write("step/faults.csv", "start,end,sensor\n5,soon,gnss\n");
    assertThat(refused("score /results /step")).contains("faults.csv:2", "soon");
    write("bare/gnss.csv", FIXES);
    assertThat(refused("score /results /bare")).contains("truth.csv");
  }

  @Test
  void theDemoRunsAFleetAndComparesItWithItsFaults() {
    assertThat(ok("demo --no-serve --out /demo"))
        .contains("taxi-gnss-jump", "gnss step", "gnss jump", "speed mismatch", "gnss stuck")
        .contains(
            "lidar knocked", "3 bad places, 11 vehicles at fault", "van-loose-antenna: 6 gnss")
        .contains("new at 48.1", "lasting at 48.1", "stale-map at 48.1")
        .containsPattern("taxi-bad-satellite +satellite step 40 .* s +satellite bias")
        .containsPattern("shuttle-biased-scanner +lidar step 0.1 .* s +lidar bias")
        .containsPattern("minibus-gyro-bias +gyro-z step .* s +gyro-z mismatch")
        .containsPattern("robotaxi-gnss-creep +gnss ramp 2.4 .* s +gnss (drift|offset)")
        .containsPattern("Detected (\\d+) of \\1,.* False incidents: 0");
    assertThat(dir.resolve("demo/plumbline.db")).exists();
  }

  private List<Pole> poles(String drive) {
    List<Pole> poles = new ArrayList<>();
    DriveFolder folder = DriveFolders.find(List.of(dir.resolve(drive))).get(0);
    SampleFile.forEach(folder, StreamKind.POLES, scan -> poles.addAll(((PoleScan) scan).poles()));
    return poles;
  }

  private String ok(String command) {
    return execute(command, 0);
  }

  private String refused(String command) {
    return execute(command, 2);
  }

  /** Returns standard output for status 0, and standard error otherwise. */
  private String execute(String command, int expected) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(
                Arrays.stream(command.split(" "))
                    .map(word -> word.startsWith("/") ? dir + word : word)
                    .toArray(String[]::new));
    assertThat(status).as("%s: %s", command, err).isEqualTo(expected);
    return (expected == 0 ? out : err).toString();
  }

  private String read(String file) {
    return contentOf(dir.resolve(file).toFile());
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(dir.resolve(file).getParent());
    Files.writeString(dir.resolve(file), text);
  }
}
