package io.plumbline.source.wire;

import io.plumbline.packet.Column;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Packet;
import io.plumbline.settings.Catalogue;
import io.plumbline.settings.JobSettings;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a decoded packet must keep to. A reader of drive folders sees to all this itself. */
public final class PacketRules {
  public static final int MAX_ROWS = 10_000;

  private static final int MAX_TEXT_LENGTH = 1000;
  private static final int MAX_KNOWN_SETTINGS = 10_000;
  private static final long MAX_SEQUENCE = 1L << 53;
  private static final int POINT_BYTES = 3 * Float.BYTES;

  /** Every packet repeats its settings, and checking them is slow. */
  private final Set<Map<String, String>> soundSettings = new HashSet<>();

  /** Why the packet cannot be counted to a drive at all; null if it can. */
  public @Nullable String headerFault(Packet packet) {
    if (!isName(packet.getVehicle()) || !isName(packet.getDrive())) {
      return "its vehicle and its drive must each be one line of 1 to 200 characters";
    }
    if (packet.getSequence() < 0 || packet.getSequence() >= MAX_SEQUENCE) {
      return "its sequence must be from 0 to 2^53";
    }
    if (packet.getReplay() != null) {
      for (String stream : packet.getReplay().getOpenStreams()) {
        if (StreamKind.labelled(stream).isEmpty()) {
          return "its open_streams names an unknown stream: " + stream;
        }
      }
    }
    return soundSettings.contains(packet.getSettings()) ? null : fault(packet.getSettings());
  }

  public static boolean isName(String text) {
    try {
      return !JobSettings.VEHICLE.parser().apply(text).isEmpty();
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private @Nullable String fault(Map<String, String> settings) {
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      if (setting.getKey().length() + setting.getValue().length() > MAX_TEXT_LENGTH) {
        return "a setting is longer than " + MAX_TEXT_LENGTH + " characters";
      }
      try {
        Catalogue.check(setting.getKey(), setting.getValue());
      } catch (IllegalArgumentException e) {
        return "in its settings, " + e.getMessage();
      }
    }
    if (soundSettings.size() >= MAX_KNOWN_SETTINGS) {
      soundSettings.clear();
    }
    soundSettings.add(Map.copyOf(settings));
    return null;
  }

  /** Why the packet's rows cannot be read; null if they can. */
  public static @Nullable String bodyFault(Packet packet) {
    StreamKind stream = StreamKind.labelled(packet.getStream()).orElse(null);
    if (stream == null) {
      return "this release reads no stream called " + packet.getStream();
    }
    if (packet.getSource().length() > MAX_TEXT_LENGTH) {
      return "its source is longer than " + MAX_TEXT_LENGTH + " characters";
    }
    Cloud cloud = packet.getCloud();
    if (cloud != null && stream != StreamKind.LINES) {
      return stream == StreamKind.POLES
          ? fault(cloud)
          : "only the poles stream has clouds, and lines for 2D scans";
    }
    if (cloud != null) {
      return rows(packet) > 1 ? "a 2D scan has one row, which names its scanner" : fault(cloud);
    }
    if (packet.getColumns().isEmpty()) {
      return null;
    }
    long bytes = (long) rows(packet) * Double.BYTES;
    for (Column column : stream.columns()) {
      ByteBuffer values = packet.getColumns().get(column.name());
      if (values == null && column.required()) {
        return "it has no column " + column.name();
      }
      if (values != null && values.remaining() != bytes) {
        return "its column %s has %d bytes, and not 8 for each time"
            .formatted(column.name(), values.remaining());
      }
    }
    int positions = packet.getPositions().remaining();
    return positions == 0 || positions == bytes ? null : "it has not one position for each time";
  }

  public static int rows(Packet packet) {
    ByteBuffer times = packet.getColumns().get("time");
    return times == null ? 0 : times.remaining() / Double.BYTES;
  }

  private static @Nullable String fault(Cloud cloud) {
    int xyz = cloud.getXyz().remaining();
    int times = cloud.getPointTimes().remaining();
    return xyz % POINT_BYTES == 0 && (times == 0 || times == xyz / POINT_BYTES * Double.BYTES)
        ? null
        : "its cloud must have 12 bytes of xyz for each point, and 8 of point_times or none";
  }
}
