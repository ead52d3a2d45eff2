package io.plumbline.sink;

import io.plumbline.source.folder.DriveFolder;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The table that says where each drive was read from. */
public final class Inputs {
  private Inputs() {}

  /**
   * Notes the drives that a run is about to write, making the database if there is none.
   *
   * @return by a drive's source, the source of the earlier rows that it will replace
   */
  public static Map<String, String> register(Database database, List<DriveFolder> drives) {
    Map<String, String> replaced = new HashMap<>();
    try (Connection db = database.write();
        PreparedStatement select =
            db.prepareStatement(
                "SELECT source FROM inputs JOIN drives USING (vehicle, drive) WHERE vehicle = ? AND drive = ?");
        PreparedStatement upsert =
            db.prepareStatement(
                "INSERT INTO inputs (vehicle, drive, source) VALUES (?, ?, ?) ON CONFLICT (vehicle, drive) DO UPDATE SET source = excluded.source");
        PreparedStatement reopen =
            db.prepareStatement("UPDATE drives SET complete = 0 WHERE vehicle = ? AND drive = ?")) {
      database.inTransaction(
          db,
          () -> {
            for (DriveFolder drive : drives) {
              for (PreparedStatement statement : List.of(select, upsert, reopen)) {
                statement.setString(1, drive.vehicle());
                statement.setString(2, drive.drive());
              }
              try (ResultSet earlier = select.executeQuery()) {
                if (earlier.next()) {
                  replaced.put(drive.source(), earlier.getString(1));
                }
              }
              upsert.setString(3, drive.source());
              upsert.executeUpdate();
              reopen.executeUpdate();
            }
          });
    } catch (SQLException e) {
      throw database.unusable(e);
    }
    return replaced;
  }
}
