package io.plumbline.dashboard;

import static io.plumbline.dashboard.Site.column;
import static io.plumbline.dashboard.Town.START;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.plumbline.dashboard.Town.Engine;
import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
  @TempDir Path folder;
  private Town town;

  @BeforeEach
  void fill() throws Exception {
    town = Town.on(Engine.SQLITE, folder);
  }

  @Test
  void eachTableBecomesAFileWithPlainNumbersAndEmptyNulls() throws IOException {
    assertThat(Outcome.succeed("export", folder, "--format", "csv"))
        .contains("incidents.csv: 7 rows", "places.csv: 1 row");

    assertThat(lines("incidents"))
        .anyMatch(line -> line.startsWith("vehicle,drive,start_time,end_time,sensor,"))
        .anyMatch(line -> line.startsWith("\"failing\",\"am\",1750000500,,\"speed\",\"\","));
    assertThat(lines("epochs")).hasSize(1 + 10 * 601);
  }

  @Test
  void aSpreadsheetGetsNoFormula() throws Exception {
    town.execute(
        "UPDATE rejects SET reason = ' +1', kind = '@A1', source = '-2', position = -position");

    Outcome.succeed("export", folder, "--table", "rejects", "--bom");

    assertThat(lines("rejects").get(0)).startsWith("\uFEFFsource,");
    assertThat(lines("rejects"))
        .contains("\"'-2\",-7,\"'=SUM(1,2)\",\"' +1\",\"'=SUM(1,2)\",\"am\",\"'@A1\"")
        .anyMatch(line -> line.contains("\"<b id=\"\"bold\"\">van</b> & <img src=none>\""));
  }

  @Test
  void aTrackIsALineForEachState() throws IOException {
    Outcome.succeed("export", folder, "--format", "geojson", "--vehicle", "ant*");

    JsonNode track = features("tracks");
    assertThat(column(track, "/properties/state"))
        .containsExactly("trusted", "degraded", "trusted");
    assertThat(track.at("/1/geometry/coordinates")).hasSize(31);
    assertThat(track.at("/1/geometry/coordinates/0").toString()).isEqualTo("[11.0,48.01]");
    assertThat(track.at("/1/properties/end_time").asInt()).isEqualTo(START + 130);
    assertThat(column(features("incidents"), "/properties/vehicle")).containsExactly("antenna");
    assertThat(column(features("places"), "/geometry/type")).containsExactly("Point");
  }

  @Test
  void nothingIsDrawnWhereTheVehicleWasNot() throws Exception {
    town.execute(
        "UPDATE epochs SET lon = CASE WHEN time < ? THEN 179.9 ELSE -179.9 END", START + 50);
    town.execute("UPDATE epochs SET segment = 1 WHERE time >= ?", START + 200);
    town.execute("UPDATE incidents SET lat = NULL, lon = NULL");

    Outcome.succeed("export", folder, "--format", "geojson", "--vehicle", "antenna");

    assertThat(features("tracks"))
        .extracting(line -> line.at("/properties/start_time").asInt() - START)
        .containsExactly(0, 50, 100, 130, 200);
    assertThat(features("incidents").at("/0/geometry").isNull()).isTrue();
  }

  @Test
  void postgresqlGivesTheSameFiles() throws Exception {
    String url = Town.on(Engine.POSTGRESQL, folder).name();
    for (String format : List.of("csv", "geojson")) {
      Outcome.succeed("export", folder, "--format", format, "--from", START);
      Outcome.succeed("export", url, "--format", format, "--out", folder.resolve("other"));
    }

    String[] names = folder.resolve("export").toFile().list();
    assertThat(names).hasSize(12);
    for (String name : names) {
      assertThat(folder.resolve("other/" + name))
          .hasSameBinaryContentAs(folder.resolve("export/" + name));
    }
  }

  @Test
  void whatCannotBeExportedIsRefusedBeforeAnyFileIsMade() {
    assertThat(Outcome.refuse("export", folder, "--format", "geojson", "--table", "checks"))
        .contains("--table checks: geojson has tracks, incidents");
    assertThat(Outcome.refuse("export", folder, "--vehicle", "nobody"))
        .contains("no drive matches");
    assertThat(Outcome.refuse("export", folder, "--out", town.database())).contains("not a folder");
    assertThat(folder.resolve("export")).doesNotExist();
  }

  private List<String> lines(String table) throws IOException {
    return Files.readAllLines(folder.resolve("export/" + table + ".csv"));
  }

  private JsonNode features(String layer) throws IOException {
    return Site.JSON
        .readTree(folder.resolve("export/" + layer + ".geojson").toFile())
        .get("features");
  }
}
