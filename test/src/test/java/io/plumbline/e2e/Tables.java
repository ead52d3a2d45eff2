package io.plumbline.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.sink.Database;
import io.plumbline.testing.Contents;
import java.nio.file.Path;
import java.util.List;

/** The tables in an output folder, with each row as its exact values between bars. */
@SuppressWarnings("AnnotateFormatMethod") // The annotation is not among our dependencies.
record Tables(Path folder) {
  private static final List<String> RESULTS =
      List.of("drives", "epochs", "checks", "incidents", "findings", "coverage");

  List<String> query(String query, Object... parts) {
    return Contents.query(Database.in(folder), query.formatted(parts));
  }

  double number(String query, Object... parts) {
    return Double.parseDouble(query(query, parts).get(0));
  }

  /** Compares every table but the rejects, after making sure that there is something to compare. */
  void assertSameResultsAs(Tables expected) {
    assertThat(expected.query("SELECT 1 FROM checks WHERE alarm")).as("alarms").isNotEmpty();
    assertThat(expected.query("SELECT 1 FROM incidents")).as("incidents").isNotEmpty();
    for (String table : RESULTS) {
      List<String> actual = query("SELECT * FROM %s", table);
      List<String> wanted = expected.query("SELECT * FROM %s", table);
      for (int i = 0; i < Math.min(actual.size(), wanted.size()); i++) {
        assertThat(actual.get(i)).as(table).isEqualTo(wanted.get(i));
      }
      assertThat(actual.size()).as("rows of " + table).isEqualTo(wanted.size());
    }
  }
}
