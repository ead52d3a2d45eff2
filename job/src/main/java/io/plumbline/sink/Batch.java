package io.plumbline.sink;

import io.plumbline.schema.Check;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Results;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one transaction: the latest for each key. It locks its rows of {@code drives} first,
 * in order of name, so two writers that have a drive in common wait and do not deadlock.
 */
final class Batch implements BatchWriter.Rows<Results> {
  private record Owner(String vehicle, String drive) {}

  private static final Comparator<Owner> BY_NAME =
      Comparator.comparing(Owner::vehicle).thenComparing(Owner::drive);

  /** Rows by table and key. */
  private static final class Tables {
    private final Map<Table, Map<List<@Nullable Object>, List<@Nullable Object>>> tables =
        new HashMap<>();

    Map<List<@Nullable Object>, List<@Nullable Object>> of(Table table) {
      return tables.computeIfAbsent(table, unused -> new LinkedHashMap<>());
    }
  }

  private final Map<Owner, Tables> drives = new TreeMap<>(BY_NAME);
  private final Tables shared = new Tables();
  private final Set<Owner> replaced = new TreeSet<>(BY_NAME);
  private final Set<IncidentVerdicts.Key> incidents = new LinkedHashSet<>();
  private final List<List<@Nullable Object>> withdrawnChecks = new ArrayList<>();
  private int size;

  /** Copies the rows, since Flink may use the object again. */
  @Override
  public void add(Results results) {
    Owner owner =
        new Owner(StoredText.name(results.getVehicle()), StoredText.name(results.getDrive()));
    if (results.getFirst()) {
      drives.remove(owner);
      replaced.add(owner);
      size++;
    }
    results.getEarlyAlarms().forEach(alarm -> add(Table.CHECKS, owner, alarm));
    results.getWithdrawnAlarms().forEach(alarm -> withdraw(owner, alarm));
    for (Table table : Table.ALL) {
      for (IndexedRecord row : table.rows(results)) {
        add(table, owner, row);
      }
    }
    for (Incident incident : results.getIncidents()) {
      incidents.add(
          new IncidentVerdicts.Key(
              owner.vehicle(), owner.drive(), incident.getSegment(), incident.getNumber()));
    }
  }

  /** How many rows were added, counting those that later ones replaced. */
  @Override
  public int size() {
    return size;
  }

  @Override
  public void writeTo(Connection db) throws SQLException {
    IncidentVerdicts.lock(
        db,
        IntStream.concat(
            replaced.stream().mapToInt(o -> IncidentVerdicts.lockOf(o.vehicle(), o.drive())),
            incidents.stream().mapToInt(i -> IncidentVerdicts.lockOf(i.vehicle(), i.drive()))));
    for (Table table : Table.ALL) {
      if (table.perDrive && !table.equals(Table.DRIVES) && !replaced.isEmpty()) {
        execute(
            db,
            table.deleteSql(),
            replaced.stream().map(owner -> List.of(owner.vehicle(), owner.drive())).toList());
      }
      if (table.equals(Table.CHECKS)) {
        execute(db, table.deleteRowSql(), withdrawnChecks);
      }
      execute(
          db,
          table.upsertSql(),
          (table.perDrive ? drives.values() : List.of(shared))
              .stream().flatMap(rows -> rows.of(table).values().stream()).toList());
    }
    IncidentVerdicts.renew(db, incidents);
  }

  /** The row may be in this batch, in the table, or after a replay in both. */
  private void withdraw(Owner owner, Check alarm) {
    List<@Nullable Object> values = Table.CHECKS.values(owner.vehicle(), owner.drive(), alarm);
    if (values != null) {
      List<@Nullable Object> key = Table.CHECKS.keyOf(values);
      drives.computeIfAbsent(owner, unused -> new Tables()).of(Table.CHECKS).remove(key);
      withdrawnChecks.add(key);
    }
  }

  private void add(Table table, Owner owner, IndexedRecord row) {
    List<@Nullable Object> values = table.values(owner.vehicle(), owner.drive(), row);
    if (values == null) {
      String text = row.toString();
      String reason = "a number that this row must have is not finite";
      add(
          Table.REJECTS,
          owner,
          new Reject(
              table.name, Integer.toUnsignedLong(text.hashCode()), "impossible", reason, text));
      return;
    }
    Tables rows = table.perDrive ? drives.computeIfAbsent(owner, unused -> new Tables()) : shared;
    rows.of(table).put(table.keyOf(values), values);
    size++;
  }

  static void execute(Connection db, String sql, List<? extends List<?>> rows) throws SQLException {
    if (rows.isEmpty()) {
      return;
    }
    try (PreparedStatement statement = db.prepareStatement(sql)) {
      for (List<?> row : rows) {
        for (int i = 0; i < row.size(); i++) {
          statement.setObject(i + 1, row.get(i));
        }
        statement.addBatch();
      }
      statement.executeBatch();
    }
  }
}
