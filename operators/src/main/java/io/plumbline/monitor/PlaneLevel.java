package io.plumbline.monitor;

import io.plumbline.geo.Vec3;
import io.plumbline.integrity.ProtectionLevels;
import io.plumbline.navigation.Navigator;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/** The protection levels of a track that rests on mapped planes. */
final class PlaneLevel implements Persistent {
  private static final double UNSTATED_MAP_SD_M = 0.05;

  /** What a fault has done to the track stays until later lines have undone it. */
  private static final double UNSEEN_MEMORY_S = 1;

  private double mapSdM;
  private double lastTime;
  private Vec3 unseenM = Vec3.ZERO;

  /** Planes that state this standard deviation, or 0, have been used. */
  void anchor(double statedSdM) {
    mapSdM = statedSdM > 0 ? statedSdM : UNSTATED_MAP_SD_M;
  }

  boolean isAnchored() {
    return mapSdM > 0;
  }

  /** {@code freshM} is what a fault could now hide, across in x and up in z; null with no lines. */
  ProtectionLevels.Bounds bounds(double time, @Nullable Vec3 freshM, Estimator estimator) {
    if (freshM != null) {
      double kept = Math.exp(-(time - lastTime) / UNSEEN_MEMORY_S);
      unseenM =
          new Vec3(
              Math.max(freshM.x(), kept * unseenM.x()),
              0,
              Math.max(freshM.z(), kept * unseenM.z()));
    }
    lastTime = time;
    Navigator navigator = estimator.navigator;
    return estimator.levels.onPlanes(
        navigator.fixAid().uncertainty(navigator.filter(), time), mapSdM, unseenM.x(), unseenM.z());
  }

  @Override
  public void persist(Fields fields) {
    mapSdM = fields.number("map-sd", mapSdM);
    lastTime = fields.number("last-time", lastTime);
    unseenM = fields.vector("unseen", unseenM);
  }
}
