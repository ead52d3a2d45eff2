package io.plumbline.raim;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Pseudoranges.Range;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A position to some tens of metres, from ranges that still hold the atmosphere's delay. */
public final class RoughFix {
  private static final double VARIANCE_M2 = 100;
  private static final double FALSE_ALARM = 1e-3;

  private RoughFix() {}

  /** Empty if there are too few ranges, or they disagree and none can be blamed. */
  public static Optional<Geodetic> of(List<Range> ranges, @Nullable Geodetic guess) {
    Offsets unknown = new Offsets();
    Suspects none = new Suspects(FALSE_ALARM);
    return Optional.ofNullable(
            Snapshot.solve(
                Sky.usable(ranges),
                guess,
                sky -> new FreeFit(sky, Vec3.ZERO, unknown, i -> VARIANCE_M2, 0).solve(),
                all -> Isolation.repeated(all, none.alike(all.count()), FALSE_ALARM)))
        .filter(snapshot -> guess == null || snapshot.isolation().doubtful() == 0)
        .map(Snapshot::position);
  }
}
