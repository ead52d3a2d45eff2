package io.plumbline.monitor;

import io.plumbline.navigation.Navigator;
import io.plumbline.navigation.States;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** What the intakes of one segment share. */
final class Segment implements Persistent {
  final Settings settings;
  final Episode.Numbers numbers = new Episode.Numbers();
  final Retimer retimer = new Retimer();
  final Silences silences = new Silences(numbers);
  final Diagnosis diagnosis = new Diagnosis(numbers);
  final Coverages coverages = new Coverages();
  final Epochs epochs = new Epochs();
  private Estimator estimator;

  Segment(Settings settings) {
    this.settings = settings;
    estimator = new Estimator(settings);
  }

  /** Ask each time, since one whose numbers have gone bad is replaced. */
  Estimator estimator() {
    return estimator;
  }

  Navigator navigator() {
    return estimator.navigator;
  }

  /** The report's time on the IMU's clock. */
  double imuTime(Report report) {
    return report.time() + retimer.imuLateS();
  }

  /** Brings the estimate up to the report's time. */
  void advance(Report report) {
    navigator().advanceTo(imuTime(report));
  }

  /** A measurement may have taught the filter more of the offset between the clocks. */
  void followClock() {
    retimer.follow(navigator().filter().state().get(States.FIX_CLOCK));
  }

  /** {@code what} is in a map, and holds the track. That ends the doubt left by a reset. */
  void verifyByMap(String what, Report report) {
    if (estimator.fixes.verifyByMap()) {
      report.finding(
          "verified",
          "lidar",
          Double.NaN,
          "Mapped " + what + " hold the track again, so it no longer rests on the last reset.");
    }
  }

  void restartIfUnsound(Report report) {
    if (!navigator().isSound()) {
      estimator = new Estimator(settings);
      diagnosis.noAttitude();
      report.breakdown("", "The estimate");
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("numbers", numbers);
    fields.part("retimer", retimer);
    fields.part("silences", silences);
    fields.part("diagnosis", diagnosis);
    fields.part("coverages", coverages);
    fields.part("epochs", epochs);
    fields.part("estimator", estimator);
  }
}
