package io.plumbline.source.archive;

import static io.plumbline.source.archive.Dumps.START;
import static io.plumbline.source.archive.Dumps.find;
import static io.plumbline.source.archive.Dumps.read;
import static io.plumbline.source.archive.Dumps.rejects;
import static io.plumbline.source.archive.Dumps.seconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.source.RecordedDrive;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.search.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DriveArchiveTest {
  private static final int ROWS = 20_000;

  @TempDir Path folder;

  /** A wheel speed each second, packed under out/. */
  private Path archive(String name, String settings, String lastLine) throws IOException {
    Path home = Files.createDirectories(folder.resolve("in").resolve(name));
    StringBuilder rows = new StringBuilder("time,speed\n");
    for (int i = 0; i < ROWS; i++) {
      rows.append((long) START + i).append(',').append(i % 97 * 0.1).append('\n');
    }
    Files.writeString(home.resolve("speed.csv"), rows + lastLine);
    Files.writeString(home.resolve("vehicle.yaml"), settings);
    DriveFolder drive = DriveFolders.find(List.of(home)).get(0);
    new ArchiveWriter(folder.resolve("out")).write(drive, drive.described(), drive.span());
    return folder.resolve("out/" + name + "/" + name + ".avro");
  }

  @Test
  void anArchiveKeepsTheSettingsAndTheBadLinesOfItsFolder() throws IOException {
    Path file = archive("van", "kind: aerial", "garbage");

    List<Packet> packets = read(file);

    assertThat(seconds(packets, "van")).hasSize(ROWS).isSorted();
    assertThat(packets.get(0).getSettings()).containsEntry("kind", "aerial");
    assertThat(rejects(packets))
        .map(reject -> reject.getSource() + ":" + reject.getPosition() + " " + reject.getPayload())
        .containsExactly(file + "/speed.csv:20002 garbage");
  }

  @Test
  void aChangedByteCostsItsBlockAndNoMore() throws IOException {
    Path file = archive("van", "", "");
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2]++;
    Files.write(file, bytes);

    List<Packet> packets = read(file);

    assertThat(seconds(packets, "van")).hasSizeBetween(ROWS - 6_000, ROWS - 1).endsWith(ROWS - 1);
    assertThat(rejects(packets)).map(Reject::getSource).containsExactly(file.toString());
  }

  @Test
  void anArchiveThatIsCutShortStillEndsItsDrive() throws IOException {
    Path file = archive("van", "", "");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));

    List<Packet> packets = read(file);

    assertThat(seconds(packets, "van")).startsWith(0, 1, 2);
    assertThat(packets).last().matches(Dumps::endsDrive);
    assertThat(rejects(packets))
        .map(Reject::getReason)
        .hasSize(2)
        .endsWith("the archive ends before its drive does");
  }

  @Test
  void foldersAndArchivesAreChosenAlikeByTime() throws IOException {
    archive("van", "", "");

    assertThat(find(folder, new Selection(List.of(), START + ROWS - 1, 2e9)).drives()).hasSize(2);
    assertThat(find(folder, new Selection(List.of(), 0, START + 1)).drives()).hasSize(2);
    for (Selection none :
        List.of(new Selection(List.of(), START + ROWS, 2e9), new Selection(List.of(), 0, START))) {
      assertThatThrownBy(() -> find(folder, none)).hasMessageContaining("no drive fits");
    }
  }

  @Test
  void copiesOfADriveNeverMerge() throws IOException {
    Files.copy(archive("van", "", ""), folder.resolve("van.avro"));

    assertThat(find(folder, Selection.ALL).drives())
        .map(RecordedDrive::drive)
        .hasSize(3)
        .doesNotHaveDuplicates()
        .contains("van", "van (van.avro)");
    assertThat(read(folder).stream().map(Packet::getDrive).distinct()).hasSize(3);
  }

  @Test
  void noNameLeadsOutOfTheFolderOrOntoAnotherDrive() throws IOException {
    archive("a", "{vehicle: '..', drive: 'x/y'}", "");
    archive("b", "{vehicle: '..', drive: 'x:y'}", "");
    archive("b", "{vehicle: '..', drive: 'x:y'}", "");

    try (Stream<Path> all = Files.walk(folder.resolve("out"))) {
      assertThat(all.filter(Files::isRegularFile)).hasSize(2);
    }
    assertThat(find(folder.resolve("out"), Selection.ALL).drives())
        .map(drive -> drive.vehicle() + " " + drive.drive())
        .containsExactly(".. x/y", ".. x:y");
  }
}
