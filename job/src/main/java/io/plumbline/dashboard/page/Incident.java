package io.plumbline.dashboard.page;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.plumbline.fleet.Hedge;
import org.jspecify.annotations.Nullable;

/**
 * A row of the view {@code incident_log}.
 *
 * @param lastTime its end or, if it has none, the last time at which it is known to have gone on
 * @param status open, closed or cut-off
 */
record Incident(
    String vehicle,
    String drive,
    int segment,
    int number,
    double startTime,
    @Nullable Double endTime,
    double lastTime,
    double raisedTime,
    String status,
    String sensor,
    String subject,
    String kind,
    String detectors,
    String verdict,
    @Nullable Double lat,
    @Nullable Double lon,
    String summary) {
  static final Sql ALL = Sql.of("SELECT * FROM incident_log WHERE 1 = 1");
  static final String NEWEST_FIRST = "start_time DESC, vehicle, drive, segment, number";

  /** The summary is written before the fleet has spoken. This is it with the verdict's advice. */
  @JsonProperty
  String story() {
    return Hedge.settled(summary, verdict);
  }

  static Sql of(String vehicle, String drive) {
    return ALL.then("AND vehicle = ? AND drive = ?", vehicle, drive);
  }
}
