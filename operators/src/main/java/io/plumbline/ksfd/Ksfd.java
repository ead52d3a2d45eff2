package io.plumbline.ksfd;

import io.plumbline.detect.Sensor;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Forms the residuals twice a second, and says which sensor they point at. */
public final class Ksfd implements Persistent {
  private static final double WARM_UP_S = 20;

  private static final int CELLS_PER_BLOCK = 5;

  /** Past this much silence, the cells in between are not worked through. */
  private static final int LONGEST_BACKLOG = 200;

  private final boolean ground;

  private final Streams streams;
  private final Smoother signals = new Smoother();
  private final Metrics metrics;
  private final RoadResiduals road = new RoadResiduals();
  private final Calibration calibration = new Calibration();
  private final Inquiry inquiry = new Inquiry();
  private final Opinions opinions;

  /** The gyros' rates in each block of the window, the newest first. */
  private double[] ratesRadps = new double[3 * Metric.BLOCKS];

  /** The time of the first IMU sample, from which cells are counted. */
  private double origin = Double.NaN;

  private long nextCell;
  private double opinionTime;
  private int quietBlocks;

  public Ksfd(Settings settings) {
    ground = settings.get(MonitorSettings.KIND) == MonitorSettings.VehicleKind.GROUND;

    streams = new Streams(settings);
    metrics = new Metrics(settings);
    opinions = new Opinions(settings, streams, metrics, inquiry);
  }

  /** Takes the next sample. There is an opinion about twice a second, never two at one time. */
  public @Nullable Opinion add(Sample sample) {
    double time = sample.time();
    if (Double.isNaN(origin)) {
      if (!(sample instanceof ImuSample)) {
        return null;
      }
      origin = time;
    }
    double sinceS = time - origin;
    streams.add(sinceS, sample);
    // Most samples complete no cell.
    return sinceS > (nextCell + 2) * Cells.PERIOD_S ? workThrough(time, sinceS) : null;
  }

  private @Nullable Opinion workThrough(double time, double sinceS) {
    long backlog = (long) (sinceS / Cells.PERIOD_S) - nextCell;
    if (backlog > LONGEST_BACKLOG) {
      nextCell += backlog - Cells.MOST;
      signals.clear();
      metrics.all().forEach(Metric::forget);
    }
    while (time > opinionTime && streams.isComplete(nextCell, sinceS)) {
      streams.fill(nextCell++, signals);
      if (nextCell % CELLS_PER_BLOCK == 0) {
        opinionTime = time;
        return judge(nextCell * Cells.PERIOD_S - Smoother.DELAY_S, sinceS >= WARM_UP_S);
      }
    }
    return null;
  }

  /** The heading source and the radar, of those that have been heard. */
  public List<Sensor> witnesses() {
    return Stream.of(streams.heading.source(), streams.target.source())
        .filter(sensor -> sensor != Sensor.UNKNOWN && sensor != Sensor.LIDAR)
        .toList();
  }

  /** Whether one of the {@link #witnesses} has ever been held against another sensor. */
  public boolean hasJudged(Sensor witness) {
    return opinions.hasJudged(witness);
  }

  private Opinion judge(double blockTime, boolean warm) {
    metrics.all().forEach(metric -> metric.nextBlock(quietBlocks >= Metric.BLOCKS));
    Block block = Scatters.measure(blockTime, signals, streams, metrics);
    TransportResiduals.measure(block, streams, ground, metrics);
    road.measure(block, streams, ground, inquiry, metrics);
    calibration.measure(block, streams, metrics);
    metrics.all().forEach(metric -> metric.settle(warm));
    System.arraycopy(ratesRadps, 0, ratesRadps, 3, ratesRadps.length - 3);
    System.arraycopy(block.rateRadps().toArray(), 0, ratesRadps, 0, 3);

    Signatures tables =
        new Signatures(
            ground,
            streams.heading.tilts(),
            streams.heading.source() == Sensor.MAG,
            road.isByWheel());
    Set<Suspect> candidates = inquire(origin + blockTime, tables);
    quietBlocks = inquiry.isOpen() ? 0 : Math.min(quietBlocks + 1, Metric.BLOCKS);
    if (quietBlocks == Metric.BLOCKS) {
      opinions.noteQuiet(block);
    }
    Opinion opinion = opinions.of(candidates, tables);
    calibration.learn(block, streams, ground, inquiry.named(), metrics);
    return opinion;
  }

  private Set<Suspect> inquire(double time, Signatures tables) {
    List<Metric> evidence = inquiry.evidence(metrics.raised(), tables);
    Suspect named = inquiry.named();
    if (evidence.isEmpty() && inquiry.isInDoubt(time, metrics.all())) {
      return EnumSet.of(named);
    }
    if (evidence.isEmpty()) {
      metrics.all().forEach(Metric::standDown);
      if (named != Suspect.NONE) {
        startAfresh(named);
      }
      inquiry.close();
      return Set.of();
    }
    Set<Suspect> candidates =
        named == Suspect.NONE
            ? new Isolation(tables, metrics, evidence, ratesRadps).candidates()
            : EnumSet.of(named);
    inquiry.weigh(time, evidence, candidates);
    return candidates;
  }

  /** A fault has cleared. What it left in the windows and the differentiators must go with it. */
  private void startAfresh(Suspect named) {
    metrics.raised().forEach(Metric::forget);
    if (inquiry.isNoisy()) {
      streams.transport.restart();
    }
    if (named.isInertial()) {
      streams.gravity.doubt();
    }
  }

  @Override
  public void persist(Fields fields) {
    origin = fields.number("origin", origin);
    if (Double.isNaN(origin)) {
      return;
    }
    fields.part("streams", streams);
    fields.part("signals", signals);
    fields.part("metrics", metrics);
    fields.part("road", road);
    fields.part("calibration", calibration);
    fields.part("inquiry", inquiry);
    ratesRadps = fields.numbers("rates", ratesRadps);
    nextCell = fields.count("next-cell", nextCell);
    opinionTime = fields.number("opinion-time", opinionTime);
    fields.part("opinions", opinions);
    quietBlocks = fields.integer("quiet-blocks", quietBlocks);
  }
}
