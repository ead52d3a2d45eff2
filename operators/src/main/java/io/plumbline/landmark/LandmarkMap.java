package io.plumbline.landmark;

import io.plumbline.geo.Geodetic;
import java.util.List;

/**
 * Landmarks by place. A map never changes, is shared between vehicles, and is in no one's state.
 */
public interface LandmarkMap {
  /** Stands for having no map. */
  LandmarkMap NONE = (centre, radiusM) -> List.of();

  /** The landmarks within a horizontal distance, in an order that depends on the map alone. */
  List<Landmark> near(Geodetic centre, double radiusM);
}
