package io.plumbline.stream;

import io.plumbline.fleet.CellReview;
import io.plumbline.fleet.PassArchive;
import io.plumbline.fleet.Passes;
import io.plumbline.schema.CellDay;
import io.plumbline.schema.HeldPass;
import io.plumbline.schema.Pass;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Holds each cell's latest passes as keyed state, and has the cell judged soon after they come. Its
 * timers are on the wall clock, which no vehicle can set.
 */
public final class PlaceFunction extends KeyedProcessFunction<Long, Pass, CellDay> {
  private static final long serialVersionUID = 1L;

  /** Passes that come within this time are judged together. */
  private static final long GATHER_MS = 1000;

  /** Good news waits this long for each pass that the last judgement read, so busy cells rest. */
  private static final long REST_MS_A_PASS = 50;

  /** The watermark that ends a bounded input. */
  private static final long END_OF_INPUT = Long.MAX_VALUE;

  private final PassArchive archive;

  @SuppressWarnings("NullAway.Init") // Flink calls open first.
  private transient ListState<HeldPass> held;

  @SuppressWarnings("NullAway.Init")
  private transient ValueState<Long> dueMs;

  @SuppressWarnings("NullAway.Init")
  private transient ValueState<Long> restedMs;

  public PlaceFunction(PassArchive archive) {
    this.archive = archive;
  }

  @Override
  public void open(OpenContext context) {
    held =
        getRuntimeContext()
            .getListState(new ListStateDescriptor<>("held", new AvroTypeInfo<>(HeldPass.class)));
    dueMs = getRuntimeContext().getState(new ValueStateDescriptor<>("due", Types.LONG));
    restedMs = getRuntimeContext().getState(new ValueStateDescriptor<>("rested", Types.LONG));
  }

  @Override
  public void processElement(Pass pass, Context context, Collector<CellDay> out) throws Exception {
    held.add(CellReview.hold(pass));
    TimerService timers = context.timerService();
    long wantedMs = timers.currentProcessingTime() + GATHER_MS;
    Long rested = restedMs.value();
    if (rested != null && !Passes.isNews(pass)) {
      wantedMs = Math.max(wantedMs, rested);
    }
    Long due = dueMs.value();
    if (due == null || wantedMs < due) {
      cancel(timers);
      schedule(timers, wantedMs);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<CellDay> out) throws Exception {
    TimerService timers = context.timerService();
    long nowMs = timers.currentProcessingTime();
    CellReview review = CellReview.of(context.getCurrentKey(), held.get(), archive, nowMs);
    review.days().forEach(out::collect);
    cancel(timers);
    if (review.held().isEmpty() || time == END_OF_INPUT) {
      held.clear();
      dueMs.clear();
      restedMs.clear();
    } else {
      held.update(review.held());
      restedMs.update(nowMs + REST_MS_A_PASS * review.passesRead());
      schedule(timers, nowMs + CellReview.SETTLED_MS);
    }
  }

  @Override
  public void close() {
    archive.close();
  }

  private void schedule(TimerService timers, long timeMs) throws Exception {
    dueMs.update(timeMs);
    timers.registerProcessingTimeTimer(timeMs);
    timers.registerEventTimeTimer(END_OF_INPUT);
  }

  private void cancel(TimerService timers) throws Exception {
    Long due = dueMs.value();
    if (due != null) {
      timers.deleteProcessingTimeTimer(due);
      timers.deleteEventTimeTimer(END_OF_INPUT);
    }
  }
}
