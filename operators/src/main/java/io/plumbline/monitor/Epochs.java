package io.plumbline.monitor;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.integrity.ProtectionLevels;
import io.plumbline.navigation.NavState;
import io.plumbline.navigation.Navigator;
import io.plumbline.navigation.States;
import io.plumbline.schema.Epoch;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/** Writes the epochs, and remembers the last one. */
final class Epochs implements Persistent {
  private double lastTime = Double.NaN;
  private Geodetic lastPlace = AlarmRun.NOWHERE;

  double lastTime() {
    return lastTime;
  }

  Geodetic lastPlace() {
    return lastPlace;
  }

  void write(
      Estimator estimator,
      Trust trust,
      FixIntake.Result fix,
      ProtectionLevels.Bounds bounds,
      Report report) {
    double time = report.time();
    Epoch epoch = new Epoch();
    epoch.setSegment(report.segment());
    epoch.setTime(time);
    epoch.setState(trust.label());
    epoch.setHpl(Report.known(bounds.horizontalM()));
    epoch.setVpl(Report.known(bounds.verticalM()));
    epoch.setGnssFault(fix.fault());
    epoch.setDetectableFault(Report.known(fix.detectableM()));
    Navigator navigator = estimator.navigator;
    if (navigator.isStarted()) {
      NavState s = navigator.filter().state();
      lastPlace =
          s.toGeodetic(navigator.fixAid().antennaEnuM(s, time).plus(estimator.offsetEnuM()));
      epoch.setLat(lastPlace.latDeg());
      epoch.setLon(lastPlace.lonDeg());
      epoch.setHeight(lastPlace.heightM());
      epoch.setSpeed(navigator.speedMps());
      Vec3 velocity = s.vector(States.VELOCITY);
      if (s.isInertial()) {
        epoch.setHeading(s.headingRad());
      } else if (navigator.isGround() && navigator.isMoving()) {
        epoch.setHeading(Math.atan2(velocity.y(), velocity.x()));
      }
    }
    lastTime = time;
    report.rows().epoch(epoch);
  }

  /** Writes an epoch of another filter's making. */
  void write(Epoch epoch, @Nullable Geodetic place, Report report) {
    epoch.setSegment(report.segment());
    epoch.setTime(report.time());
    if (place != null) {
      lastPlace = place;
      epoch.setLat(place.latDeg());
      epoch.setLon(place.lonDeg());
      epoch.setHeight(place.heightM());
    }
    lastTime = report.time();
    report.rows().epoch(epoch);
  }

  @Override
  public void persist(Fields fields) {
    lastTime = fields.number("last-time", lastTime);
    lastPlace = fields.point("last-place", lastPlace);
  }
}
