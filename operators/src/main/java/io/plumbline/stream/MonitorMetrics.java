package io.plumbline.stream;

import io.plumbline.schema.Check;
import io.plumbline.schema.Origin;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Results;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;

/** One task's metrics. They are not state, and start again from zero with the task. */
final class MonitorMetrics {
  private final Counter redelivered;
  private final Counter rejected;
  private final Counter late;
  private final Counter alarms;

  /** The vehicle of each drive that is neither silent nor ended. Reporters' threads read it. */
  private final Map<String, String> liveDrives = new ConcurrentHashMap<>();

  private volatile long lagMs;

  MonitorMetrics(MetricGroup operator) {
    MetricGroup group = operator.addGroup("plumbline");
    redelivered = group.counter("redelivered");
    rejected = group.counter("rejected");
    late = group.counter("late");
    alarms = group.counter("alarms");
    group.gauge("lagMs", (Gauge<Long>) () -> lagMs);
    group.gauge(
        "liveVehicles", (Gauge<Long>) () -> liveDrives.values().stream().distinct().count());
  }

  void heard(String key, Packet packet, long nowMs) {
    liveDrives.put(key, packet.getVehicle());
    Origin origin = packet.getOrigin();
    if (origin != null && origin.getTimeMs() > 0) {
      lagMs = Math.max(0, nowMs - origin.getTimeMs());
    }
  }

  void gone(String key) {
    liveDrives.remove(key);
  }

  void redelivered() {
    redelivered.inc();
  }

  void count(Results results) {
    for (Reject reject : results.getRejects()) {
      rejected.inc();
      late.inc(reject.getKind().equals("late") ? 1 : 0);
    }
    for (Check check : results.getChecks()) {
      alarms.inc(check.getAlarm() ? 1 : 0);
    }
  }
}
