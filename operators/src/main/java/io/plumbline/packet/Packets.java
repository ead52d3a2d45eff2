package io.plumbline.packet;

import io.plumbline.sample.ThinCloud;
import io.plumbline.schema.Packet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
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
    Map<String, ByteBuffer> columns = new LinkedHashMap<>();
    for (int c = 0; c < stream.columns().size(); c++) {
      ByteBuffer bytes = littleEndian(ByteBuffer.allocate(Double.BYTES * rows.size()));
      boolean needed = stream.columns().get(c).required();
      for (Row row : rows) {
        bytes.putDouble(row.values()[c]);
        needed |= !Double.isNaN(row.values()[c]);
      }
      if (needed) {
        columns.put(stream.columns().get(c).name(), bytes.flip());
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
    ByteBuffer[] columns =
        stream.columns().stream()
            .map(column -> packet.getColumns().getOrDefault(column.name(), ByteBuffer.allocate(0)))
            .map(Packets::littleEndian)
            .toArray(ByteBuffer[]::new);
    ByteBuffer positions = littleEndian(packet.getPositions());
    List<Row> rows = new ArrayList<>(columns[0].remaining() / Double.BYTES);
    ByteBuffer thin = stream == StreamKind.POLES ? packet.getColumns().get(THIN_CLOUD) : null;
    while (columns[0].remaining() >= Double.BYTES) {
      double[] values = new double[columns.length];
      for (int c = 0; c < values.length; c++) {
        values[c] = columns[c].remaining() >= Double.BYTES ? columns[c].getDouble() : Double.NaN;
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

  private static ByteBuffer littleEndian(ByteBuffer bytes) {
    return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }
}
