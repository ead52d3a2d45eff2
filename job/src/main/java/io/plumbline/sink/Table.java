package io.plumbline.sink;

import static java.util.stream.Collectors.joining;

import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Drive;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Results;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;

/** A table of the job's rows. Its columns are vehicle, drive and the fields of an Avro record. */
record Table(String name, Schema schema, Function<Results, List<? extends IndexedRecord>> rows) {
  static final List<Table> ALL =
      List.of(
          new Table("drives", Drive.getClassSchema(), results -> List.of(results.getTotals())),
          new Table("epochs", Epoch.getClassSchema(), Results::getEpochs),
          new Table("checks", Check.getClassSchema(), Results::getChecks),
          new Table("incidents", Incident.getClassSchema(), Results::getIncidents),
          new Table("findings", Finding.getClassSchema(), Results::getFindings),
          new Table("coverage", Coverage.getClassSchema(), Results::getCoverage),
          new Table("rejects", Reject.getClassSchema(), Results::getRejects));

  String upsertSql() {
    return "INSERT OR REPLACE INTO %s (vehicle, drive, %s) VALUES (?, ?%s)"
        .formatted(
            name,
            schema.getFields().stream().map(Schema.Field::name).collect(joining(", ")),
            ", ?".repeat(schema.getFields().size()));
  }

  String deleteSql() {
    return "DELETE FROM " + name + " WHERE vehicle = ? AND drive = ?";
  }

  void upsert(PreparedStatement statement, Results results) throws SQLException {
    List<? extends IndexedRecord> batch = rows.apply(results);
    for (IndexedRecord row : batch) {
      statement.setString(1, results.getVehicle());
      statement.setString(2, results.getDrive());
      for (int i = 0; i < schema.getFields().size(); i++) {
        Object value = row.get(i);
        boolean unknown = value instanceof Double number && !Double.isFinite(number);
        statement.setObject(i + 3, unknown ? null : value);
      }
      statement.addBatch();
    }
    if (!batch.isEmpty()) {
      statement.executeBatch();
    }
  }
}
