package io.plumbline.source.archive;

import io.plumbline.packet.Packets;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.source.wire.PacketRules;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** Makes the rows of one archive say where they are from, so that no two rejects share a key. */
final class RowOrigins {
  private final String archive;
  private final Map<String, Long> rowsRead = new HashMap<>();

  RowOrigins(String archive) {
    this.archive = archive;
  }

  /** Rows with no origin of their own are counted, within their drive and stream. */
  void assign(Packet packet) {
    boolean hasOwn =
        !packet.getSource().isEmpty()
            && (packet.getPositions().hasRemaining() || PacketRules.rows(packet) == 0);
    if (!hasOwn) {
      int rows = packet.getCloud() == null ? PacketRules.rows(packet) : 1;
      long last =
          rowsRead.merge(packet.getStream() + Packets.driveKey(packet), (long) rows, Long::sum);
      ByteBuffer positions = ByteBuffer.allocate(rows * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      for (long row = last - rows + 1; row <= last; row++) {
        positions.putLong(row);
      }
      packet.setPositions(positions.flip());
      packet.setSource(packet.getStream() + (packet.getCloud() == null ? "" : "/" + last));
    }
    packet.setSource(within(packet.getSource()));
    for (Reject reject : packet.getRejects()) {
      reject.setSource(within(reject.getSource()));
    }
  }

  /** A relative source is shown as a part of the archive. */
  private String within(String source) {
    return source.startsWith("/") || source.contains("://") || source.equals(archive)
        ? source
        : archive + "/" + source;
  }
}
