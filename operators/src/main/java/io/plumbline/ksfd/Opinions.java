package io.plumbline.ksfd;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.geo.Axes;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Puts each block's metrics and inquiry into an {@link Opinion}, in the sensors' own names. */
final class Opinions implements Persistent {
  private static final int PROOF_BLOCKS = 10;
  private static final Sensor[] ACCELEROMETERS = {Sensor.ACCEL_X, Sensor.ACCEL_Y, Sensor.ACCEL_Z};
  private static final Sensor[] GYROS = {Sensor.GYRO_X, Sensor.GYRO_Y, Sensor.GYRO_Z};

  private final Axes axes;
  private final boolean everyMetric;
  private final Streams streams;
  private final Metrics metrics;
  private final Inquiry inquiry;
  private int agreedBlocks;
  private boolean headingJudged;
  private boolean radarJudged;

  Opinions(Settings settings, Streams streams, Metrics metrics, Inquiry inquiry) {
    axes = settings.get(MonitorSettings.IMU_AXES);
    everyMetric = settings.get(JobSettings.DETAIL) == JobSettings.Detail.FULL;
    this.streams = streams;
    this.metrics = metrics;
    this.inquiry = inquiry;
  }

  /** See {@link Ksfd#hasJudged}. */
  boolean hasJudged(Sensor witness) {
    return witness == Sensor.RADAR ? radarJudged : headingJudged;
  }

  /** A block after a whole window with no alarm may bear the IMU out. */
  void noteQuiet(Block block) {
    if (agreedBlocks < PROOF_BLOCKS && metrics.all().stream().anyMatch(m -> confirms(m, block))) {
      agreedBlocks++;
    }
  }

  private static boolean confirms(Metric metric, Block block) {
    double feltMps2 = Math.abs(block.accelerationMps2().get(metric.axis));
    return metric.relation.isAcceleration()
        && metric.isWarm()
        && feltMps2 > 0.5
        && Math.abs(metric.residual(0)) < 0.3 * feltMps2;
  }

  Opinion of(Set<Suspect> candidates, Signatures tables) {
    boolean named = inquiry.named() != Suspect.NONE;
    Sensor blamed =
        candidates.isEmpty() ? Sensor.IMU : named ? sensor(inquiry.named()) : Sensor.UNKNOWN;
    List<Outcome> outcomes = new ArrayList<>();
    double worst = Double.NaN;
    boolean witnessed = false;
    boolean disputed = false;
    for (Metric metric : metrics.all()) {
      if (!metric.relation.alarms()) {
        continue;
      }
      boolean raised = metric.isRaised();
      boolean judged = raised || metric.isJudged();
      double value = judged ? metric.value() : Double.NaN;
      double cutoff = judged ? metric.cutoff() : Double.NaN;
      if (everyMetric || raised) {
        outcomes.add(
            new Outcome(Detector.KSFD, raised ? blamed : Sensor.IMU, name(metric), value, cutoff));
      }
      Set<Suspect> column = tables.column(metric.relation, metric.axis);
      if (judged) {
        worst = worst > value / cutoff ? worst : value / cutoff;
        // A sensor's word on itself is no check of it.
        if (column.size() > 1) {
          witnessed = true;
          noteWitnesses(column);
        }
      }
      disputed |= metric.isWarm() && metric.isLoud(0) && includesImu(column);
    }
    return new Opinion(
        new Outcome(
            Detector.KSFD, blamed, "", (witnessed && !named) || worst > 1 ? worst : Double.NaN, 1),
        outcomes,
        sensors(candidates),
        named,
        inquiry.isNoisy(),
        inquiry.onset(),
        inquiry.lastLoudTime(),
        inquiry.openS(),
        inquiry.loudS(),
        agreedBlocks == PROOF_BLOCKS
            || streams.target.source() == Sensor.RADAR
            || streams.heading.source() == Sensor.ATTITUDE,
        disputed && (candidates.isEmpty() || includesImu(candidates)));
  }

  private void noteWitnesses(Set<Suspect> column) {
    headingJudged |= column.contains(Suspect.HEADING);
    radarJudged |= column.contains(Suspect.TARGET) && streams.target.source() == Sensor.RADAR;
  }

  private static boolean includesImu(Set<Suspect> suspects) {
    return suspects.stream().anyMatch(Suspect::isInertial);
  }

  /** A sensor's noise is named by the IMU's own axis, as its incident is. */
  private String name(Metric metric) {
    boolean ofImu =
        metric.relation == Relation.FORCE_NOISE || metric.relation == Relation.RATE_NOISE;
    return metric.relation.label(ofImu ? ownAxis(metric.axis) : metric.axis);
  }

  private List<Sensor> sensors(Set<Suspect> suspects) {
    return suspects.isEmpty() ? List.of() : suspects.stream().map(this::sensor).sorted().toList();
  }

  private Sensor sensor(Suspect suspect) {
    return switch (suspect) {
      case ACCEL_X -> ACCELEROMETERS[ownAxis(0)];
      case ACCEL_Y -> ACCELEROMETERS[ownAxis(1)];
      case ACCEL_Z -> ACCELEROMETERS[ownAxis(2)];
      case GYRO_X -> GYROS[ownAxis(0)];
      case GYRO_Y -> GYROS[ownAxis(1)];
      case GYRO_Z -> GYROS[ownAxis(2)];
      case HEADING -> streams.heading.source();
      case TARGET -> streams.target.source();
      case GNSS -> Sensor.GNSS;
      case WHEEL -> Sensor.SPEED;
      case NONE -> Sensor.UNKNOWN;
    };
  }

  /** The IMU's axis that lies along one of the vehicle's. */
  private int ownAxis(int vehicleAxis) {
    return axes.x().get(vehicleAxis) != 0 ? 0 : axes.y().get(vehicleAxis) != 0 ? 1 : 2;
  }

  @Override
  public void persist(Fields fields) {
    agreedBlocks = fields.integer("agreed-blocks", agreedBlocks);
    headingJudged = fields.flag("heading-judged", headingJudged);
    radarJudged = fields.flag("radar-judged", radarJudged);
  }
}
