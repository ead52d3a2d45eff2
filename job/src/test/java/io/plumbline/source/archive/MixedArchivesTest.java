package io.plumbline.source.archive;

import static io.plumbline.source.archive.Dumps.START;
import static io.plumbline.source.archive.Dumps.find;
import static io.plumbline.source.archive.Dumps.packet;
import static io.plumbline.source.archive.Dumps.read;
import static io.plumbline.source.archive.Dumps.rejects;
import static io.plumbline.source.archive.Dumps.seconds;
import static io.plumbline.source.archive.Dumps.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.settings.NamePattern;
import io.plumbline.source.Backlog;
import io.plumbline.source.InputException;
import io.plumbline.source.RecordedDrive;
import io.plumbline.source.search.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixedArchivesTest {
  @TempDir Path folder;

  private Path file(String name) {
    return folder.resolve(name + ".avro");
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "deflate", "snappy", "bzip2", "zstandard"})
  void anotherProgramsSchemaAndCodecAreRead(String codec) throws IOException {
    write(file("a"), codec, Map.of(), packet("van", 0, 1), packet("van", 0, 2));

    List<Packet> packets = read(folder);

    assertThat(seconds(packets, "van")).containsExactly(1, 2);
    assertThat(packets).map(Dumps::endsDrive).containsExactly(false, true);
    assertThat(Dumps.rows(packets, "van"))
        .map(row -> row.source() + ":" + row.position())
        .containsExactly(file("a") + "/speed:1", file("a") + "/speed:2");
  }

  @Test
  void eachDriveGetsItsFilesInItsOwnOrderWhateverTheyAreCalled() throws IOException {
    write(file("a"), packet("van", 0, 3), packet("bus", 0, 1));
    write(file("b"), packet("van", 0, 1), packet("bus", 0, 2));
    write(file("c"), packet("van", 0, 2));
    write(file("d"), packet("tram", 0, 1));

    Backlog backlog = find(folder, Selection.ALL);

    assertThat(seconds(read(backlog), "van")).containsExactly(1, 2, 3);
    assertThat(seconds(read(backlog), "bus")).containsExactly(1, 2);
    assertThat(read(backlog)).filteredOn(Dumps::endsDrive).hasSize(3);
    assertThat(backlog.recordings()).as("the tram shares no file").hasSize(2);
  }

  @Test
  void numbersOrderTheFilesOfAClockThatSteppedBack() throws IOException {
    write(file("a"), packet("van", 3, 10));
    write(file("b"), packet("van", 1, 500), packet("van", 2, 501));

    assertThat(seconds(read(folder), "van")).containsExactly(500, 501, 10);
  }

  @Test
  void aRedeliveryCountsOnceAndARestartedGatewayInFull() throws IOException {
    write(file("b"), packet("van", 1, 1), packet("van", 2, 2), packet("van", 1, 1));
    write(file("a"), packet("van", 1, 8), packet("van", 2, 9), packet("van", 2, 9));

    assertThat(seconds(read(folder), "van")).containsExactly(1, 2, 8, 9);
    assertThat(read(folder)).last().matches(Dumps::endsDrive);
  }

  @Test
  void aSelectionTakesDrivesWhole() throws IOException {
    write(file("a"), packet("van-1", 0, 1), packet("van-2", 0, 1), packet("bus", 0, 1));
    write(file("b"), packet("van-1", 0, 9), packet("van-3", 0, 10), packet("bus", 0, 9));

    Backlog backlog =
        find(folder, new Selection(List.of(new NamePattern("van-*")), START + 5, START + 10));

    assertThat(backlog.drives()).map(RecordedDrive::vehicle).containsExactly("van-1");
    assertThat(read(backlog)).hasSize(2);
    assertThat(seconds(read(backlog), "van-1")).containsExactly(1, 9);
  }

  @Test
  void aBadPacketIsRejectedWithItsPlaceAndTheNextIsRead() throws IOException {
    GenericRecord noStream = packet("van", 0, 4);
    noStream.put("stream", "sonar");
    write(file("a"), packet("van", 0, 1), packet("", 0, 2), packet("van", 0, 3), noStream);
    Files.createFile(file("empty"));

    List<Packet> packets = read(folder);

    assertThat(seconds(packets, "van")).containsExactly(1, 3);
    assertThat(packets).map(Dumps::endsDrive).containsExactly(false, false, false, true, false);
    assertThat(rejects(packets))
        .map(reject -> reject.getSource() + ":" + reject.getPosition())
        .containsExactly(file("a") + ":2", file("a") + ":4", file("empty") + ":1");
    assertThat(rejects(packets).get(1).getReason()).contains("no stream called sonar");
  }

  /** Without a checksum a changed value passes, but no packet goes missing unreported. */
  @ParameterizedTest
  @ValueSource(strings = {"null", "snappy"})
  void damageToAnyByteCostsAtMostTwoBlocks(String codec) throws IOException {
    GenericRecord[] packets =
        IntStream.range(0, 4).mapToObj(i -> packet("van", 0, i)).toArray(GenericRecord[]::new);
    long from = Files.size(write(file("a"), codec, Map.of(), packets[0]));
    byte[] sound = Files.readAllBytes(write(file("a"), codec, Map.of(), packets));

    for (int at = (int) from; at < sound.length; at++) {
      byte[] damaged = sound.clone();
      damaged[at] ^= (byte) 0xFE;
      Files.write(file("a"), damaged);

      List<Packet> read = read(folder);

      long withRows = read.stream().filter(packet -> !packet.getStream().isEmpty()).count();
      assertThat(withRows).as("byte %d", at).isGreaterThanOrEqualTo(2);
      assertThat(rejects(read).isEmpty()).as("byte %d", at).isEqualTo(withRows == 4);
    }
  }

  @Test
  void aBlockThatUnpacksPastTheLimitIsRejected() throws IOException {
    GenericRecord huge = packet("van", 0, 2);
    huge.put("firmware", "x".repeat(65 << 20));
    write(file("a"), "zstandard", Map.of(), huge, packet("van", 0, 3));

    List<Packet> packets = read(folder);

    assertThat(seconds(packets, "van")).containsExactly(3);
    assertThat(rejects(packets))
        .map(Reject::getReason)
        .singleElement()
        .asString()
        .contains("64 MiB");
  }

  @Test
  void whatIsNoArchiveOfOursIsRefusedByName() throws IOException {
    Files.writeString(file("text"), "time,lat,lon,height");
    write(file("newer"), "null", Map.of("plumbline.version", "2"), packet("van", 0, 1));
    var invoice = SchemaBuilder.record("Packet").fields().requiredInt("total").endRecord();
    write(file("other"), new GenericRecordBuilder(invoice).set("total", 1).build());

    Map.of(
            "text", "this is not an Avro container file",
            "newer", "a newer Plumbline wrote this",
            "other", "a packet cannot be read from this schema")
        .forEach(
            (name, message) ->
                assertThatThrownBy(() -> read(file(name)))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith(file(name) + ": " + message));
  }

  @Test
  void anArchiveThatChangesUnderARunStopsIt() throws IOException {
    Backlog backlog = find(write(file("a"), packet("van", 0, 1)), Selection.ALL);
    write(file("a"), packet("van", 0, 1), packet("van", 0, 2));

    assertThatThrownBy(() -> read(backlog)).hasMessageContaining("has changed since the run began");
  }
}
