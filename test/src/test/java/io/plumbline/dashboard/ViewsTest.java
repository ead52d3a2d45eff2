package io.plumbline.dashboard;

import static io.plumbline.dashboard.Town.START;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plumbline.dashboard.Town.Engine;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The SQL views, and the Grafana dashboard that is built on them. */
class ViewsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Engine.class)
  void theViewsAnswerTheCommonQuestions(Engine engine) throws SQLException {
    try (Connection db = Town.on(engine, folder).database().read()) {
      assertThat(rows(db, "SELECT vehicle, duration FROM open_incidents"))
          .containsExactly("failing 100");
      assertThat(rows(db, "SELECT * FROM vehicle_health"))
          .contains(
              "failing 1 600 1750000600 1 0 0 1 1 1 0",
              "repaired 2 1200 1750007800 1 0 0 1 0 0 0",
              "canyon 1 600 1750000600 1 0 0 1 0 0 1",
              "blind 1 600 1750000600 0 0 1 0 0 0 0");
      assertThat(rows(db, "SELECT * FROM sensor_faults")).contains("gnss jump 2 2 50 1750000320");
      assertThat(rows(db, "SELECT verdict, lat, hours, faulty_vehicles FROM bad_cells"))
          .containsExactly("lasting 48.03 1 5");
      assertThat(rows(db, "SELECT * FROM idle_detectors"))
          .containsExactly("blind am innovation gnss no IMU");
    }
  }

  @Test
  void everyQueryOfTheGrafanaDashboardFindsRows() throws Exception {
    JsonNode dashboard = Site.JSON.readTree(Path.of("../conf/grafana/plumbline.json").toFile());
    List<String> queries = new ArrayList<>(dashboard.findValuesAsText("rawSql"));
    queries.add(dashboard.at("/templating/list/1/query").asText());
    Town town = Town.on(Engine.POSTGRESQL, folder);
    town.execute("UPDATE findings SET vehicle = ?", Town.SQL);

    assertThat(queries).hasSizeGreaterThan(10);
    try (Connection db = town.database().read()) {
      for (String query : queries) {
        String sql =
            query
                .replace("${__from}", START + "000")
                .replace("${__to}", (START + 600) + "000")
                .replace("${__interval_ms}", "5000")
                .replace("${vehicle:sqlstring}", "'" + Town.SQL.replace("'", "''") + "'");
        assertThat(sql).as("Every variable is one that Grafana quotes").doesNotContain("$");
        assertThat(rows(db, sql)).as(query).isNotEmpty().doesNotContain("0");
      }
    }
  }

  private static List<String> rows(Connection db, String query) throws SQLException {
    DecimalFormat plain = new DecimalFormat("0.##", DecimalFormatSymbols.getInstance(Locale.ROOT));
    List<String> lines = new ArrayList<>();
    try (Statement sql = db.createStatement();
        ResultSet rows = sql.executeQuery(query)) {
      while (rows.next()) {
        StringJoiner line = new StringJoiner(" ");
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          Object cell = rows.getObject(i);
          line.add(cell instanceof Number ? plain.format(cell) : String.valueOf(cell));
        }
        lines.add(line.toString());
      }
    }
    return lines;
  }
}
