package io.plumbline.stream;

import io.plumbline.drive.DriveMonitor;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Results;
import io.plumbline.settings.Layers;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** Holds each drive's monitor as keyed state, from its first packet to its last. */
public final class MonitorFunction extends KeyedProcessFunction<String, Packet, Results> {
  private static final long serialVersionUID = 1L;

  private final Layers layers;
  private final MapUse maps;
  private transient LandmarkMap map = LandmarkMap.NONE;

  @SuppressWarnings("NullAway.Init") // Flink calls open first.
  private transient ValueState<DriveMonitor> state;

  public MonitorFunction(Layers layers, MapUse maps) {
    this.layers = layers;
    this.maps = maps;
  }

  @Override
  public void open(OpenContext context) {
    map = maps.open();
    state =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("drive", new DriveMonitorSerializer()));
  }

  @Override
  public void processElement(Packet packet, Context context, Collector<Results> out)
      throws IOException {
    DriveMonitor monitor = state.value();
    if (monitor == null) {
      monitor = new DriveMonitor(layers.around(packet.getSettings()));
    }
    Results results = monitor.accept(packet, map, maps.wantsViews());
    if (results.getTotals().getComplete()) {
      state.clear();
    } else {
      state.update(monitor);
    }
    out.collect(results);
  }
}
