package io.plumbline.drive;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Saves a table row field by field, so that a row that has gained fields is still restored. */
record SavedRow(IndexedRecord row) implements Persistent {
  @Override
  public void persist(Fields fields) {
    for (Schema.Field field : row.getSchema().getFields()) {
      row.put(field.pos(), persist(fields, field, row.get(field.pos())));
    }
  }

  private static @Nullable Object persist(
      Fields fields, Schema.Field field, @Nullable Object value) {
    String name = field.name();
    Schema type = field.schema();
    if (type.isUnion()) {
      if (!fields.flag(name + "?", value != null)) {
        return null;
      }
      type = type.getTypes().get(1);
    }
    double number = value instanceof Number n ? n.doubleValue() : 0;
    return switch (type.getType()) {
      case STRING -> fields.text(name, value == null ? "" : value.toString());
      case BOOLEAN -> fields.flag(name, value instanceof Boolean flag && flag);
      case INT -> fields.integer(name, (int) number);
      case LONG -> fields.count(name, (long) number);
      case DOUBLE -> fields.number(name, number);
      default -> throw new IllegalStateException("cannot save a " + type + ": " + name);
    };
  }
}
