package io.plumbline.sink;

import io.plumbline.source.Backlog;
import io.plumbline.source.RecordedDrive;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** The table that says where each drive was read from, and by which run. */
public record Inputs(Database database) {
  /** What the table says of a drive that has rows. */
  public record Earlier(String source, String run) {}

  private static final String OF_DRIVE = " WHERE vehicle = ? AND drive = ?";

  /** What is known of those drives that were run before. It makes the tables if there are none. */
  public Map<RecordedDrive, Earlier> earlier(Backlog backlog) {
    Map<RecordedDrive, Earlier> earlier = new HashMap<>();
    try (Connection db = database.write();
        PreparedStatement select =
            db.prepareStatement(
                "SELECT source, run FROM inputs JOIN drives USING (vehicle, drive)" + OF_DRIVE)) {
      for (RecordedDrive drive : backlog.drives()) {
        try (ResultSet row = bind(select, drive).executeQuery()) {
          if (row.next()) {
            earlier.put(drive, new Earlier(row.getString(1), row.getString(2)));
          }
        }
      }
    } catch (SQLException e) {
      throw database.unusable(e);
    }
    return earlier;
  }

  /** Notes the drives that a run is about to write from their start. */
  public void register(Backlog backlog, String run) {
    try (Connection db = database.write();
        PreparedStatement upsert =
            db.prepareStatement(
                """
                INSERT INTO inputs (vehicle, drive, source, run) VALUES (?, ?, ?, ?)
                ON CONFLICT (vehicle, drive) DO UPDATE SET source = excluded.source, run = excluded.run""");
        PreparedStatement forget =
            db.prepareStatement(
                "DELETE FROM rejects WHERE vehicle = '' AND drive = '' AND source = ?")) {
      database.inTransaction(
          db,
          () -> {
            for (RecordedDrive drive : backlog.drives()) {
              bind(upsert, drive).setString(3, StoredText.value(drive.source()));
              upsert.setString(4, run);
              upsert.addBatch();
            }
            upsert.executeBatch();
            for (String archive : backlog.archives()) {
              forget.setString(1, StoredText.key("source", archive));
              forget.addBatch();
            }
            forget.executeBatch();
          });
    } catch (SQLException e) {
      throw database.unusable(e);
    }
  }

  /**
   * Marks the drives as unfinished, so that a stopped run's earlier rows do not pass for its own.
   */
  public void reopen(Backlog backlog) {
    try (Connection db = database.write();
        PreparedStatement reopen =
            db.prepareStatement("UPDATE drives SET complete = 0" + OF_DRIVE)) {
      database.inTransaction(
          db,
          () -> {
            for (RecordedDrive drive : backlog.drives()) {
              bind(reopen, drive).addBatch();
            }
            reopen.executeBatch();
          });
    } catch (SQLException e) {
      throw database.unusable(e);
    }
  }

  private static PreparedStatement bind(PreparedStatement statement, RecordedDrive drive)
      throws SQLException {
    statement.setString(1, StoredText.name(drive.vehicle()));
    statement.setString(2, StoredText.name(drive.drive()));
    return statement;
  }
}
