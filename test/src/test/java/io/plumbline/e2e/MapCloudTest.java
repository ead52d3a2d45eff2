package io.plumbline.e2e;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Landmark;
import io.plumbline.map.MapReader;
import io.plumbline.source.frame.Frame;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.source.scan.ScanFormat;
import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapCloudTest {
  @TempDir Path folder;

  @Test
  void theCloudReadsBackWithThinPostsWhereTheStreetHasThemAndRejectsAreTold() throws IOException {
    Path drive = street("scans", 16);
    for (Path scan : FrameFeed.files(drive.resolve("lidar"), ".bin")) { // Onto GPS time.
      BigDecimal stamp = new BigDecimal(FrameFeed.stem(scan)).add(BigDecimal.valueOf(18));
      Files.move(scan, scan.resolveSibling(stamp + ".bin"));
    }
    Files.writeString(drive.resolve("lidar/1748851227.999.bin"), "short");
    Files.writeString(
        drive.resolve("imu.csv"), "a,b,c,d,e,f,g\n".repeat(2), StandardOpenOption.APPEND);
    Path cloud = folder.resolve("cloud.pcd");

    String summary =
        Outcome.succeed(
            "map",
            "build",
            drive,
            "--out",
            folder.resolve("built.csv"),
            "--cloud",
            cloud,
            "--set",
            "lidar.clock=gps");

    byte[] bytes = Files.readAllBytes(cloud);
    List<Vec3> points = points(cloud, bytes);
    Geodetic origin = origin(bytes);
    assertThat(summary)
        .contains(String.format(Locale.ROOT, "Wrote %,d points", points.size()))
        .contains("3 rejects in all", "1748851227.999.bin", "imu.csv:");
    // Posts are up to 0.3 m in radius. Without deskewing, each would smear over a metre.
    List<Double> offM = new ArrayList<>();
    for (Landmark post : MapReader.read(folder.resolve("map.csv")).near(origin, 100)) {
      Vec3 axisM = origin.enuTo(new Geodetic(post.latDeg(), post.lonDeg(), origin.heightM() + 1.3));
      points.stream()
          .filter(p -> Math.abs(p.z() - axisM.z()) < 0.4)
          .map(p -> p.minus(axisM).horizontalNorm())
          .filter(m -> m < 1)
          .forEach(offM::add);
    }
    assertThat(offM).hasSizeGreaterThan(60).allMatch(m -> m < 0.45);
  }

  @Test
  void aCloudThatCannotBeMadeIsRefusedBeforeAnyWork() {
    Path drive = street("poles", 1);
    Path cloud = folder.resolve("cloud.pcd");
    Path map = folder.resolve("built.csv");

    assertThat(refusal(drive, map, cloud)).contains("poles.csv has no points");
    assertThat(refusal(drive, map, folder.resolve("cloud.ply"))).contains("names a PCD file");
    assertThat(refusal(drive, cloud, cloud)).contains("different files");
  }

  private static String refusal(Path drive, Path map, Path cloud) {
    Outcome outcome = Outcome.of("map", "build", drive, "--out", map, "--cloud", cloud);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(cloud).doesNotExist();
    return outcome.err();
  }

  private Path street(String lidar, int seconds) {
    Outcome.succeed(
        "simulate",
        "--scenario",
        "street",
        "--vehicles",
        1,
        "--lidar",
        lidar,
        "--seconds",
        seconds,
        "--out",
        folder);
    return folder.resolve("car-001");
  }

  private static List<Vec3> points(Path file, byte[] bytes) {
    FloatBuffer xyz =
        new ScanFormat()
            .parse(new Frame(file, 0, ""), bytes)
            .cloud()
            .getXyz()
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    List<Vec3> points = new ArrayList<>();
    while (xyz.hasRemaining()) {
      points.add(new Vec3(xyz.get(), xyz.get(), xyz.get()));
    }
    return points;
  }

  private static Geodetic origin(byte[] bytes) {
    Matcher line =
        Pattern.compile("# origin (\\S+) (\\S+) (\\S+)")
            .matcher(new String(bytes, 0, 400, ISO_8859_1));
    assertThat(line.find()).isTrue();
    return new Geodetic(
        Double.parseDouble(line.group(1)),
        Double.parseDouble(line.group(2)),
        Double.parseDouble(line.group(3)));
  }
}
