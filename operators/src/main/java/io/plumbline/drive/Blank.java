package io.plumbline.drive;

import io.plumbline.schema.Drive;
import io.plumbline.schema.Results;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;

/** Results with no rows. */
public final class Blank {
  private static final List<Schema.Field> TABLES =
      Results.getClassSchema().getFields().stream()
          .filter(field -> field.schema().getType() == Schema.Type.ARRAY)
          .toList();

  private Blank() {}

  /**
   * Results to add rows to. With an empty drive they belong to no drive, and have no totals row.
   */
  public static Results results(String vehicle, String drive) {
    Results results = new Results();
    results.setVehicle(vehicle);
    results.setDrive(drive);
    Drive totals = new Drive();
    totals.setDetail("");
    results.setTotals(totals);
    TABLES.forEach(table -> results.put(table.pos(), new ArrayList<>()));
    return results;
  }

  /** Whether they say nothing but that the totals have grown. */
  public static boolean is(Results results) {
    for (Schema.Field table : TABLES) {
      if (!((List<?>) results.get(table.pos())).isEmpty()) {
        return false;
      }
    }
    Drive totals = results.getTotals();
    return !results.getFirst() && !totals.getComplete() && !totals.getHeld();
  }
}
