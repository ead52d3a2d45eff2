package io.plumbline.monitor;

import io.plumbline.detect.BaselineJudge;
import io.plumbline.detect.FixJudge;
import io.plumbline.detect.Judgement;
import io.plumbline.detect.LandmarkJudge;
import io.plumbline.detect.VelocityJudge;
import io.plumbline.detect.WheelJudge;
import io.plumbline.geo.Vec3;
import io.plumbline.integrity.ProtectionLevels;
import io.plumbline.navigation.Acquisition;
import io.plumbline.navigation.Navigator;
import io.plumbline.odometry.ScanJudge;
import io.plumbline.sample.Fix;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/** The filter and the judges that feed it: all that must start again if its numbers go bad. */
final class Estimator implements Persistent {
  final Navigator navigator;
  final FixJudge fixes;
  final VelocityJudge velocities;
  final WheelJudge wheels;
  final LandmarkJudge landmarks;
  final ProtectionLevels levels;
  private final @Nullable BaselineJudge baseline;
  private final Acquisition acquisition = new Acquisition();
  private final Settings settings;
  private @Nullable ScanJudge scans;

  Estimator(Settings settings) {
    this.settings = settings;
    navigator = new Navigator(settings);
    velocities = new VelocityJudge(navigator.filter(), settings);
    wheels = new WheelJudge(navigator.filter(), settings);
    landmarks = new LandmarkJudge(navigator, settings);
    fixes = new FixJudge(navigator, wheels, landmarks, settings);
    levels = new ProtectionLevels(settings);
    boolean own = settings.get(MonitorSettings.FILTER_METHOD) == MonitorSettings.Method.PLUMBLINE;
    baseline = own ? null : new BaselineJudge(navigator, landmarks, settings);
  }

  /** Offers a fix to start the track from, and says whether there now is a track. */
  boolean acquire(Fix fix) {
    Acquisition.Start start = navigator.isStarted() ? null : acquisition.add(fix);
    if (start != null) {
      navigator.start(fix.time(), start);
      fixes.seed(fix, start.scatterM());
    }
    return navigator.isStarted();
  }

  Judgement judge(Fix fix) {
    Judgement judgement = baseline == null ? fixes.judge(fix) : baseline.judge(fix);
    levels.fix(fix.time(), judgement);
    return judgement;
  }

  ProtectionLevels.Bounds bounds(double time) {
    return navigator.isStarted()
        ? levels.bounds(
            navigator.fixAid().uncertainty(navigator.filter(), time),
            offsetEnuM().norm() > fixes.departureM().norm() ? offsetEnuM() : fixes.departureM())
        : ProtectionLevels.Bounds.NONE;
  }

  /** Made with the first cloud, so that other drives carry none. */
  ScanJudge scans() {
    if (scans == null) {
      scans = new ScanJudge(navigator, fixes.scans(), settings);
    }
    return scans;
  }

  /** From the filter's position to the one that is reported; zero but for a published baseline. */
  Vec3 offsetEnuM() {
    return scans == null ? Vec3.ZERO : scans.offsetEnuM();
  }

  boolean isInertial() {
    return navigator.filter().state().isInertial();
  }

  /**
   * The IMU has been wrong since a time: drops the attitude, and what it held against the fixes.
   */
  void discardAttitude(double since) {
    if (isInertial()) {
      fixes.acquit(since);
      navigator.realign();
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("acquisition", acquisition);
    fields.part("navigator", navigator);
    fields.part("fixes", fixes);
    fields.part("velocities", velocities);
    fields.part("wheels", wheels);
    fields.part("landmarks", landmarks);
    fields.part("levels", levels);
    scans = fields.optional("scans", scans, this::scans);
    if (baseline != null) {
      fields.part("baseline", baseline);
    }
  }
}
