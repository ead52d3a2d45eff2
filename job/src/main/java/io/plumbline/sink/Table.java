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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * A table of the job's rows. Its columns are the fields of an Avro record, after vehicle and drive
 * if its key has those.
 */
final class Table {
  static final Table DRIVES =
      new Table(
          "drives",
          "vehicle, drive",
          Drive.getClassSchema(),
          // What belongs to no drive, such as a record that cannot be decoded, has no totals.
          results -> results.getDrive().isEmpty() ? List.of() : List.of(results.getTotals()));

  static final Table CHECKS =
      new Table(
          "checks",
          "vehicle, drive, time, segment, detector, sensor, subject",
          Check.getClassSchema(),
          Results::getChecks);

  static final Table REJECTS =
      new Table(
          "rejects",
          "vehicle, drive, source, position",
          Reject.getClassSchema(),
          Results::getRejects);

  /** In the order in which they are written. */
  static final List<Table> ALL =
      List.of(
          DRIVES,
          new Table(
              "epochs",
              "vehicle, drive, time, segment",
              Epoch.getClassSchema(),
              Results::getEpochs),
          CHECKS,
          new Table(
              "incidents",
              "vehicle, drive, segment, number",
              Incident.getClassSchema(),
              Results::getIncidents),
          new Table(
              "findings",
              "vehicle, drive, segment, time, kind, subject",
              Finding.getClassSchema(),
              Results::getFindings),
          new Table(
              "coverage",
              "vehicle, drive, segment, detector, sensor",
              Coverage.getClassSchema(),
              Results::getCoverage),
          REJECTS);

  final String name;

  /** Whether its rows belong to a drive, and go when that is run again. */
  final boolean perDrive;

  private final List<String> key;
  private final List<Schema.Field> fields;
  private final List<String> columns = new ArrayList<>();
  private final int[] keyColumns;
  private final Function<Results, List<? extends IndexedRecord>> rows;

  private Table(
      String name,
      String key,
      Schema schema,
      Function<Results, List<? extends IndexedRecord>> rows) {
    this.name = name;
    this.key = List.of(key.split(", ", -1));
    this.fields = schema.getFields();
    this.rows = rows;
    perDrive = this.key.contains("drive");
    if (perDrive) {
      columns.addAll(List.of("vehicle", "drive"));
    }
    fields.forEach(field -> columns.add(field.name()));
    keyColumns = this.key.stream().mapToInt(columns::indexOf).toArray();
  }

  List<? extends IndexedRecord> rows(Results results) {
    return rows.apply(results);
  }

  String upsertSql() {
    return "INSERT INTO %s (%s) VALUES (?%s) ON CONFLICT (%s) DO UPDATE SET %s"
        .formatted(
            name,
            String.join(", ", columns),
            ", ?".repeat(columns.size() - 1),
            String.join(", ", key),
            columns.stream()
                .filter(column -> !key.contains(column))
                .map(column -> column + " = excluded." + column)
                .collect(joining(", ")));
  }

  String deleteSql() {
    return "DELETE FROM " + name + " WHERE vehicle = ? AND drive = ?";
  }

  /** Takes the values of {@link #keyOf}. */
  String deleteRowSql() {
    return "DELETE FROM " + name + " WHERE " + String.join(" = ? AND ", key) + " = ?";
  }

  /** The row's values as both engines take them; null if it lacks a number that it must have. */
  @Nullable List<@Nullable Object> values(String vehicle, String drive, IndexedRecord row) {
    List<@Nullable Object> values = new ArrayList<>(columns.size());
    if (perDrive) {
      values.add(vehicle);
      values.add(drive);
    }
    for (Schema.Field field : fields) {
      Object value = stored(field.name(), row.get(field.pos()));
      if (value == null && !field.schema().isNullable()) {
        return null;
      }
      values.add(value);
    }
    return values;
  }

  List<@Nullable Object> keyOf(List<@Nullable Object> values) {
    List<@Nullable Object> parts = new ArrayList<>(keyColumns.length);
    for (int column : keyColumns) {
      parts.add(values.get(column));
    }
    return parts;
  }

  private @Nullable Object stored(String column, @Nullable Object value) {
    if (value instanceof Double number) {
      // Adding zero turns -0.0 into 0.0, which is the same key in SQL.
      return Double.isFinite(number) ? (Object) (number + 0.0) : null;
    }
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    if (value instanceof String text) {
      return key.contains(column) ? StoredText.key(column, text) : StoredText.value(text);
    }
    return value;
  }
}
