package io.plumbline.sample;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is left of one scan: its poles, of which there may be none.
 *
 * @param time the middle of the sweep, as far as it is known
 * @param points how many points the scan had; 0 where the vehicle detects poles itself
 * @param invalidPoints how many of those were not finite, and were dropped
 * @param cloud its points, thinned; null where the vehicle detects poles itself
 */
public record PoleScan(
    double time, List<Pole> poles, int points, int invalidPoints, @Nullable ThinCloud cloud)
    implements Sample {
  public PoleScan(double time, List<Pole> poles, int points, int invalidPoints) {
    this(time, poles, points, invalidPoints, null);
  }
}
