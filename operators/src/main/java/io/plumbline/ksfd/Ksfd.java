package io.plumbline.ksfd;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.geo.Axes;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Forms the residuals twice a second, and says which sensor they point at. */
public final class Ksfd implements Persistent {
  private static final double WARM_UP_S = 20;
  private static final int PROOF_BLOCKS = 10;
  private static final int CELLS_PER_BLOCK = 5;

  /** Past this much silence, the cells in between are not worked through. */
  private static final int LONGEST_BACKLOG = 200;

  private static final Sensor[] ACCELEROMETERS = {Sensor.ACCEL_X, Sensor.ACCEL_Y, Sensor.ACCEL_Z};
  private static final Sensor[] GYROS = {Sensor.GYRO_X, Sensor.GYRO_Y, Sensor.GYRO_Z};

  private final boolean ground;
  private final Axes axes;
  private final Streams streams;
  private final Smoother signals = new Smoother();
  private final Metrics metrics;
  private final RoadResiduals road = new RoadResiduals();
  private final Calibration calibration = new Calibration();
  private final Inquiry inquiry = new Inquiry();

  /** The gyros' rates in each block of the window, the newest first. */
  private double[] ratesRadps = new double[3 * Metric.BLOCKS];

  /** The time of the first IMU sample, from which cells are counted. */
  private double origin = Double.NaN;

  private long nextCell;
  private double opinionTime;
  private int quietBlocks;
  private int agreedBlocks;
  private boolean headingJudged;
  private boolean radarJudged;

  public Ksfd(Settings settings) {
    ground = settings.get(MonitorSettings.KIND) == MonitorSettings.VehicleKind.GROUND;
    axes = settings.get(MonitorSettings.IMU_AXES);
    streams = new Streams(settings);
    metrics = new Metrics(settings);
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
    return witness == Sensor.RADAR ? radarJudged : headingJudged;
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
    if (quietBlocks == Metric.BLOCKS
        && agreedBlocks < PROOF_BLOCKS
        && metrics.all().stream().anyMatch(m -> confirms(m, block))) {
      agreedBlocks++;
    }
    Opinion opinion = opinion(candidates, tables);
    calibration.learn(block, streams, ground, inquiry.named(), metrics);
    return opinion;
  }

  private static boolean confirms(Metric metric, Block block) {
    double feltMps2 = Math.abs(block.accelerationMps2().get(metric.axis));
    return metric.relation.isAcceleration()
        && metric.isWarm()
        && feltMps2 > 0.5
        && Math.abs(metric.residual(0)) < 0.3 * feltMps2;
  }

  private Set<Suspect> inquire(double time, Signatures tables) {
    List<Metric> evidence =
        inquiry.evidence(metrics.all().stream().filter(Metric::isRaised).toList(), tables);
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
    metrics.all().stream().filter(Metric::isRaised).forEach(Metric::forget);
    if (inquiry.isNoisy()) {
      streams.transport.restart();
    }
    if (named.isGyro() || named.isAccelerometer()) {
      streams.gravity.doubt();
    }
  }

  private Opinion opinion(Set<Suspect> candidates, Signatures tables) {
    boolean named = inquiry.named() != Suspect.NONE;
    Sensor blamed =
        candidates.isEmpty() ? Sensor.IMU : named ? sensor(inquiry.named()) : Sensor.UNKNOWN;
    List<Outcome> outcomes = new ArrayList<>();
    double worst = Double.NaN;
    boolean witnessed = false;
    boolean disputed = false;
    for (Metric metric : metrics.all()) {
      if (metric.relation.alarms()) {
        boolean judged = metric.isJudged() || metric.isRaised();
        Outcome outcome =
            new Outcome(
                Detector.KSFD,
                metric.isRaised() ? blamed : Sensor.IMU,
                name(metric),
                judged ? metric.value() : Double.NaN,
                judged ? metric.cutoff() : Double.NaN);
        outcomes.add(outcome);
        double share = outcome.statistic() / outcome.threshold();
        worst = judged && !(worst > share) ? share : worst;
        Set<Suspect> column = tables.column(metric.relation, metric.axis);
        // A sensor's word on itself is no check of it.
        if (judged && column.size() > 1) {
          witnessed = true;
          headingJudged |= column.contains(Suspect.HEADING);
          radarJudged |= column.contains(Suspect.TARGET) && streams.target.source() == Sensor.RADAR;
        }
        disputed |= metric.isWarm() && metric.isLoud(0) && column.stream().anyMatch(Ksfd::isImu);
      }
    }
    return new Opinion(
        new Outcome(
            Detector.KSFD, blamed, "", (witnessed && !named) || worst > 1 ? worst : Double.NaN, 1),
        outcomes,
        candidates.stream().map(this::sensor).sorted().toList(),
        named,
        inquiry.isNoisy(),
        inquiry.onset(),
        inquiry.lastLoudTime(),
        inquiry.openS(),
        inquiry.loudS(),
        agreedBlocks == PROOF_BLOCKS
            || streams.target.source() == Sensor.RADAR
            || streams.heading.source() == Sensor.ATTITUDE,
        disputed && (candidates.isEmpty() || candidates.stream().anyMatch(Ksfd::isImu)));
  }

  private static boolean isImu(Suspect suspect) {
    return suspect.isGyro() || suspect.isAccelerometer();
  }

  /** A sensor's noise is named by the IMU's own axis, as its incident is. */
  private String name(Metric metric) {
    return switch (metric.relation) {
      case FORCE_NOISE -> "noise-" + sensor(Suspect.accelerometer(metric.axis)).label();
      case RATE_NOISE -> "noise-" + sensor(Suspect.gyro(metric.axis)).label();
      default -> metric.name();
    };
  }

  private Sensor sensor(Suspect suspect) {
    return switch (suspect) {
      case ACCEL_X -> ACCELEROMETERS[ownAxis(Vec3.UNIT_X)];
      case ACCEL_Y -> ACCELEROMETERS[ownAxis(Vec3.UNIT_Y)];
      case ACCEL_Z -> ACCELEROMETERS[ownAxis(Vec3.UNIT_Z)];
      case GYRO_X -> GYROS[ownAxis(Vec3.UNIT_X)];
      case GYRO_Y -> GYROS[ownAxis(Vec3.UNIT_Y)];
      case GYRO_Z -> GYROS[ownAxis(Vec3.UNIT_Z)];
      case HEADING -> streams.heading.source();
      case TARGET -> streams.target.source();
      case GNSS -> Sensor.GNSS;
      case WHEEL -> Sensor.SPEED;
      case NONE -> Sensor.UNKNOWN;
    };
  }

  private int ownAxis(Vec3 vehicleAxis) {
    Vec3 own = axes.toSensor(vehicleAxis);
    return own.x() != 0 ? 0 : own.y() != 0 ? 1 : 2;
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
    agreedBlocks = fields.integer("agreed-blocks", agreedBlocks);
    headingJudged = fields.flag("heading-judged", headingJudged);
    radarJudged = fields.flag("radar-judged", radarJudged);
    quietBlocks = fields.integer("quiet-blocks", quietBlocks);
  }
}
