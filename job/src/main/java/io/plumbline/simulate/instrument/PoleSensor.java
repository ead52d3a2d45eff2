package io.plumbline.simulate.instrument;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.scene.Scene;
import io.plumbline.simulate.scene.Shape;
import io.plumbline.simulate.scene.Shape.Cylinder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** A vehicle's own pole detector, modelled without points. A fifth of what it reports is false. */
public final class PoleSensor implements Instrument {
  public static final double RANGE_M = 30;
  private static final double FALSE_PER_MAPPED = 0.25;
  // What the monitor assumes of a row of poles.csv that states no accuracy.
  private static final double ASSUMED_SD_M = 0.15;

  private final Dice dice;
  private final Clock clock;
  private final Scene scene;
  private final Predicate<Cylinder> isMapped;
  private final Mount mount;
  private final double noiseM;
  private double falseOwed;

  public PoleSensor(
      Dice dice, Clock clock, Mount mount, Scene scene, Predicate<Cylinder> isMapped) {
    this.dice = dice;
    this.clock = clock;
    this.mount = mount;
    this.scene = scene;
    this.isMapped = isMapped;
    noiseM = dice.between(0.03, 0.06);
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public PoleScan read(Trajectory trajectory, double stamp) {
    Pose pose = mount.pose(scene.terrain(), trajectory, clock.trueS());
    Rotation lidarFromScene = pose.rotation().inverse();
    List<Shape> shapes = scene.near(pose.translationM(), RANGE_M, clock.trueS());
    List<Vec3> seenM = new ArrayList<>();
    for (Shape shape : shapes) {
      if (shape instanceof Cylinder post && isDetected(post, pose.translationM(), shapes)) {
        Vec3 offM = post.footM().plus(new Vec3(0, 0, 1.5)).minus(pose.translationM());
        // Only the near side shows, which draws the centre a little toward the sensor.
        Vec3 centreM = offM.times(1 - 0.25 * post.radiusM() / offM.norm());
        double sdM = noiseM * (1 + offM.norm() / RANGE_M);
        seenM.add(lidarFromScene.apply(centreM).plus(dice.normal3(sdM)));
        falseOwed += isMapped.test(post) ? FALSE_PER_MAPPED : -1;
      }
    }
    // Passing ghosts make up what unmapped objects leave of the fifth, slowly enough that a bare
    // stretch gets its share.
    double ghosts = Math.max(0.05, 0.3 + falseOwed / 150);
    for (int i = 0; i < 4; i++) {
      if (dice.chance(ghosts / 4)) {
        seenM.add(new Vec3(dice.between(-25, 25), dice.sign() * dice.between(2.5, 14), 0));
        falseOwed--;
      }
    }
    seenM.sort(Comparator.comparingDouble(at -> Math.atan2(at.y(), at.x())));
    List<Pole> poles = seenM.stream().map(this::pole).toList();
    return new PoleScan(stamp, poles, 0, 0);
  }

  @Override
  public String describe() {
    return String.format(
        Locale.ROOT,
        "Poles: %s, to %.0f m, noise %.2f to %.2f m, a fifth false",
        clock,
        RANGE_M,
        noiseM,
        2 * noiseM);
  }

  private Pole pole(Vec3 fromLidarM) {
    Vec3 atM = mount.vehicleFromDeclared().apply(fromLidarM).plus(mount.leverArmM());
    return new Pole(new Vec3(atM.x(), atM.y(), 0), ASSUMED_SD_M, 0);
  }

  /** A near post in plain view is found 19 times in 20; a far or half hidden one, less often. */
  private boolean isDetected(Cylinder post, Vec3 fromM, List<Shape> shapes) {
    double far = post.footM().minus(fromM).horizontalNorm() / RANGE_M;
    double inView = (shows(post, 1, fromM, shapes) ? 0.4 : 0);
    inView += shows(post, 2.1, fromM, shapes) ? 0.6 : 0;
    return dice.chance(inView * (0.95 - 0.4 * far * far * far));
  }

  private static boolean shows(Cylinder post, double upM, Vec3 fromM, List<Shape> shapes) {
    Vec3 offM = post.footM().plus(new Vec3(0, 0, upM)).minus(fromM);
    Vec3 ray = offM.times(1 / offM.norm());
    double surfaceM = offM.norm() - post.radiusM() - 0.05;
    for (Shape shape : shapes) {
      if (shape.hit(fromM, ray) < surfaceM) {
        return false;
      }
    }
    return true;
  }
}
