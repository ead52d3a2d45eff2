package io.plumbline.packet;

import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks that need nothing but the row itself. */
public final class Validation {
  private Validation() {}

  /** The packet, with each row that cannot be real moved to its rejects. */
  public static Packet apply(Packet packet) {
    if (isPlainlyValid(packet)) {
      return packet;
    }
    List<Row> rows = Packets.rows(packet);
    if (rows.stream().allMatch(Validation::passes)) {
      return packet;
    }
    List<Reject> rejects = new ArrayList<>(packet.getRejects());
    for (Row row : rows) {
      String fault = fault(row);
      if (fault != null) {
        rejects.add(row.reject("impossible", fault));
      }
    }
    Packet valid = Packet.newBuilder(packet).setRejects(rejects).build();
    Packets.fill(valid, rows.get(0).stream(), rows.stream().filter(Validation::passes).toList());
    return valid;
  }

  /** Whether each column is in range, which is all that most packets need. It makes no rows. */
  public static boolean isPlainlyValid(Packet packet) {
    StreamKind stream = StreamKind.labelled(packet.getStream()).orElse(null);
    ByteBuffer times = packet.getColumns().get(Column.TIME.name());
    if (stream == null || times == null || stream == StreamKind.PLANES) {
      return false;
    }
    for (Column column : stream.columns()) {
      ByteBuffer given = packet.getColumns().get(column.name());
      if (given == null
          ? column.required()
          : given.remaining() != times.remaining() || !admitsAll(column, given)) {
        return false;
      }
    }
    return true;
  }

  private static boolean admitsAll(Column column, ByteBuffer given) {
    ByteBuffer values = given.slice().order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at + Double.BYTES <= values.limit(); at += Double.BYTES) {
      if (!column.admits(values.getDouble(at))) {
        return false;
      }
    }
    return true;
  }

  public static boolean passes(Row row) {
    return fault(row) == null;
  }

  /** Why a row cannot be real; null if it can. */
  public static @Nullable String fault(Row row) {
    List<Column> columns = row.stream().columns();
    for (int c = 0; c < columns.size(); c++) {
      Column column = columns.get(c);
      double value = row.values()[c];
      boolean mayBeEmpty =
          ((c == PoleRows.X || c == PoleRows.Y) && PoleRows.sawNothing(row))
              || ((c == PlanarRows.BEARING || c == PlanarRows.RANGE) && PlanarRows.sawNothing(row));
      if (!mayBeEmpty && !column.admits(value)) {
        String min = Row.plain(column.min());
        String range =
            column.max() == Double.MAX_VALUE
                ? min + " or more"
                : "from " + min + " to " + Row.plain(column.max());
        return "%s is %s; it must be %s (%s)"
            .formatted(column.name(), Row.plain(value), range, column.unit());
      }
    }
    return row.stream() == StreamKind.PLANES && PlanarRows.plane(row.values()).isDegenerate()
        ? "the plane is degenerate: its edges a and b must span at least 1 cm across"
        : null;
  }
}
