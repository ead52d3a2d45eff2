package io.plumbline.drive;

import io.plumbline.schema.Finding;
import io.plumbline.settings.Mistake;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps a drive's set-up mistakes to one row each: a later word on one takes the row's key. */
final class Reported implements Persistent {
  /** At most one for each kind and stream. */
  private final List<String> names = new ArrayList<>();

  /** The segment and the time of each. */
  private double[] keys = new double[0];

  Finding row(Mistake mistake, int segment) {
    String name = mistake.kind() + " " + mistake.subject();
    if (!names.contains(name)) {
      names.add(name);
      keys = Arrays.copyOf(keys, 2 * names.size());
      keys[keys.length - 2] = segment;
      keys[keys.length - 1] = mistake.time();
    }
    int at = 2 * names.indexOf(name);
    Double value = Double.isNaN(mistake.value()) ? null : mistake.value();
    return new Finding(
        (int) keys[at], keys[at + 1], mistake.kind(), mistake.subject(), value, mistake.message());
  }

  @Override
  public void persist(Fields fields) {
    String saved = fields.text("names", String.join(";", names));
    if (names.isEmpty() && !saved.isEmpty()) {
      names.addAll(List.of(saved.split(";", -1)));
    }
    keys = fields.numbers("keys", keys);
  }
}
