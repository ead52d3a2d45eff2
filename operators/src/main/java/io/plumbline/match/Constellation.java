package io.plumbline.match;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The poles seen lately, carried along by dead reckoning. One scan often shows only one or two, too
 * few to make a pattern; and a false detection seldom comes back at the same place.
 */
final class Constellation implements Persistent {
  private static final double SAME_M = 0.7;
  private static final double RANGE_M = 70;
  private static final double MEMORY_S = 12;
  private static final double UNCONFIRMED_MEMORY_S = 0.7;
  private static final int CONFIRMED = 3;
  private static final int MOST = 80;
  private static final int WIDTH = 4;

  private record Star(Vec3 atM, double hits, double seenTime) {}

  private final List<Star> stars = new ArrayList<>();

  /** The vehicle has moved, and its idea of north has been corrected by an angle. */
  void move(Vec3 byM, double turnRad) {
    Rotation turn = Rotation.about(new Vec3(0, 0, turnRad));
    stars.replaceAll(
        star -> new Star(turn.apply(star.atM()).minus(byM), star.hits(), star.seenTime()));
  }

  void add(Scene scene, double dt) {
    double time = scene.time();
    double patience = Math.max(UNCONFIRMED_MEMORY_S, 2.5 * dt);
    stars.removeIf(
        star ->
            star.atM().norm() > RANGE_M
                || time - star.seenTime() > (star.hits() < CONFIRMED ? patience : MEMORY_S));
    for (Scene.Sight sight : scene.sights()) {
      int same = -1;
      double nearest = SAME_M + 2 * Math.sqrt(sight.varianceM2());
      for (int i = 0; i < stars.size(); i++) {
        double distance = stars.get(i).atM().minus(sight.atM()).norm();
        if (distance < nearest) {
          nearest = distance;
          same = i;
        }
      }
      if (same >= 0) {
        Star star = stars.get(same);
        double hits = star.hits() + 1;
        stars.set(
            same, new Star(star.atM().toward(sight.atM(), 1 / Math.min(hits, 5)), hits, time));
      } else if (stars.size() < MOST) {
        stars.add(new Star(sight.atM(), 1, time));
      }
    }
  }

  /** Those seen repeatedly, and last after a time: the most often seen first. */
  List<Vec3> confirmedAfter(double time) {
    return stars.stream()
        .filter(star -> star.hits() >= CONFIRMED && star.seenTime() > time)
        .sorted(Comparator.comparingDouble(star -> -star.hits()))
        .map(Star::atM)
        .toList();
  }

  void clear() {
    stars.clear();
  }

  @Override
  public void persist(Fields fields) {
    double[] flat = new double[WIDTH * stars.size()];
    for (int i = 0; i < stars.size(); i++) {
      Star star = stars.get(i);
      System.arraycopy(
          new double[] {star.atM().x(), star.atM().y(), star.hits(), star.seenTime()},
          0,
          flat,
          WIDTH * i,
          WIDTH);
    }
    flat = fields.numbers("stars", flat);
    for (int at = WIDTH * stars.size(); at < flat.length; at += WIDTH) {
      stars.add(new Star(new Vec3(flat[at], flat[at + 1], 0), flat[at + 2], flat[at + 3]));
    }
  }
}
