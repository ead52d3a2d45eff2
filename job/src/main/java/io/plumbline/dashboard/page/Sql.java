package io.plumbline.dashboard.page;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query and its arguments. Users' text only ever becomes an argument. */
record Sql(String text, List<Object> arguments) {
  static Sql of(String text, Object... arguments) {
    return new Sql(text, List.of(arguments));
  }

  Sql then(String more, Object... values) {
    return then(of(more, values));
  }

  Sql then(Sql more) {
    List<Object> all = new ArrayList<>(arguments);
    all.addAll(more.arguments);
    return new Sql(text + " " + more.text, all);
  }

  /** Adds a condition on one value, unless there is no value. */
  Sql and(String condition, @Nullable Object value) {
    return value == null ? this : then("AND " + condition, value);
  }
}
