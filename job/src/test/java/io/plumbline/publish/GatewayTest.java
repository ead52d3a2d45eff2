package io.plumbline.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.settings.Layers;
import io.plumbline.source.folder.DriveFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A minute of wheel speed at 10 Hz, sent each half second. */
class GatewayTest {
  private static final double START = 1_700_000_000;

  @TempDir Path drive;

  private List<Schedule.Due> play(IntToDoubleFunction clockError) throws IOException {
    List<String> lines = new ArrayList<>(List.of("time,speed"));
    IntStream.range(0, 600)
        .forEach(i -> lines.add((START + i / 10.0 + clockError.applyAsDouble(i)) + ",3"));
    Files.write(drive.resolve("speed.csv"), lines);
    List<Schedule.Due> sent = new ArrayList<>();
    try (Gateway gateway =
        new Gateway(DriveFolders.find(List.of(drive), Layers.NONE).get(0), 0.5)) {
      for (Schedule.Due due = gateway.next(); due != null; due = gateway.next()) {
        sent.add(due);
      }
    }
    assertThat(sent.stream().flatMap(due -> Packets.rows(due.packet()).stream()))
        .extracting(Row::position)
        .isEqualTo(IntStream.range(2, 602).mapToObj(line -> (long) line).toList());
    return sent;
  }

  private static double lengthS(List<Schedule.Due> sent) {
    return sent.get(sent.size() - 1).second();
  }

  @Test
  void aRowGoesAtTheFirstTickAfterItAndOnlyTheLastPacketEndsTheDrive() throws IOException {
    List<Schedule.Due> sent = play(i -> 0);

    for (Schedule.Due due : sent) {
      assertThat(Packets.rows(due.packet()))
          .allSatisfy(row -> assertThat(due.second() - (row.time() - START)).isBetween(0.05, 0.5));
    }
    assertThat(sent)
        .filteredOn(due -> due.packet().getReplay() != null)
        .containsExactly(sent.get(sent.size() - 1));
  }

  @Test
  void aStampAYearAheadHoldsNothingUp() throws IOException {
    assertThat(lengthS(play(i -> i == 300 ? 3e7 : 0))).isEqualTo(60);
  }

  @Test
  void aClockThatStepsBackNeitherRushesNorStalls() throws IOException {
    assertThat(lengthS(play(i -> i >= 300 ? -3600 : 0))).isBetween(59.5, 60.5);
  }

  @Test
  void aLongPauseIsNotWaitedOut() throws IOException {
    assertThat(lengthS(play(i -> i >= 300 ? 3600 : 0))).isBetween(59.5, 60.5);
  }
}
