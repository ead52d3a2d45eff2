package io.plumbline.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.landmark.LandmarkMap;
import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Origin;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Results;
import io.plumbline.schema.SavedState;
import io.plumbline.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A parked vehicle with a receiver alone, whose state is saved and restored at every packet. */
class DriveStateTest {
  private static final double START = 1_700_000_000;
  private static final DriveState.Shared SHARED =
      new DriveState.Shared(LandmarkMap.NONE, false, 100);

  private final List<Results> said = new ArrayList<>();
  private DriveState state = new DriveState();

  private static Packet packet(long sequence, double second, int fixes) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < fixes; i++) {
      double[] values = new double[StreamKind.GNSS.columns().size()];
      Arrays.fill(values, Double.NaN);
      values[0] = START + second + (double) i / fixes;
      values[1] = 48 + 1e-7 * Math.sin(values[0]);
      values[2] = 11;
      values[3] = 500;
      rows.add(new Row(StreamKind.GNSS, values, "", i));
    }
    Packet packet =
        Packet.newBuilder()
            .setVehicle("van")
            .setDrive("monday")
            .setStream("")
            .setColumns(Map.of())
            .setSequence(sequence)
            .setOrigin(new Origin("packets/3", 1000 + sequence, 0L))
            .build();
    Packets.fill(packet, StreamKind.GNSS, rows);
    return packet;
  }

  private boolean send(Packet packet) {
    Results results = state.accept(packet, () -> Settings.DEFAULTS, SHARED);
    state = DriveState.restore(state.save());
    return results != null && said.add(results);
  }

  /** Packet n holds second n. */
  private void send(int from, int to) {
    IntStream.rangeClosed(from, to).forEach(n -> send(packet(n, n, 5)));
  }

  private <T> List<T> all(Function<Results, List<T>> table) {
    return said.stream().flatMap(results -> table.apply(results).stream()).toList();
  }

  private Results end() {
    said.add(state.end(SHARED));
    return said.get(said.size() - 1);
  }

  @Test
  void aPacketThatComesAgainCountsOnceThoughItsDriveHasEnded() {
    send(1, 10);
    send(12, 12);
    send(11, 11);
    send(1, 20);

    assertThat(end().getTotals().getSamples()).isEqualTo(100);
    assertThat(all(Results::getRejects)).isEmpty();
    assertThat(send(packet(1, 1, 5))).isFalse();
    assertThat(send(packet(20, 20, 5))).isFalse();
    assertThat(state.isRunning()).isFalse();
  }

  @Test
  void aGatewayThatRestartsItsCountLosesNothingAndWipesNothing() {
    send(1, 20);
    IntStream.rangeClosed(1, 10).forEach(n -> send(packet(n, 30 + n, 5)));

    assertThat(end().getTotals().getSamples()).isEqualTo(150);
    assertThat(said).filteredOn(Results::getFirst).containsExactly(said.get(0));
  }

  @Test
  void theSameDriveInOtherPacketsReplacesItself() {
    send(1, 20);
    said.clear();
    IntStream.rangeClosed(1, 10).forEach(n -> send(packet(n, n, 2)));

    assertThat(said.get(0).getFirst()).isTrue();
    assertThat(end().getTotals().getSamples()).isEqualTo(20);
  }

  @Test
  void silenceGivesUpTheHeldSamplesAndTheDriveGoesOn() {
    send(1, 20);
    assertThat(all(Results::getEpochs)).hasSizeLessThan(19);

    said.add(state.fallSilent(30, SHARED));
    assertThat(all(Results::getEpochs)).as("all but the open second").hasSize(19);
    assertThat(all(Results::getFindings)).extracting(Finding::getKind).contains("silent");

    send(21, 30);
    assertThat(end().getTotals()).extracting("samples", "segments").containsExactly(150L, 1);
    assertThat(all(Results::getEpochs)).hasSize(30);
  }

  @Test
  void anEndedDriveIsSmallAndGoesOnInANewSegment() throws IOException {
    send(1, 20);
    end();
    assertThat(state.save().toByteBuffer().remaining()).isLessThan(1000);

    said.clear();
    send(21, 30);

    assertThat(end().getTotals()).extracting("samples", "segments").containsExactly(150L, 2);
    assertThat(said).noneMatch(Results::getFirst);
    assertThat(all(Results::getEpochs)).extracting(Epoch::getSegment).containsOnly(1);
  }

  @Test
  void aDriveThatWasForgottenGoesOnUnderANameOfItsOwn() {
    send(21, 30);

    assertThat(said).extracting(Results::getDrive).containsOnly("monday (from packet 21)");
    assertThat(all(Results::getFindings)).extracting(Finding::getKind).contains("joined");
  }

  @Test
  void aPacketWithNoNumberNeverWipesRows() {
    send(packet(0, 0, 5));

    assertThat(said.get(0).getFirst()).isFalse();
  }

  @Test
  void aPacketPastTheRateIsRejectedWholeAndTheNextIsTaken() {
    send(packet(1, 1, 100));
    send(packet(2, 2, 101));
    send(packet(3, 3, 100));

    assertThat(end().getTotals().getSamples()).isEqualTo(200);
    assertThat(all(Results::getRejects))
        .singleElement()
        .extracting(Reject::getKind, Reject::getSource, Reject::getPosition)
        .containsExactly("over-rate", "packets/3", 1002L);
  }

  @Test
  void aRestoredDriveKeepsItsSettings() {
    state.accept(packet(1, 1, 5), () -> new Settings(Map.of("output.detail", "full")), SHARED);
    send(2, 10);

    assertThat(end().getTotals().getDetail()).isEqualTo("full");
  }

  @Test
  void stateFromANewerReleaseIsRefused() {
    SavedState saved = state.save();
    saved.setVersion(DriveState.STATE_VERSION + 1);

    assertThatThrownBy(() -> DriveState.restore(saved)).hasMessageContaining("newer Plumbline");
  }
}
