package io.plumbline.dashboard.page;

import static io.plumbline.dashboard.page.Tables.numberOrNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The columns of {@code epochs} that are drawn. */
record Epoch(
    int segment,
    double time,
    @Nullable Double lat,
    @Nullable Double lon,
    @Nullable Double hpl,
    String state) {

  static Sql of(Drive drive, Span window) {
    return drive
        .select("segment, time, lat, lon, hpl, state", "epochs")
        .then("AND time BETWEEN ? AND ?", window.from(), window.to());
  }

  static Epoch read(ResultSet row) throws SQLException {
    return new Epoch(
        row.getInt(1),
        row.getDouble(2),
        numberOrNull(row, 3),
        numberOrNull(row, 4),
        numberOrNull(row, 5),
        row.getString(6));
  }
}
