package io.plumbline.packet;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketsTest {
  private static Row fix(long line) {
    double[] values = {1.7e9 + (double) line, 35, 139, 40, 0, 1e308, NaN, NaN, NaN, NaN, NaN, 4};
    return new Row(StreamKind.GNSS, values, "gnss.csv", line);
  }

  private static Packet packet(String vehicle, String drive, Row... rows) {
    Packet packet =
        Packet.newBuilder()
            .setVehicle(vehicle)
            .setDrive(drive)
            .setSource("gnss.csv")
            .setStream("")
            .setColumns(Map.of())
            .build();
    Packets.fill(packet, StreamKind.GNSS, List.of(rows));
    return packet;
  }

  @Test
  void rowsSurviveTheWireAndEmptyColumnsAreLeftOut() throws IOException {
    Packet received = Packet.fromByteBuffer(packet("van", "monday", fix(2), fix(5)).toByteBuffer());

    List<Row> rows = Packets.rows(received);

    assertThat(rows).extracting(Row::position).containsExactly(2L, 5L);
    assertThat(rows).extracting(Row::values).containsExactly(fix(2).values(), fix(5).values());
    assertThat(received.getColumns()).containsKey("sd_east").doesNotContainKey("sd_up");
    Fix fix = (Fix) StreamKind.GNSS.sample(0, rows.get(0));
    assertThat(fix.type()).isEqualTo(FixType.RTK_FLOAT);
    assertThat(fix.satellites()).isEqualTo(-1);
  }

  @Test
  void zeroAndHugeAccuraciesAreLeftToTheMonitor() {
    assertThat(Validation.passes(fix(2))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1.7e12, time is 1700000000000",
    "1, 91, lat is 91",
    "1, NaN, lat is NaN",
    "2, -181, lon is -181",
    "3, 1e30, height is 1.0E30",
    "4, -2, sd_east is -2",
    "7, Infinity, v_east is Infinity"
  })
  void anImpossibleValueCostsItsRowAlone(int column, double value, String reason) {
    Row bad = fix(3);
    bad.values()[column] = value;

    Packet valid = Validation.apply(packet("van", "monday", fix(2), bad, fix(4)));

    assertThat(Packets.rows(valid)).extracting(Row::position).containsExactly(2L, 4L);
    assertThat(valid.getRejects()).extracting(Reject::getPosition).containsExactly(3L);
    assertThat(valid.getRejects().get(0).getReason()).startsWith(reason);
  }

  @Test
  void namesThatJoinToTheSameTextAreDifferentDrives() {
    assertThat(Packets.driveKey(packet("van1", "1")))
        .isNotEqualTo(Packets.driveKey(packet("van", "11")));
  }
}
