package io.plumbline.source.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.plumbline.packet.Packets;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Fix;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import io.plumbline.source.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriveFoldersTest {
  private static final String SPEED = "time,speed\n1,0\n";

  @TempDir Path root;

  private Path write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    return Files.writeString(root.resolve(file), text);
  }

  @Test
  void overlappingInputsLinksAndLoopsGiveEachDriveOnce() throws IOException {
    write("fleet/van/monday/speed.csv", SPEED);
    write("fleet/lidar/tuesday/Speed.CSV", SPEED);
    Files.createSymbolicLink(root.resolve("fleet/van/loop"), root.resolve("fleet"));
    Files.createSymbolicLink(root.resolve("fleet/latest"), root.resolve("fleet/van/monday"));
    Files.createSymbolicLink(root.resolve("fleet/dangling"), root.resolve("gone"));

    assertThat(DriveFolders.find(List.of(root.resolve("fleet"), root.resolve("fleet/van/."))))
        .extracting(DriveFolder::drive)
        .containsExactly("monday", "tuesday");
  }

  @Test
  void inputsWithAlikeNamesStayApart() throws IOException {
    for (String folder : List.of("a/x/day", "b/x/day", "c/day", "one", "two")) {
      write(folder + "/speed.csv", SPEED);
    }
    write("one/vehicle.yaml", "vehicle: van\ndrive: am");
    write("two/vehicle.yaml", "vehicle: van\ndrive: am");

    assertThat(DriveFolders.find(List.of(root)))
        .extracting(DriveFolder::vehicle, DriveFolder::drive)
        .containsExactly(
            tuple("day", "a/x/day"),
            tuple("day", "b/x/day"),
            tuple("day", "c/day"),
            tuple("van", "am (one)"),
            tuple("van", "am (two)"));
  }

  @Test
  void vehicleYamlLiesBetweenTheConfigAndTheOverrides() throws IOException {
    write("day/speed.csv", SPEED);
    write("day/vehicle.yaml", "vehicle: own\ndrive: own");
    Layers layers =
        new Layers(Map.of("vehicle", "config", "drive", "config"), Map.of("drive", "override"));

    assertThat(DriveFolders.find(List.of(root), layers))
        .extracting(DriveFolder::vehicle, DriveFolder::drive)
        .containsExactly(tuple("own", "override"));
  }

  @Test
  void filesAndColumnsThatNothingReadsAreListed() throws IOException {
    for (String file : List.of("odo.csv", "gps.csv", "truth.csv", "LICENSE", "lidar/1.bin")) {
      write("day/" + file, "\0");
    }

    write("day/poles.csv", "time,x,y\n");
    write("day/gnss.csv", "time,lat,lon,height,SD East,sd_nrth\n");

    assertThat(DriveFolders.find(List.of(root)).get(0).unused())
        .containsExactly(
            "gnss.csv column sd_nrth", "gps.csv", "odo.csv", "lidar/ (poles.csv is used instead)");
  }

  @Test
  void whatCannotBeReadIsNamed() throws IOException {
    Path file = write("notes/readme.txt", "");
    Files.createDirectories(root.resolve("odd/imu.csv"));

    Map.of(
            root.resolve("gone"),
            "gone: no such file or folder",
            root.resolve("notes"),
            "notes: no drive here",
            root.resolve("odd"),
            "imu.csv: not a regular file",
            file,
            "readme.txt: this is a file")
        .forEach(
            (input, message) ->
                assertThatThrownBy(() -> DriveFolders.find(List.of(input)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void aRowWithNoSolutionIsPassedOnAndAnUnknownFixTypeIsNot() throws IOException {
    write(
        "day/gnss.csv",
        "time,lat,lon,height,fix\n1,,,,None\n2,35,139,4,RTK_Fixed\n3,35,139,4,lost\n");

    try (Recording.Reader reader = DriveFolders.find(List.of(root)).get(0).open()) {
      Packet packet = reader.next();

      assertThat(Packets.rows(packet))
          .extracting(row -> ((Fix) StreamKind.GNSS.sample(0, row)).hasPosition())
          .containsExactly(false, true);
      assertThat(packet.getRejects())
          .extracting(Reject::getPosition, Reject::getPayload)
          .containsExactly(tuple(4L, "3,35,139,4,lost"));
      assertThat(reader.next()).isNull();
    }
  }

  @Test
  void aFileThatVanishesEndsItsOwnStreamOnly() throws IOException {
    write("day/speed.csv", SPEED);
    Path imu = write("day/imu.csv", "");
    DriveFolder drive = DriveFolders.find(List.of(root)).get(0);
    Files.delete(imu);

    try (Recording.Reader reader = drive.open()) {
      assertThat(reader.next().getRejects().get(0).getReason()).contains("no such file");
      assertThat(Packets.rows(reader.next())).hasSize(1);
    }
  }
}
