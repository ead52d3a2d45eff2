package io.plumbline.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.drive.Blank;
import io.plumbline.drive.LiveLimits;
import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Origin;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Results;
import io.plumbline.settings.Layers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroSerializer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The monitor's operator on a wall clock that the test moves. */
class MonitorFunctionTest {
  private static final LiveLimits LIMITS = new LiveLimits(30, 3600, 2000);
  private static final double START = 1_700_000_000;

  private KeyedOneInputStreamOperatorTestHarness<String, Packet, Results> task;

  @BeforeEach
  void open() throws Exception {
    task =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new KeyedProcessOperator<>(
                new MonitorFunction(Layers.NONE, MapUse.Unmapped.MONITOR, LIMITS)),
            Packets::driveKey,
            Types.STRING);
    task.setup(new AvroSerializer<>(Results.class));
    task.open();
    task.setProcessingTime(0);
  }

  @AfterEach
  void close() throws Exception {
    task.close();
  }

  private static Packet packet(String vehicle, String drive, int second) {
    Packet packet =
        Packet.newBuilder()
            .setVehicle(vehicle)
            .setDrive(drive)
            .setStream("")
            .setColumns(Map.of())
            .setSequence(second)
            .setOrigin(new Origin("packets/0", (long) second, 1000L))
            .build();
    Row row = new Row(StreamKind.SPEED, new double[] {START + second, 3}, "", second);
    Packets.fill(packet, StreamKind.SPEED, List.of(row));
    return packet;
  }

  private void drive(int fromSecond, int toSecond) throws Exception {
    for (int second = fromSecond; second <= toSecond; second++) {
      task.processElement(packet("van", "monday", second), 0);
      pass(1, 1);
    }
  }

  private void pass(long seconds, long stepS) throws Exception {
    for (long passed = 0; passed < seconds; passed += stepS) {
      task.setProcessingTime(task.getProcessingTime() + 1000 * stepS);
    }
  }

  private List<String> findings() {
    return task.extractOutputValues().stream()
        .flatMap(results -> results.getFindings().stream())
        .map(Finding::getKind)
        .toList();
  }

  private boolean hasEnded() {
    return task.extractOutputValues().stream().anyMatch(each -> each.getTotals().getComplete());
  }

  @Test
  void aVehicleThatIsGoneIsReportedThenEndedThenForgotten() throws Exception {
    drive(1, 100);
    pass(28, 1);
    assertThat(findings()).isEmpty();

    pass(12, 1);
    assertThat(findings()).containsExactly("silent");

    pass(3500, 1);
    assertThat(hasEnded()).isFalse();
    pass(100, 1);
    assertThat(hasEnded()).isTrue();
    assertThat(task.numKeyedStateEntries()).isOne();

    pass(7 * 86_400, 3600);
    assertThat(task.numKeyedStateEntries()).isZero();
    assertThat(task.numProcessingTimeTimers() + task.numEventTimeTimers()).isZero();
  }

  @Test
  void eachSilenceIsReportedOnce() throws Exception {
    drive(1, 20);
    pass(600, 1);
    drive(21, 40);
    pass(600, 1);

    assertThat(findings()).containsExactly("silent", "silent");
    assertThat(hasEnded()).isFalse();
  }

  @Test
  void aDayInWhichTheJobStoodStillIsNotSilence() throws Exception {
    drive(1, 20);
    pass(86_400, 86_400);
    drive(21, 40);

    assertThat(findings()).isEmpty();
    assertThat(hasEnded()).isFalse();
  }

  @Test
  void theMetricsCountVehiclesLagAndLateRows() {
    Map<String, Metric> named = new HashMap<>();
    MonitorMetrics metrics =
        new MonitorMetrics(
            new UnregisteredMetricsGroup() {
              @Override
              public MetricGroup addGroup(String name) {
                return this;
              }

              @Override
              public Counter counter(String name) {
                return (Counter) named.computeIfAbsent(name, super::counter);
              }

              @Override
              public <T, G extends Gauge<T>> G gauge(String name, G gauge) {
                named.put(name, gauge);
                return gauge;
              }
            });
    Results results = Blank.results("van", "monday");
    results.getRejects().add(new Reject("", 1L, "late", "", ""));
    results.getRejects().add(new Reject("", 2L, "duplicate", "", ""));

    metrics.heard("1", packet("van", "monday", 1), 1000);
    metrics.heard("2", packet("van", "tuesday", 1), 1000);
    metrics.heard("3", packet("bus", "monday", 1), 1000);
    metrics.heard("4", packet("cab", "monday", 1), 1250);
    metrics.gone("3");
    metrics.count(results);

    assertThat(((Gauge<?>) named.get("liveVehicles")).getValue()).isEqualTo(2L);
    assertThat(((Gauge<?>) named.get("lagMs")).getValue()).isEqualTo(250L);
    assertThat(((Counter) named.get("late")).getCount()).isOne();
    assertThat(((Counter) named.get("rejected")).getCount()).isEqualTo(2);
  }
}
