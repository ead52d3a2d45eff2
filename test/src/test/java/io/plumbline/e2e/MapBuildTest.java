package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Geodetic;
import io.plumbline.landmark.LandmarkIndex;
import io.plumbline.map.MapReader;
import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapBuildTest {
  @TempDir static Path fleet;
  @TempDir Path folder;

  @BeforeAll
  static void threeVehiclesDriveOneStreet() {
    Outcome.succeed(
        "simulate", "--scenario", "street", "--lidar", "poles", "--seconds", 60, "--out", fleet);
  }

  @Test
  void theMapShowsTheStreetWhateverTheOrderAndParallelism() throws IOException {
    Path map = folder.resolve("map.csv");
    Path again = folder.resolve("again.csv");

    String summary = Outcome.succeed("map", "build", fleet, "--out", map, "--parallelism", 1);
    Outcome.succeed("map", "build", car(3), car(1), car(2), "--out", again, "--parallelism", 3);

    assertThat(again).hasSameBinaryContentAs(map);
    List<String> rows = Files.readAllLines(map).stream().skip(1).toList();
    assertThat(summary).contains("car-002", "Wrote " + rows.size() + " landmarks");
    // The street also has posts that the simulator's own map leaves out.
    LandmarkIndex built = MapReader.read(map);
    List<Geodetic> track =
        Files.readAllLines(car(1).resolve("truth.csv")).stream()
            .skip(1)
            .map(MapBuildTest::place)
            .toList();
    LandmarkIndex surveyed = MapReader.read(fleet.resolve("map.csv"));
    List<Integer> counts =
        track.stream()
            .flatMap(at -> surveyed.near(at, 12).stream())
            .distinct()
            .map(pole -> built.near(new Geodetic(pole.latDeg(), pole.lonDeg(), 0), 0.4).size())
            .toList();
    assertThat(counts).hasSizeGreaterThan(20).allMatch(count -> count <= 1);
    assertThat(Collections.frequency(counts, 1)).isGreaterThan(counts.size() * 9 / 10);
    assertThat(Outcome.succeed("run", car(1), "--map", map, "--out", folder))
        .contains("no incident");
  }

  @Test
  void withNoScansOrNoLandmarkTheOldMapStays() throws IOException {
    Path drive = Files.createDirectory(folder.resolve("drive"));
    for (String name : List.of("gnss.csv", "imu.csv", "speed.csv", "vehicle.yaml")) {
      Files.copy(car(1).resolve(name), drive.resolve(name));
    }
    Path map = Files.writeString(folder.resolve("map.csv"), "the old map");

    Outcome blind = Outcome.of("map", "build", drive, "--out", map);
    List<String> poles = Files.readAllLines(car(1).resolve("poles.csv"));
    Files.write(drive.resolve("poles.csv"), List.of(poles.get(0), poles.get(poles.size() - 50)));
    Outcome glimpse = Outcome.of("map", "build", drive, "--out", map);

    assertThat(blind.status()).isEqualTo(2);
    assertThat(blind.err()).contains("the input has no scans");
    assertThat(glimpse.status()).isEqualTo(2);
    assertThat(glimpse.err()).contains("no landmark was found");
    assertThat(map).hasContent("the old map");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("drive", "map.csv");
  }

  @Test
  void badPathsAreRefusedBeforeAnyWork() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.csv"), "id,lat,lon\na,north,8\n");

    Outcome run = Outcome.of("run", fleet, "--map", bad, "--out", folder.resolve("out"));
    Outcome build = Outcome.of("map", "build", fleet, "--out", folder);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(bad + ":2: lat");
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(build.status()).isEqualTo(2);
    assertThat(build.err()).contains("not a regular file");
  }

  private static Path car(int number) {
    return fleet.resolve("car-00" + number);
  }

  private static Geodetic place(String row) {
    String[] cells = row.split(",", -1);
    return new Geodetic(Double.parseDouble(cells[1]), Double.parseDouble(cells[2]), 0);
  }
}
