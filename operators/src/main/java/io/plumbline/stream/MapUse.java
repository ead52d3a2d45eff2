package io.plumbline.stream;

import io.plumbline.landmark.LandmarkMap;
import java.io.Serializable;

/**
 * What a job does with landmark maps. This travels with the job graph, so it names a map and never
 * holds one.
 */
public interface MapUse extends Serializable {
  /** The map to check against. Each task asks once, as it starts. */
  default LandmarkMap open() {
    return LandmarkMap.NONE;
  }

  /** Whether the results carry the views that a map is built from. */
  default boolean wantsViews() {
    return false;
  }

  /** The uses that read no map. */
  enum Unmapped implements MapUse {
    MONITOR,
    SURVEY;

    @Override
    public boolean wantsViews() {
      return this == SURVEY;
    }
  }
}
