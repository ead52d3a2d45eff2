package io.plumbline.sink;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Carries Avro records of numbers and text to and from the columns of the same names. */
final class Records {
  private Records() {}

  /** {@code from} is the query from its table on. */
  static <T extends IndexedRecord> List<T> select(
      Connection db, Supplier<T> blank, String from, Object... values) throws SQLException {
    Schema schema = blank.get().getSchema();
    List<T> records = new ArrayList<>();
    try (PreparedStatement select =
            prepare(db, "SELECT " + columns(schema) + " FROM " + from, values);
        ResultSet rows = select.executeQuery()) {
      while (rows.next()) {
        T record = blank.get();
        for (Schema.Field field : schema.getFields()) {
          record.put(field.pos(), value(rows, field));
        }
        records.add(record);
      }
    }
    return records;
  }

  /** The record's first {@code keyFields} fields are the table's key. */
  static String upsertSql(String table, Schema schema, int keyFields) {
    List<String> names = schema.getFields().stream().map(Schema.Field::name).toList();
    return "INSERT INTO %s (%s) VALUES (?%s) ON CONFLICT (%s) DO UPDATE SET %s"
        .formatted(
            table,
            columns(schema),
            ", ?".repeat(names.size() - 1),
            String.join(", ", names.subList(0, keyFields)),
            names.stream()
                .skip(keyFields)
                .map(name -> name + " = excluded." + name)
                .collect(Collectors.joining(", ")));
  }

  static List<@Nullable Object> values(IndexedRecord record) {
    List<@Nullable Object> values = new ArrayList<>();
    record.getSchema().getFields().forEach(field -> values.add(record.get(field.pos())));
    return values;
  }

  static PreparedStatement prepare(Connection db, String sql, Object... values)
      throws SQLException {
    PreparedStatement statement = db.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private static String columns(Schema schema) {
    return schema.getFields().stream().map(Schema.Field::name).collect(Collectors.joining(", "));
  }

  private static @Nullable Object value(ResultSet rows, Schema.Field field) throws SQLException {
    int column = field.pos() + 1;
    Object value =
        switch (field.schema().getType()) {
          case STRING -> rows.getString(column);
          case INT -> rows.getInt(column);
          case LONG -> rows.getLong(column);
          default -> rows.getDouble(column);
        };
    return rows.wasNull() ? null : value;
  }
}
