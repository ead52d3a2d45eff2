package io.plumbline.monitor;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.match.Scene;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.LandmarkAid;
import io.plumbline.navigation.Smoother;
import io.plumbline.navigation.States;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.schema.Sighting;
import io.plumbline.schema.View;
import io.plumbline.schema.ViewPose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Places scans and their poles on the Earth from smoothed poses, for a map builder. */
final class Views {
  /** Without fixes, a scan counts if its smoothed pose is at most this much vaguer than with. */
  private static final double BRIDGED_SD_M = 0.5;

  // A scan waits in the smoother as its time, the track's error, a flag, and then its poles.
  private static final int HEAD = 3;
  private static final int POLE = 5;

  private Views() {}

  /** Lets a scan wait for its smoothed pose. It is {@code bridged} if the fixes are silent. */
  static void offer(PoleScan scan, boolean bridged, Estimator estimator) {
    double[] note = new double[HEAD + POLE * scan.poles().size()];
    note[0] = scan.time();
    note[1] = estimator.levels.anchorSdM();
    note[2] = bridged ? 1 : 0;
    int at = HEAD;
    for (Pole pole : scan.poles()) {
      System.arraycopy(pole.positionM().toArray(), 0, note, at, 3);
      note[at + 3] = pole.sdM();
      note[at + 4] = pole.afterS();
      at += POLE;
    }
    Filter filter = estimator.navigator.filter();
    filter.smoother().mark(filter, note);
  }

  /** Passes on the views that have waited long enough, or at the end of a segment all of them. */
  static void release(boolean ending, Estimator estimator, Report report) {
    Rows rows = report.rows();
    if (Double.isNaN(rows.viewLagS())) {
      return;
    }
    Filter filter = estimator.navigator.filter();
    for (Smoother.Pose pose : filter.smoother().release(filter, ending ? 0 : rows.viewLagS())) {
      double anchorSdM = pose.note()[1];
      if (pose.note()[2] == 0) {
        rows.view(view(pose, anchorSdM, report.segment()));
      } else if (pose.horizontalSdM() <= anchorSdM + BRIDGED_SD_M) {
        rows.view(view(pose, Math.max(anchorSdM, pose.horizontalSdM()), report.segment()));
      }
    }
  }

  /** {@code trackSdM} is the error of the track itself, which all the poles share. */
  private static View view(Smoother.Pose pose, double trackSdM, int segment) {
    PoleScan scan = scan(pose.note());
    Scene scene = Scene.of(scan, pose.state(), LandmarkMap.NONE, 0);
    List<Sighting> sightings = new ArrayList<>();
    for (Scene.Sight sight : scene.sights()) {
      Geodetic at = pose.state().toGeodetic(scene.originEnuM().plus(sight.atM()));
      double variance = sight.varianceM2() + pose.headingRad2() * sight.atM().dot(sight.atM());
      sightings.add(new Sighting(at.latDeg(), at.lonDeg(), Math.sqrt(variance)));
    }
    Geodetic place = scene.place();
    LandmarkAid.Carrier carrier = LandmarkAid.carrier(pose.state(), scan.time());
    Rotation q = carrier.ecefFromVehicle();
    ViewPose full =
        new ViewPose(
            place.heightM(),
            List.of(q.w(), q.x(), q.y(), q.z()),
            list(carrier.velocityMps()),
            list(carrier.rateRadps()),
            pose.state().get(States.SCAN_CLOCK));
    return new View(
        segment, scan.time(), place.latDeg(), place.lonDeg(), trackSdM, sightings, full);
  }

  private static PoleScan scan(double[] note) {
    List<Pole> poles = new ArrayList<>();
    for (int at = HEAD; at < note.length; at += POLE) {
      poles.add(new Pole(Vec3.of(note, at), note[at + 3], note[at + 4]));
    }
    return new PoleScan(note[0], poles, 0, 0);
  }

  private static List<Double> list(Vec3 vector) {
    return Arrays.stream(vector.toArray()).boxed().toList();
  }
}
