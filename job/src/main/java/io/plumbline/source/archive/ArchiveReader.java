package io.plumbline.source.archive;

import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.source.InputException;
import io.plumbline.source.wire.Lengths;
import io.plumbline.source.wire.PacketRules;
import io.plumbline.source.wire.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.jspecify.annotations.Nullable;

/**
 * One archive's packets, in the file's order. What cannot be used becomes a packet that holds only
 * a reject, with an empty drive if it cannot be told whose it is.
 */
final class ArchiveReader implements AutoCloseable {
  private static final int MAX_REASON_LENGTH = 500;

  private record Contents(Container blocks, SpecificDatumReader<Packet> packets) {}

  private final Path file;
  private final PacketRules rules = new PacketRules();
  private @Nullable Contents contents;
  private Optional<Label> label = Optional.empty();
  private @Nullable Damage headerDamage;
  private BinaryDecoder block = decoder(new byte[0]);
  private long leftInBlock;

  /** Counts the packets, and the damaged stretches between them. */
  private long position;

  /** A file that is no archive, or a newer one, is an {@link InputException}. */
  ArchiveReader(Path file) {
    this.file = file;
    try {
      Container blocks = new Container(file);
      try {
        label = Label.of(file, blocks.metadata);
        // A shared SpecificData would look for our classes in whichever job loaded it first.
        SpecificData data = new SpecificData(Packet.class.getClassLoader());
        Schema writer =
            Wire.writerSchema(file, blocks.metadata.getOrDefault(DataFileConstants.SCHEMA, ""));
        contents =
            new Contents(blocks, new SpecificDatumReader<>(writer, Packet.getClassSchema(), data));
      } catch (InputException e) {
        blocks.close();
        throw e;
      }
    } catch (Damage e) {
      headerDamage = e;
    }
  }

  Optional<Label> label() {
    return label;
  }

  /** Null at the end. */
  @Nullable Packet next() {
    position++;
    try {
      Packet packet = decode();
      return packet == null ? null : checked(packet);
    } catch (Damage e) {
      leftInBlock = 0;
      return unusable("unreadable", String.valueOf(e.getMessage()));
    }
  }

  /** A packet of no drive, which rejects what stands at the present position. */
  Packet unusable(String kind, String reason) {
    Packet packet = new Packet();
    packet.setVehicle("");
    packet.setDrive("");
    packet.setSettings(Map.of());
    return empty(packet, List.of(reject(kind, reason)));
  }

  static Packet empty(Packet packet, List<Reject> rejects) {
    packet.setStream("");
    packet.setSource("");
    packet.setColumns(Map.of());
    packet.setPositions(ByteBuffer.allocate(0));
    packet.setCloud(null);
    packet.setRejects(rejects);
    return packet;
  }

  long bytesRead() {
    return contents == null ? 0 : contents.blocks().bytesRead();
  }

  @Override
  public void close() {
    if (contents != null) {
      contents.blocks().close();
    }
  }

  private @Nullable Packet decode() throws Damage {
    if (contents == null) {
      if (position == 1 && headerDamage != null) {
        throw headerDamage;
      }
      return null;
    }
    while (leftInBlock == 0) {
      Container.Block next = contents.blocks().next();
      if (next == null) {
        return null;
      }
      requireWhole(next, contents.packets().getSchema());
      block = decoder(next.data());
      leftInBlock = next.records();
    }
    try {
      leftInBlock--;
      return contents.packets().read(new Packet(), block);
    } catch (IOException | RuntimeException e) {
      throw new Damage("the rest of its block does not follow the schema: " + e.getMessage());
    }
  }

  private static void requireWhole(Container.Block block, Schema schema) throws Damage {
    if (!Lengths.fit(schema, block.data(), block.records())) {
      throw new Damage(
          "the block at byte %d does not hold the %d packets that it announces"
              .formatted(block.offset(), block.records()));
    }
  }

  private Packet checked(Packet packet) {
    packet.setOrigin(null);
    String fault = rules.headerFault(packet);
    if (fault != null) {
      return unusable("unreadable", "the packet cannot be used: " + fault);
    }
    fault = PacketRules.bodyFault(packet);
    if (fault != null) {
      return empty(packet, List.of(reject("unreadable", "the packet cannot be used: " + fault)));
    }
    return packet;
  }

  private Reject reject(String kind, String reason) {
    String brief = reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH));
    return new Reject(file.toString(), position, kind, brief, "");
  }

  private static BinaryDecoder decoder(byte[] data) {
    return DecoderFactory.get().binaryDecoder(data, null);
  }
}
