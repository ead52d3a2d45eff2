package io.plumbline.stream;

import io.plumbline.drive.Blank;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Results;
import java.lang.System.Logger.Level;
import java.util.Locale;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.Collector;

/**
 * Reports when no vehicle at all is heard, and when one is again. It is an operator and not a keyed
 * function, because its timer must run though no record has ever come.
 */
public final class FleetWatch extends AbstractStreamOperator<Results>
    implements OneInputStreamOperator<Boolean, Results> {
  private static final long serialVersionUID = 1L;
  private static final long TICK_MS = 250;

  private final double silenceS;
  private transient long heardMs;
  private transient boolean silent;

  /** Counts ticks, so that a stall of the job itself is not taken for silence. */
  private transient volatile long quietMs;

  public FleetWatch(double silenceS) {
    this.silenceS = silenceS;
  }

  @Override
  public void open() throws Exception {
    super.open();
    getMetricGroup().addGroup("plumbline").gauge("fleetQuietMs", (Gauge<Long>) () -> quietMs);
    heardMs = nowMs();
    planTick();
  }

  @Override
  public void processElement(StreamRecord<Boolean> pulse) {
    long nowMs = nowMs();
    if (silent) {
      double lengthS = (nowMs - heardMs) / 1000.0;
      report(nowMs, "fleet-heard", lengthS, "A vehicle was heard again after " + words(lengthS));
    }
    silent = false;
    heardMs = nowMs;
    quietMs = 0;
  }

  private void tick() {
    long countedMs = quietMs + TICK_MS;
    quietMs = countedMs;
    if (!silent && countedMs >= 1000 * silenceS) {
      silent = true;
      String advice = " If the fleet is not parked, check the gateways, the broker and the topic.";
      report(
          heardMs,
          "fleet-silent",
          silenceS,
          "No vehicle was heard for " + words(silenceS) + advice);
    }
    planTick();
  }

  private void planTick() {
    var unused = getProcessingTimeService().registerTimer(nowMs() + TICK_MS, time -> tick());
  }

  private long nowMs() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }

  private void report(long timeMs, String kind, double lengthS, String message) {
    System.getLogger(FleetWatch.class.getName()).log(Level.WARNING, message);
    Results results = Blank.results("", "");
    results.getFindings().add(new Finding(0, timeMs / 1000.0, kind, "", lengthS, message));
    output.collect(new StreamRecord<>(results));
  }

  private static String words(double seconds) {
    return String.format(Locale.ROOT, "%.0f s.", seconds);
  }

  /** Turns a task's packets into a few signs of life a second. */
  public static final class Pulse extends ProcessFunction<Packet, Boolean> {
    private static final long serialVersionUID = 1L;

    private transient long lastMs;

    @Override
    public void processElement(Packet packet, Context context, Collector<Boolean> out) {
      long nowMs = context.timerService().currentProcessingTime();
      if (!packet.getDrive().isEmpty() && Math.abs(nowMs - lastMs) >= TICK_MS) {
        lastMs = nowMs;
        out.collect(true);
      }
    }
  }
}
