package io.plumbline.sink;

import java.nio.file.Path;
import java.sql.Connection;

/** Short ways to the SQLite {@link Database} in an output folder. */
public final class ResultDatabase {
  private ResultDatabase() {}

  public static Path file(Path folder) {
    return Path.of(Database.in(folder).toString());
  }

  /** Opens the results of earlier runs for queries. */
  public static Connection read(Path folder) {
    return Database.in(folder).read();
  }
}
