package io.plumbline.fleet;

import io.plumbline.geo.Geodetic;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Place;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the rows of {@code places}. */
final class PlaceRows {
  private PlaceRows() {}

  /** The row of one hour's votes, as yet undecided. */
  static Place of(List<Vote> hour, Geodetic at, double radiusM, String subject) {
    Pass any = hour.get(0).pass();
    double start = Passes.hourOf(any.getTime());
    return new Place(
        any.getCell(),
        start,
        subject,
        start + Passes.HOUR_S,
        at.latDeg(),
        at.lonDeg(),
        radiusM,
        Vote.vehicles(hour),
        Vote.failedVehicles(hour),
        Verdicts.UNDECIDED,
        null,
        "");
  }

  /** The last trouble that any of these votes belongs to. */
  static @Nullable Trouble latest(List<Vote> hour, IdentityHashMap<Vote, Trouble> troubles) {
    Trouble latest = null;
    for (Vote vote : hour) {
      latest = troubles.getOrDefault(vote, latest);
    }
    return latest;
  }

  static void condemn(Place place, Trouble trouble) {
    place.setVerdict(trouble.verdict());
    place.setSince(trouble.since());
    place.setSummary(trouble.summary());
  }
}
