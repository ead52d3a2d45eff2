package io.plumbline.dashboard.page;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The newest part of a drive's track, for the fleet's map. */
record Trail(String vehicle, String drive, List<List<Track.Point>> lines) {
  private static final int MAX_DRIVES = 5;

  /** How many vehicles get a trail, and how many epochs they may read and send between them. */
  private record Budget(int vehicles, int rows, int points) {}

  private static final Budget SMALL_FLEET = new Budget(40, 50_000, 8_000);

  /** Its map is far out, where short tracks do as well. */
  private static final Budget LARGE_FLEET = new Budget(20, 12_000, 3_000);

  /** Takes each vehicle's drives, newest first, and the most urgent vehicle first. */
  static List<Trail> of(List<List<Drive>> fleet, Span window, Tables tables) throws SQLException {
    Budget budget = fleet.size() <= SMALL_FLEET.vehicles ? SMALL_FLEET : LARGE_FLEET;
    List<List<Drive>> vehicles = Listing.of(fleet, budget.vehicles).rows();
    List<Trail> trails = new ArrayList<>();
    for (List<Drive> drives : vehicles) {
      List<Drive> newest = Listing.of(drives, MAX_DRIVES).rows();
      int points = budget.points / vehicles.size() / newest.size();
      int rowsLeft = budget.rows / vehicles.size();
      for (int i = 0; i < newest.size() && rowsLeft > 0; i++) {
        List<Epoch> epochs = new ArrayList<>();
        tables.each(
            Epoch.of(newest.get(i), window).then("ORDER BY time DESC LIMIT ?", rowsLeft),
            row -> epochs.add(Epoch.read(row)));
        if (epochs.size() > 1) {
          trails.add(thinned(newest.get(i), epochs, points));
        }
        rowsLeft -= epochs.size();
      }
    }
    return trails;
  }

  private static Trail thinned(Drive drive, List<Epoch> epochs, int points) {
    Span read = Span.between(epochs.get(0).time(), epochs.get(epochs.size() - 1).time());
    Track track = new Track(read, points);
    epochs.forEach(track::add);
    return new Trail(drive.vehicle(), drive.drive(), track.lines());
  }
}
