package io.plumbline.sink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.schema.Check;
import io.plumbline.schema.Drive;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Results;
import io.plumbline.source.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteSinkTest {
  private static final String VEHICLE = "van'); DROP TABLE checks; --";

  @TempDir Path folder;

  private static Results results(boolean first, Double incidentEnd) {
    Check check =
        new Check(
            0, 1.0, "innovation", "gnss", "", Double.NaN, Double.POSITIVE_INFINITY, true, false);
    Incident incident =
        new Incident(
            0, 0, 1.0, incidentEnd, "gnss", "", "step", "innovation", null, null, "Off.", 2.0);
    return new Results(
        VEHICLE,
        "am",
        first,
        Drive.newBuilder().build(),
        List.of(),
        List.of(check),
        List.of(incident),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  private static void write(Path folder, Results... all) throws Exception {
    try (SinkWriter<Results> writer = new SqliteSink(folder).createWriter(null)) {
      for (Results results : all) {
        writer.write(results, null);
      }
      writer.flush(true);
    }
  }

  private static List<String> column(Path folder, String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection db = ResultDatabase.read(folder);
        Statement sql = db.createStatement();
        ResultSet rows = sql.executeQuery(query)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  @Test
  void aReplayDoublesNothingAndAnIncidentIsUpdated() throws Exception {
    write(folder, results(true, null), results(false, 5.0));
    write(folder, results(false, 5.0));

    assertThat(column(folder, "SELECT vehicle FROM checks WHERE alarm = 1"))
        .containsExactly(VEHICLE);
    assertThat(column(folder, "SELECT end_time FROM incidents")).containsExactly("5.0");
  }

  @Test
  void whatIsNotFiniteIsNull() throws Exception {
    write(folder, results(true, null));

    assertThat(column(folder, "SELECT typeof(statistic) || typeof(threshold) FROM checks"))
        .containsExactly("nullnull");
  }

  @Test
  void anyFolderNameServesAndTheJournalIsWal() throws Exception {
    Path odd = folder.resolve("a b?mode=ro#100%");
    write(odd);

    assertThat(odd.resolve("plumbline.db")).exists();
    assertThat(column(odd, "PRAGMA journal_mode")).containsExactly("wal");
  }

  @Test
  void theManualNamesEveryTableAndColumn() throws Exception {
    write(folder);
    String manual = Files.readString(Path.of("..", "docs/tables.md"));

    for (String table : column(folder, "SELECT name FROM sqlite_master WHERE type = 'table'")) {
      assertThat(manual).contains("## " + table + "\n");
      String section = manual.split("## " + table + "\n", 2)[1].split("\n## ", 2)[0];
      for (String name : column(folder, "SELECT name FROM pragma_table_info('" + table + "')")) {
        if (!List.of("vehicle", "drive", "segment").contains(name)) {
          assertThat(section).contains("`" + name + "`");
        }
      }
    }
  }

  @Test
  void aDatabaseFromANewerReleaseIsRefused() throws Exception {
    try (Connection db = ResultDatabase.write(folder);
        Statement sql = db.createStatement()) {
      sql.execute("INSERT INTO schema_version VALUES (999)");
    }

    assertThatThrownBy(() -> write(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a newer Plumbline");
  }

  @Test
  void aFileThatIsNoDatabaseIsLeftAlone() throws Exception {
    Path file = Files.writeString(ResultDatabase.file(folder), "my notes, ".repeat(100));

    assertThatThrownBy(() -> write(folder)).isInstanceOf(InputException.class);
    assertThat(file).hasContent("my notes, ".repeat(100));
  }
}
