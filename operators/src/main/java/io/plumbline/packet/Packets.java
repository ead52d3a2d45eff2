package io.plumbline.packet;

import io.plumbline.sample.ThinCloud;
import io.plumbline.schema.Packet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns rows into a packet's columns, and back. */
public final class Packets {
  /** The key under which a scan's thinned points travel among the columns of its poles. */
  private static final String THIN_CLOUD = "thin_cloud";

  private Packets() {}

  /** Sets the packet's columns and positions. An optional column with no value is left out. */
  public static void fill(Packet packet, StreamKind stream, List<Row> rows) {
    double[][] values = new double[rows.size()][];
    Arrays.setAll(values, r -> rows.get(r).values());
    double[] column = new double[values.length];
    Map<String, ByteBuffer> columns = new LinkedHashMap<>();
    for (int c = 0; c < stream.columns().size(); c++) {
      boolean needed = stream.columns().get(c).required();
      for (int r = 0; r < values.length; r++) {
        column[r] = values[r][c];
        needed |= !Double.isNaN(column[r]);
      }
      if (needed) {
        ByteBuffer bytes = littleEndian(ByteBuffer.allocate(Double.BYTES * column.length));
        bytes.asDoubleBuffer().put(column);
        columns.put(stream.columns().get(c).name(), bytes);
      }
    }

    if (!rows.isEmpty() && rows.get(0).cloud() != null) {
      columns.put(THIN_CLOUD, ThinCloud.toBytes(rows.get(0).cloud()));
    }
    ByteBuffer positions = littleEndian(ByteBuffer.allocate(Long.BYTES * rows.size()));
    rows.forEach(row -> positions.putLong(row.position()));
    packet.setStream(stream.label());
    packet.setColumns(columns);
    packet.setPositions(positions.flip());
  }

  /**
   * The packet's rows: one for each time, and none if this release does not read its stream. What a
   * column lacks is NaN, and rows with no position are counted from 1.
   */
  public static List<Row> rows(Packet packet) {
    StreamKind stream = StreamKind.labelled(packet.getStream()).orElse(null);
    if (stream == null) {
      return List.of();
    }
    int count = present(packet, Column.TIME).remaining();
    double[][] columns = new double[stream.columns().size()][count];
    for (int c = 0; c < columns.length; c++) {
      DoubleBuffer given = present(packet, stream.columns().get(c));
      int known = Math.min(count, given.remaining());
      given.get(columns[c], 0, known);
      Arrays.fill(columns[c], known, count, Double.NaN);
    }
    ByteBuffer positions = littleEndian(packet.getPositions());
    List<Row> rows = new ArrayList<>(count);
    ByteBuffer thin = stream == StreamKind.POLES ? packet.getColumns().get(THIN_CLOUD) : null;
    for (int r = 0; r < count; r++) {
      double[] values = new double[columns.length];
      for (int c = 0; c < values.length; c++) {
        values[c] = columns[c][r];
      }

      long position = positions.remaining() >= Long.BYTES ? positions.getLong() : rows.size() + 1L;
      ThinCloud cloud = thin != null && rows.isEmpty() ? ThinCloud.fromBytes(thin) : null;
      rows.add(new Row(stream, values, packet.getSource(), position, cloud));
    }
    return rows;
  }

  /** Equal for the packets of one drive, and for no others. */
  public static String driveKey(Packet packet) {
    return packet.getVehicle().length() + ":" + packet.getVehicle() + packet.getDrive();
  }

  private static DoubleBuffer present(Packet packet, Column column) {
    ByteBuffer bytes = packet.getColumns().get(column.name());
    return bytes == null ? DoubleBuffer.allocate(0) : littleEndian(bytes).asDoubleBuffer();
  }

  private static ByteBuffer littleEndian(ByteBuffer bytes) {
    return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }
}
