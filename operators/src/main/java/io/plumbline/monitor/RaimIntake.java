package io.plumbline.monitor;

import io.plumbline.sample.ImuSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Leads samples to RAIM, of which nothing exists until the first pseudoranges come. */
final class RaimIntake implements Persistent {
  /**
   * What RAIM must know of the rest of the monitor.
   *
   * @param fixes whether there have been any; the epochs are then the other filter's to write
   * @param trouble whether another sensor is under alarm, or silent
   */
  record Surroundings(BooleanSupplier fixes, BooleanSupplier trouble) {
    boolean hasFixes() {
      return fixes.getAsBoolean();
    }

    boolean troubled() {
      return trouble.getAsBoolean();
    }
  }

  private final Settings settings;
  private final Diagnosis diagnosis;
  private final Episode.Numbers numbers;
  private final Epochs epochs;
  private final Surroundings surroundings;
  private @Nullable RangeWatch watch;

  RaimIntake(
      Settings settings,
      Diagnosis diagnosis,
      Episode.Numbers numbers,
      Epochs epochs,
      Surroundings surroundings) {
    this.settings = settings;
    this.diagnosis = diagnosis;
    this.numbers = numbers;
    this.epochs = epochs;
    this.surroundings = surroundings;
  }

  /** Takes any sample, or a step of scan odometry, that holds at the report's time. */
  void take(Sample sample, Report report) {
    if (watch == null) {
      if (!(sample instanceof Pseudoranges)) {
        return;
      }
      watch = newWatch();
    }
    if (sample instanceof Pseudoranges epoch) {
      watch.take(epoch, report);
    } else if (sample instanceof OdometrySample step) {
      watch.raim().odometry(report.time(), step);
    } else if (sample instanceof SpeedSample speed && !diagnosis.wheelFaulty()) {
      watch.raim().wheels(report.time(), speed.speedMps());
    } else if (sample instanceof ImuSample imu
        && !diagnosis.imuExcluded()
        && !diagnosis.imuFrozen()) {
      watch.raim().imu(report.time(), imu);
    }
  }

  boolean isActive() {
    return watch != null;
  }

  /** All samples up to the report's time are in. */
  void coast(Report report) {
    if (watch != null) {
      watch.coast(report);
    }
  }

  void finish(Report report) {
    if (watch == null) {
      Coverages.writeRaim("no pseudoranges", report);
    } else {
      watch.finish(report);
    }
  }

  private RangeWatch newWatch() {
    return new RangeWatch(settings, numbers, epochs, surroundings);
  }

  @Override
  public void persist(Fields fields) {
    watch = fields.optional("watch", watch, this::newWatch);
  }
}
