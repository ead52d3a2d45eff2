package io.plumbline.dashboard.page;

import java.sql.SQLException;
import java.util.Map;
import java.util.function.Function;

/** A page whose parameters have been checked. */
public interface Page {
  /** Each page by its name in the routes. Making one throws a {@link Refusal} for a bad query. */
  Map<String, Function<Parameters, Page>> BY_NAME =
      Map.of(
          "fleet", FleetPage::new,
          "vehicle", VehiclePage::new,
          "incident", IncidentPage::new,
          "quality", QualityPage::new);

  static Page front() {
    return new FleetPage(new Parameters(null));
  }

  /** What the page shows, ready for {@link Tables#JSON}. */
  Record read(Tables tables) throws SQLException;
}
