package io.plumbline.sink;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ScheduledFuture;
import org.apache.flink.api.common.operators.ProcessingTimeService;

/** Flink's processing time, moved on by the test. */
final class ManualClock implements ProcessingTimeService {
  private final TreeMap<Long, ProcessingTimeCallback> timers = new TreeMap<>();
  private long nowMs;

  void advance(long ms) throws Exception {
    nowMs += ms;
    while (!timers.isEmpty() && timers.firstKey() <= nowMs) {
      Map.Entry<Long, ProcessingTimeCallback> timer = timers.pollFirstEntry();
      timer.getValue().onProcessingTime(timer.getKey());
    }
  }

  @Override
  public long getCurrentProcessingTime() {
    return nowMs;
  }

  @Override
  public ScheduledFuture<?> registerTimer(long time, ProcessingTimeCallback callback) {
    timers.put(time, callback);
    return null;
  }
}
