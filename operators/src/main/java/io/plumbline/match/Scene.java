package io.plumbline.match;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Landmark;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.navigation.LandmarkAid;
import io.plumbline.navigation.NavState;
import io.plumbline.navigation.States;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One scan's poles and the landmarks around, both as level vectors from the track. */
public record Scene(
    double time, Vec3 originEnuM, Geodetic place, List<Sight> sights, List<Mark> marks) {
  private static final double SIGHT_RANGE_M = 45;
  private static final int MOST_SIGHTS = 40;
  private static final int MOST_MARKS = 200;

  /** A pole seen at an unknown moment of a 0.1 s sweep is off by this many seconds of travel. */
  private static final double UNKNOWN_MOMENT_SD_S = 0.03;

  /** A map that is vaguer than this was made from a poor track, and is off as a whole. */
  private static final double MOST_OWN_SD_M = 0.15;

  public record Sight(Vec3 atM, double varianceM2) {}

  /**
   * {@code sdM} is the map's figure, and {@code varianceM2} the part not shared with neighbours.
   */
  public record Mark(String id, Vec3 atM, double sdM) {
    public double varianceM2() {
      return Math.pow(Math.min(sdM, MOST_OWN_SD_M), 2);
    }
  }

  /**
   * Both lists are nearest first. The landmarks reach {@code beyondM} further than the scan does.
   */
  public static Scene of(PoleScan scan, NavState s, LandmarkMap map, double beyondM) {
    Vec3 origin = LandmarkAid.originEnuM(s, scan.time());
    Geodetic place = s.toGeodetic(origin);
    List<Sight> sights = new ArrayList<>();
    for (Pole pole : scan.poles()) {
      Vec3 at = LandmarkAid.sightEnuM(s, scan.time(), pole);
      double travelMps = s.vector(States.VELOCITY).norm();
      double smearM = Double.isNaN(pole.afterS()) ? UNKNOWN_MOMENT_SD_S * travelMps : 0;
      if (at.norm() < SIGHT_RANGE_M) {
        sights.add(new Sight(at, pole.sdM() * pole.sdM() + smearM * smearM));
      }
    }
    sights.sort(Comparator.comparingDouble(sight -> sight.atM().norm()));
    List<Mark> marks = new ArrayList<>();
    for (Landmark landmark : map.near(place, SIGHT_RANGE_M + beyondM)) {
      Geodetic point = new Geodetic(landmark.latDeg(), landmark.lonDeg(), place.heightM());
      marks.add(new Mark(landmark.id(), LandmarkAid.offsetEnuM(s, origin, point), landmark.sdM()));
    }
    marks.sort(Comparator.comparingDouble(mark -> mark.atM().norm()));
    return new Scene(
        scan.time(),
        origin,
        place,
        sights.subList(0, Math.min(sights.size(), MOST_SIGHTS)),
        marks.subList(0, Math.min(marks.size(), MOST_MARKS)));
  }
}
