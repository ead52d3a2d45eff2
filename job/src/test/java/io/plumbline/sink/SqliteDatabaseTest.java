package io.plumbline.sink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.source.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteDatabaseTest {
  @TempDir Path folder;

  private static List<String> column(Path folder, String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection db = Database.in(folder).read();
        Statement sql = db.createStatement();
        ResultSet rows = sql.executeQuery(query)) {
      while (rows.next()) {
        values.add(rows.getString(1));
      }
    }
    return values;
  }

  @Test
  void anyFolderNameServesAndTheJournalIsWal() throws Exception {
    Path odd = folder.resolve("a b?mode=ro#100%");
    Database.in(odd).prepare();

    assertThat(odd.resolve("plumbline.db")).exists();
    assertThat(column(odd, "PRAGMA journal_mode")).containsExactly("wal");
  }

  @Test
  void theManualNamesEveryTableAndColumn() throws Exception {
    Database.in(folder).prepare();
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
    try (Connection db = Database.in(folder).write();
        Statement sql = db.createStatement()) {
      sql.execute("INSERT INTO schema_version VALUES (999)");
    }

    assertThatThrownBy(() -> Database.in(folder).prepare())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a newer Plumbline");
  }

  @Test
  void aFileThatIsNoDatabaseIsLeftAlone() throws Exception {
    Path file = Files.writeString(folder.resolve("plumbline.db"), "my notes, ".repeat(100));

    assertThatThrownBy(() -> Database.in(folder).prepare()).isInstanceOf(InputException.class);
    assertThat(file).hasContent("my notes, ".repeat(100));
  }
}
