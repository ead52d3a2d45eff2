package io.plumbline.dashboard.page;

import org.jspecify.annotations.Nullable;

/** A row of {@code findings}. */
record Finding(
    String vehicle,
    String drive,
    double time,
    String kind,
    String subject,
    @Nullable Double value,
    String message) {
  static final String NEWEST_FIRST = "time DESC, vehicle, drive, kind, subject";
}
