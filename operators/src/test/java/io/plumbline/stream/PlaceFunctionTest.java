package io.plumbline.stream;

import static io.plumbline.fleet.MemoryTables.traffic;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.fleet.MemoryTables;
import io.plumbline.schema.CellDay;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Place;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroSerializer;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One cell in a live job, on a wall clock that the test moves. */
class PlaceFunctionTest {
  private final MemoryTables tables = new MemoryTables();
  private KeyedOneInputStreamOperatorTestHarness<Long, Pass, CellDay> task;
  private long nowMs;

  @BeforeEach
  void open() throws Exception {
    start(null);
  }

  @AfterEach
  void close() throws Exception {
    task.close();
  }

  private void start(OperatorSubtaskState saved) throws Exception {
    task =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new KeyedProcessOperator<>(new PlaceFunction(tables)), Pass::getCell, Types.LONG);
    task.setup(new AvroSerializer<>(CellDay.class));
    task.initializeState(saved);
    task.open();
    task.setProcessingTime(nowMs);
  }

  private void arrive(String letters, double start) throws Exception {
    for (Pass pass : traffic(letters, start, 1)) {
      task.processElement(pass, 0);
    }
  }

  private List<String> verdictsAfter(int seconds) throws Exception {
    for (int i = 0; i < seconds; i++) {
      nowMs += 1000;
      task.setProcessingTime(nowMs);
      task.extractOutputValues().forEach(tables::write);
      task.getOutput().clear();
    }
    return tables.places().stream().map(Place::getVerdict).toList();
  }

  @Test
  void aBusyCellRestsOnGoodNewsButReportsAJammerInASecondAndThenHoldsNothing() throws Exception {
    arrive(".".repeat(500), 0);
    verdictsAfter(1);
    arrive(".", 500);
    verdictsAfter(1);
    arrive(".", 3600);
    assertThat(verdictsAfter(5)).containsExactly("healthy");

    arrive("xxxxx", 3610);
    assertThat(verdictsAfter(1)).containsExactly("healthy", "new");

    assertThat(verdictsAfter(120)).containsExactly("healthy", "new");
    assertThat(task.numKeyedStateEntries()).isZero();
    assertThat(task.numProcessingTimeTimers() + task.numEventTimeTimers()).isZero();
  }

  @Test
  void passesThatWereNotYetWrittenSurviveARestore() throws Exception {
    arrive("xx", 0);
    OperatorSubtaskState saved = task.snapshot(1, 0);
    task.close();
    start(saved);
    arrive("..x", 10);

    verdictsAfter(1);
    assertThat(tables.inCell(MemoryTables.CELL, 0)).hasSize(5);
  }
}
