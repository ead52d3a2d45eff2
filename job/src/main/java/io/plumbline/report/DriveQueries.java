package io.plumbline.report;

import io.plumbline.sink.StoredText;
import io.plumbline.source.RecordedDrive;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Runs queries in which {@code $drive} stands for the condition that selects one drive's rows. */
record DriveQueries(Connection db, RecordedDrive drive) {
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  <T> List<T> list(String query, RowReader<T> reader) {
    try (PreparedStatement statement =
        db.prepareStatement(query.replace("$drive", "vehicle = ? AND drive = ?"))) {
      statement.setString(1, StoredText.name(drive.vehicle()));
      statement.setString(2, StoredText.name(drive.drive()));
      List<T> values = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          values.add(reader.read(rows));
        }
      }
      return values;
    } catch (SQLException e) {
      throw new IllegalStateException("cannot read the results: " + e.getMessage(), e);
    }
  }

  /** The first column of the first row; 0 if there is none. */
  double number(String query) {
    return list(query, row -> row.getDouble(1)).stream().findFirst().orElse(0.0);
  }

  long count(String table) {
    return (long) number("SELECT count(*) FROM " + table + " WHERE $drive");
  }
}
