package io.plumbline.simulate.scene;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Waves;

/** Gently rolling ground. Scenes use its frame: east, north and up at the origin, in metres. */
public final class Terrain {
  private final Vec3 originEcefM;
  private final Rotation sceneFromEcef;
  private final Waves eastM;
  private final Waves northM;

  public Terrain(Dice dice, Geodetic origin) {
    originEcefM = origin.toEcef();
    sceneFromEcef = origin.ecefFromEnu().inverse();
    eastM = new Waves(dice, dice.between(1, 7), 700, 3000);
    northM = new Waves(dice, dice.between(1, 7), 700, 3000);
  }

  public double heightM(double x, double y) {
    return eastM.at(x) + northM.at(y);
  }

  /** The rise for each metre toward {@code yawRad}. */
  double slope(Vec3 atM, double yawRad) {
    double dx = Math.cos(yawRad) / 2;
    double dy = Math.sin(yawRad) / 2;
    return heightM(atM.x() + dx, atM.y() + dy) - heightM(atM.x() - dx, atM.y() - dy);
  }

  public Vec3 toScene(Geodetic point) {
    return sceneFromEcef.apply(point.toEcef().minus(originEcefM));
  }

  public Geodetic toEarth(Vec3 sceneM) {
    return Geodetic.fromEcef(originEcefM.plus(sceneFromEcef.inverse().apply(sceneM)));
  }

  public Pose toScene(Truth truth) {
    Rotation sceneFromEnu = sceneFromEcef.times(truth.position().ecefFromEnu());
    return new Pose(sceneFromEnu.times(truth.enuFromVehicle()), toScene(truth.position()));
  }
}
