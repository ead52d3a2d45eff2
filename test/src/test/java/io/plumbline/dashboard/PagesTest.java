package io.plumbline.dashboard;

import static io.plumbline.dashboard.Site.column;
import static io.plumbline.dashboard.Site.encoded;
import static io.plumbline.dashboard.Town.FORMULA;
import static io.plumbline.dashboard.Town.HTML;
import static io.plumbline.dashboard.Town.SQL;
import static io.plumbline.dashboard.Town.START;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plumbline.dashboard.Town.Engine;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Each page's data, on both engines. */
@ParameterizedClass
@EnumSource(Engine.class)
class PagesTest {
  @Parameter Engine engine;
  private Town town;
  private Site site;

  @BeforeEach
  void serve(@TempDir Path folder) throws Exception {
    town = Town.on(engine, folder);
    site = Site.of(town);
  }

  @AfterEach
  void stop() {
    site.close();
  }

  @Test
  void theFleetIsRankedByNeedOfAttention() throws Exception {
    JsonNode fleet = site.data("fleet");

    assertThat(site.vehicles(""))
        .containsExactly(
            "failing", "antenna", "repaired", HTML, FORMULA, SQL, "blind", "canyon", "healthy");
    assertThat(column(fleet.at("/vehicles/rows"), "/standing/status"))
        .startsWith("open", "vehicle", "incidents")
        .endsWith("unjudged", "place", "clear");
    assertThat(column(fleet.at("/open_incidents/rows"), "/vehicle")).containsExactly("failing");
    assertThat(fleet.at("/recent_incidents/total").asInt()).isEqualTo(6);
    assertThat(column(fleet.at("/places/rows"), "/verdict")).containsExactly("lasting");
    assertThat(fleet.at("/pins/0/lat").asDouble()).isEqualTo(48.06);
    assertThat(fleet.at("/tracks")).hasSize(10);
  }

  @Test
  void filtersNarrowTheFleet() throws Exception {
    assertThat(site.vehicles("sensor=speed")).containsExactly("failing");
    assertThat(site.vehicles("vehicle=ANT")).containsExactly("antenna");
    assertThat(site.vehicles("status=place")).containsExactly("canyon");
    assertThat(site.vehicles("limit=2")).containsExactly("failing", "antenna");
    assertThat(site.vehicles("last=900")).containsExactly("repaired");
    assertThat(site.vehicles("from=2025-06-15T17:00:00Z")).containsExactly("repaired");
    assertThat(site.vehicles("status=vehicle&to=" + (START + 200))).containsExactly("antenna");
    assertThat(site.vehicles("status=vehicle&to=" + (START + 90))).isEmpty();
  }

  @Test
  void anOddNameIsOnlyAName() throws Exception {
    for (String name : Town.ODD_NAMES) {
      assertThat(site.vehicles("vehicle=" + encoded(name))).containsExactly(name);
      assertThat(
              site.data("incident?drive=am&number=0&vehicle=" + encoded(name))
                  .at("/incident/vehicle")
                  .asText())
          .isEqualTo(name);
    }
    assertThat(site.vehicles("vehicle=" + encoded("%"))).containsExactly(SQL);
    assertThat(site.vehicles("vehicle=_")).containsExactly(SQL);
  }

  @Test
  void aSilentVehicleIsNotCalledHealthyUntilItIsHeardAgain() throws Exception {
    town.execute("UPDATE drives SET complete = 0 WHERE vehicle = 'healthy'");
    String finding = "INSERT INTO findings VALUES (?, ?, ?, ?, 30, 'Nothing came.', '', 0)";
    town.execute(finding, "healthy", "am", START + 600, "silent");
    town.execute(finding, "", "", START + 601, "fleet-silent");

    assertThat(site.vehicles("status=unjudged")).contains("healthy");
    assertThat(site.data("fleet").get("silent_since").asInt()).isEqualTo(START + 601);

    town.execute("UPDATE drives SET end_time = end_time + 90 WHERE vehicle = 'healthy'");
    assertThat(site.vehicles("status=clear")).containsExactly("healthy");
    assertThat(site.data("fleet").get("silent_since").isNull()).isTrue();
  }

  @Test
  void aVehicleWhoseSamplesAreHeldIsNotCalledHealthyMeanwhile() throws Exception {
    town.execute("UPDATE drives SET complete = 0, held = 1 WHERE vehicle = 'healthy'");
    assertThat(site.vehicles("status=unjudged")).contains("healthy");

    town.execute("UPDATE drives SET held = 0");
    assertThat(site.vehicles("status=clear")).containsExactly("healthy");
  }

  @Test
  void aVehicleShowsItsEvidence() throws Exception {
    JsonNode page = site.data("vehicle?vehicle=antenna");
    JsonNode evidence = page.get("evidence");

    assertThat(column(evidence.at("/track/0"), "/state")).contains("trusted", "degraded");
    assertThat(evidence.at("/sensors/0/levels/alarm/0/from").asInt()).isEqualTo(START + 100);
    assertThat(evidence.at("/plots/0/alarms").asInt()).isEqualTo(30);
    assertThat(evidence.at("/protection/worst/threshold").asDouble()).isEqualTo(20);
    assertThat(column(evidence.at("/places"), "/verdict")).containsExactly("lasting");
    assertThat(column(page.at("/findings/rows"), "/kind")).containsExactly("time-offset");
  }

  @Test
  void aNewBadPlaceIsNotShownOnATrackThatPassedItEarlier() throws Exception {
    town.execute("UPDATE places SET verdict = 'new', since = ?", START + 400);

    assertThat(site.data("vehicle?vehicle=healthy").at("/evidence/places")).isEmpty();
    assertThat(site.data("fleet").at("/places/rows")).hasSize(1);
    assertThat(site.data("fleet?to=" + (START + 399)).at("/places/rows")).isEmpty();
  }

  @Test
  void aDriveOfDaysOpensOnTheHoursAroundItsIncident() throws Exception {
    town.execute("UPDATE drives SET start_time = ?, end_time = ?", START - 90_000, START + 90_000);

    JsonNode window = site.data("vehicle?vehicle=antenna").at("/evidence/window");

    assertThat(window.get("from").asInt()).isEqualTo(START + 130 - 3600);
    assertThat(window.get("to").asInt()).isEqualTo(START + 130 + 3600);
  }

  @Test
  void aKinematicMetricIsOneCurveWhicheverSensorItBlames() throws Exception {
    town.execute(
        "UPDATE checks SET detector = 'ksfd', sensor = CASE alarm WHEN 1 THEN 'mag' ELSE 'imu' END");
    town.execute("INSERT INTO coverage VALUES ('antenna', 'am', 'ksfd', 'mag', 1, '', 0)");
    town.execute("UPDATE incidents SET sensor = 'gyro-z'");

    JsonNode evidence = site.data("vehicle?vehicle=antenna").get("evidence");

    assertThat(column(evidence.get("plots"), "/tests")).containsExactly("601");
    assertThat(column(evidence.get("sensors"), "/name")).containsExactly("gnss", "imu", "mag");
    assertThat(evidence.at("/sensors/1/levels/incident")).hasSize(1);
    assertThat(evidence.at("/sensors/2/levels").fieldNames())
        .toIterable()
        .containsExactly("alarm", "watched");
  }

  @Test
  void aLoneAlarmOutlastsThinningThoughItsNeighboursAreHigher() throws Exception {
    town.execute("UPDATE checks SET alarm = 1 WHERE vehicle = 'healthy' AND time = ?", START + 211);

    JsonNode points = site.data("vehicle?vehicle=healthy&points=10").at("/evidence/plots/0/points");

    assertThat(points)
        .hasSize(10)
        .filteredOn(point -> point.get("alarm").asBoolean())
        .extracting(point -> point.get("time").asInt())
        .containsExactly(START + 211);
  }

  @Test
  void anIncidentShowsItsSurroundings() throws Exception {
    JsonNode page = site.data("incident?vehicle=antenna&drive=am&number=0");

    assertThat(page.at("/evidence/window/from").asInt()).isEqualTo(START + 80);
    assertThat(page.at("/evidence/window/to").asInt()).isEqualTo(START + 150);
    assertThat(column(page.at("/nearby/rows"), "/vehicle")).containsExactly(HTML, FORMULA, SQL);
    assertThat(page.at("/evidence/places")).isEmpty();
    assertThat(site.get("api/v1/incident?vehicle=antenna&drive=am&number=1").statusCode())
        .isEqualTo(404);
  }

  @Test
  void anIncidentThatAClockJumpCutOffIsNotOpen() throws Exception {
    town.execute("UPDATE drives SET segments = 2 WHERE vehicle = 'failing'");
    town.execute(
        "UPDATE epochs SET segment = 1 WHERE vehicle = 'failing' AND time > ?", START + 550);

    JsonNode incident = site.data("incident?vehicle=failing&drive=am&number=0").get("incident");

    assertThat(incident.get("status").asText()).isEqualTo("cut-off");
    assertThat(incident.get("last_time").asInt()).isEqualTo(START + 550);
    assertThat(site.vehicles("status=open")).isEmpty();
  }

  @Test
  void dataQualityListsRejectsGapsAndIdleDetectors() throws Exception {
    town.execute(
        "INSERT INTO findings VALUES ('healthy', 'am', ?, 'clock-jump', 90, 'It jumped.', '', 1)",
        START + 590);

    JsonNode page = site.data("quality");

    assertThat(page.get("rejected_rows").asInt()).isEqualTo(6);
    assertThat(column(page.at("/rejects/rows"), "/position")).containsExactly("7", "7", "7");
    assertThat(column(page.at("/gaps/rows"), "/vehicle")).containsExactly("healthy", "repaired");
    assertThat(column(page.at("/gaps/rows"), "/duration")).containsExactly("90.0", "200.0");
    assertThat(column(page.at("/idle_detectors"), "/vehicles/rows/0")).containsExactly("blind");
    assertThat(site.data("quality?last=900").get("rejected_rows").asInt()).isZero();
  }

  @Test
  void tablesThatCannotBeReadAreReportedUntilTheyAreBack() throws Exception {
    town.execute("ALTER TABLE schema_version RENAME TO away");
    assertThat(site.get("api/v1/fleet").statusCode()).isEqualTo(503);

    town.execute("ALTER TABLE away RENAME TO schema_version");
    assertThat(site.vehicles("")).hasSize(9);
  }
}
