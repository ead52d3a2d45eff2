package io.plumbline.stream;

import io.plumbline.drive.Blank;
import io.plumbline.drive.DriveState;
import io.plumbline.drive.LiveLimits;
import io.plumbline.drive.Vigil;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Results;
import io.plumbline.settings.Layers;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Holds each drive as keyed state. A recording's goes with its last packet. A live drive may never
 * send one, so a wall-clock timer reports its silence, ends it and at last forgets it.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open first.
public final class MonitorFunction extends KeyedProcessFunction<String, Packet, Results> {
  private static final long serialVersionUID = 1L;

  /** The only watermark there is: the input has ended, or the job is being drained. */
  private static final long END_OF_INPUT = Long.MAX_VALUE;

  private final Layers layers;
  private final MapUse maps;
  private final @Nullable LiveLimits live;
  private transient DriveState.Shared shared;
  private transient ValueState<DriveState> state;
  private transient MonitorMetrics metrics;

  /** For recordings. */
  public MonitorFunction(Layers layers, MapUse maps) {
    this(layers, maps, null);
  }

  public MonitorFunction(Layers layers, MapUse maps, @Nullable LiveLimits live) {
    this.layers = layers;
    this.maps = maps;
    this.live = live;
  }

  @Override
  public void open(OpenContext context) {
    int maxRateHz = live == null ? Integer.MAX_VALUE - 1 : live.maxRateHz();
    shared = new DriveState.Shared(maps.open(), maps.wantsViews(), maxRateHz);
    state =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("drive", new DriveStateSerializer()));
    // Avro's generated code writes these rows several times as fast as its reflection does.
    new Results().getSpecificData().setCustomCoders(true);
    metrics = new MonitorMetrics(getRuntimeContext().getMetricGroup());
  }

  @Override
  public void processElement(Packet packet, Context context, Collector<Results> out)
      throws IOException {
    if (packet.getDrive().isEmpty()) {
      Results strays = Blank.results(packet.getVehicle(), "");
      strays.getRejects().addAll(packet.getRejects());
      emit(strays, out);
      return;
    }
    DriveState drive = state.value();
    drive = drive == null ? new DriveState() : drive;
    Results results =
        drive.accept(
            packet, () -> layers.around(packet.getVehicle(), packet.getSettings()), shared);
    if (results == null) {
      metrics.redelivered();
      return;
    }
    TimerService timers = context.timerService();
    metrics.heard(context.getCurrentKey(), packet, timers.currentProcessingTime());
    if (live != null && (drive.vigil().hear() || !drive.isRunning())) {
      setTimers(drive, live, timers);
    }
    if (!drive.isRunning()) {
      metrics.gone(context.getCurrentKey());
    }
    if (live == null && !drive.isRunning()) {
      state.clear();
    } else {
      state.update(drive);
    }
    // Most live packets are too short to give a row, and their totals can wait for one that does.
    if (live == null || !Blank.is(results)) {
      emit(results, out);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Results> out)
      throws IOException {
    DriveState drive = state.value();
    if (drive == null || live == null) {
      return;
    }
    if (!drive.isRunning()) {
      state.clear();
      return;
    }
    Vigil vigil = drive.vigil();
    boolean inputEnded = context.timeDomain() == TimeDomain.EVENT_TIME;
    if (!inputEnded && vigil.tick(live)) {
      emit(drive.fallSilent(live.silenceS(), shared), out);
      metrics.gone(context.getCurrentKey());
    }
    if (inputEnded || vigil.quietS() >= live.endS()) {
      emit(drive.end(shared), out);
      metrics.gone(context.getCurrentKey());
    }
    setTimers(drive, live, context.timerService());
    state.update(drive);
  }

  private static void setTimers(DriveState drive, LiveLimits limits, TimerService timers) {
    Vigil vigil = drive.vigil();
    long nowMs = timers.currentProcessingTime();
    timers.deleteProcessingTimeTimer(vigil.timerMs());
    if (drive.isRunning()) {
      timers.registerProcessingTimeTimer(vigil.planTick(nowMs, limits));
      timers.registerEventTimeTimer(END_OF_INPUT);
    } else {
      timers.registerProcessingTimeTimer(vigil.planLastTick(nowMs));
      timers.deleteEventTimeTimer(END_OF_INPUT);
    }
  }

  private void emit(Results results, Collector<Results> out) {
    metrics.count(results);
    out.collect(results);
  }
}
