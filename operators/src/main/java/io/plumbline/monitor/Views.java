package io.plumbline.monitor;

import io.plumbline.geo.Geodetic;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.match.Scene;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.LandmarkAid;
import io.plumbline.sample.PoleScan;
import io.plumbline.schema.Sighting;
import io.plumbline.schema.View;
import java.util.ArrayList;
import java.util.List;

/** Places a scan's poles on the Earth, for a map builder. */
final class Views {
  private Views() {}

  /** {@code trackSdM} is the error of the track itself, which all the poles share. */
  static View of(PoleScan scan, Filter filter, double trackSdM, int segment) {
    Scene scene = Scene.of(scan, filter.state(), LandmarkMap.NONE, 0);
    double bearingRad2 = LandmarkAid.headingVariance(filter);
    List<Sighting> sightings = new ArrayList<>();
    for (Scene.Sight sight : scene.sights()) {
      Geodetic at = filter.state().toGeodetic(scene.originEnuM().plus(sight.atM()));
      double variance = sight.varianceM2() + bearingRad2 * sight.atM().dot(sight.atM());
      sightings.add(new Sighting(at.latDeg(), at.lonDeg(), Math.sqrt(variance)));
    }
    return new View(
        segment, scan.time(), scene.place().latDeg(), scene.place().lonDeg(), trackSdM, sightings);
  }
}
