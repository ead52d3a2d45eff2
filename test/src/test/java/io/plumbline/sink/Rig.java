package io.plumbline.sink;

import io.plumbline.schema.Check;
import io.plumbline.schema.Drive;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Results;
import io.plumbline.testing.LocalPostgres;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A database, its writers with a clock that the test sets, and rows to give them. */
record Rig(Database database, ManualClock clock) {
  enum Engine {
    SQLITE,
    POSTGRESQL
  }

  static Rig on(Engine engine, Path folder) {
    return on(engine == Engine.SQLITE ? folder.toString() : LocalPostgres.shared().newDatabase());
  }

  static Rig on(String name) {
    return new Rig(Database.named(name), new ManualClock());
  }

  /** Results with one failed check at each time. */
  static Results checks(String vehicle, boolean first, double... times) {
    Results.Builder results = Results.newBuilder().setVehicle(vehicle).setDrive("am");
    List<Check> checks = new ArrayList<>();
    for (double time : times) {
      checks.add(new Check(0, time, "innovation", "gnss", "", 0.1 + 0.2, 1e300, true, false));
    }
    return results
        .setFirst(first)
        .setTotals(Drive.newBuilder().build())
        .setEpochs(new ArrayList<>())
        .setChecks(checks)
        .setIncidents(new ArrayList<>())
        .setFindings(new ArrayList<>())
        .setCoverage(new ArrayList<>())
        .setRejects(new ArrayList<>())
        .build();
  }

  static Results incident(String vehicle, Double end) {
    Results results = checks(vehicle, false);
    results
        .getIncidents()
        .add(
            Incident.newBuilder()
                .setSegment(0)
                .setNumber(0)
                .setStartTime(1)
                .setEndTime(end)
                .setSensor("gnss")
                .setSubject("")
                .setKind("step")
                .setDetectors("innovation")
                .setSummary("Off.")
                .setRaisedTime(2)
                .build());
    return results;
  }

  ResultSink.Writer writer() {
    return new ResultSink.Writer(
        new ResultSink(database, new Retention(Double.POSITIVE_INFINITY)), clock);
  }

  /** Writes them in one transaction. */
  void write(Results... all) throws Exception {
    try (ResultSink.Writer writer = writer()) {
      for (Results results : all) {
        writer.write(results, null);
      }
      writer.flush(true);
    }
  }

  List<String> column(String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Connection db = database.read();
        Statement sql = db.createStatement();
        ResultSet rows = sql.executeQuery(query)) {
      while (rows.next()) {
        values.add(String.valueOf(rows.getObject(1)));
      }
    }
    return values;
  }
}
