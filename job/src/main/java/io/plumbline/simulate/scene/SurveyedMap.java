package io.plumbline.simulate.scene;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Landmark;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Precision;
import io.plumbline.simulate.scene.Shape.Cylinder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A street's map, as imperfect as a real one: inexact, incomplete and a little out of date. */
public final class SurveyedMap {
  public static final String ID_PREFIX = "sim-";

  private static final double MISSING_SHARE = 0.04;
  private static final double GONE_SHARE = 0.04;

  private final Terrain terrain;
  private final String prefix;
  private final List<Landmark> landmarks = new ArrayList<>();
  private final Map<Cylinder, Landmark> mapped = new HashMap<>();

  public SurveyedMap(Dice dice, Street street) {
    this(dice, street.scene().terrain(), List.of());
    Road road = street.road();
    double stationM = 0;
    for (Cylinder post : street.landmarks()) {
      stationM = road.stationOf(post.footM(), stationM, 60);
      mayMap(dice, post);
      if (dice.chance(GONE_SHARE)) {
        add(dice, road.at(stationM + dice.between(3, 15), dice.sign() * dice.between(7.6, 9.5)));
      }
    }
  }

  /** A map that is inexact and incomplete, but up to date. */
  public SurveyedMap(Dice dice, Terrain terrain, List<Cylinder> posts) {
    this.terrain = terrain;
    prefix = ID_PREFIX + Long.toString(dice.nextSeed() >>> 23, 36) + "-";
    posts.forEach(post -> mayMap(dice, post));
  }

  public List<Landmark> landmarks() {
    return List.copyOf(landmarks);
  }

  /** The map's entry for a solid, if it has one. */
  public @Nullable Landmark entry(Cylinder post) {
    return mapped.get(post);
  }

  /**
   * Leaves an entry where its landmark stood before it was moved, and returns by how many metres.
   */
  public double outdate(Landmark entry, Dice dice) {
    double sizeM = Precision.round(dice.between(0.8, 1.5), 1);
    double yawRad = dice.between(0, 2 * Math.PI);
    Vec3 movedEnuM = new Vec3(Math.cos(yawRad), Math.sin(yawRad), 0).times(sizeM);
    Geodetic was = new Geodetic(entry.latDeg(), entry.lonDeg(), 0).moved(movedEnuM.times(-1));
    landmarks.set(landmarks.indexOf(entry), landmark(entry.id(), was, entry.sdM()));
    return sizeM;
  }

  private void mayMap(Dice dice, Cylinder post) {
    if (!dice.chance(MISSING_SHARE)) {
      mapped.put(post, add(dice, post.footM()));
    }
  }

  private Landmark add(Dice dice, Vec3 footM) {
    double sdM = Precision.round(dice.between(0.05, 0.1), 3);
    Geodetic at = terrain.toEarth(footM.plus(dice.normal3(sdM)));
    Landmark landmark = landmark(prefix + (landmarks.size() + 1), at, sdM);
    landmarks.add(landmark);
    return landmark;
  }

  private static Landmark landmark(String id, Geodetic at, double sdM) {
    return new Landmark(
        id,
        Precision.round(at.latDeg(), Precision.DEGREES),
        Precision.round(at.lonDeg(), Precision.DEGREES),
        sdM);
  }
}
