package io.plumbline.logs;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Fix;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.settings.Layers;
import io.plumbline.source.Recording;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** All that a drive's reader sends. A cloud counts as a row of its time and its coordinates. */
record Read(
    DriveFolder drive,
    Map<StreamKind, List<double[]>> streams,
    List<Cloud> clouds,
    List<Reject> rejects) {
  /** Each setting is KEY=VALUE. */
  static Read of(Path input, String... settings) {
    Map<String, String> overrides = new HashMap<>();
    Stream.of(settings)
        .forEach(
            each ->
                overrides.put(
                    each.substring(0, each.indexOf('=')), each.substring(each.indexOf('=') + 1)));
    List<DriveFolder> drives = DriveFolders.find(List.of(input), new Layers(Map.of(), overrides));
    assertThat(drives).hasSize(1);
    return of(drives.get(0));
  }

  static Read of(DriveFolder drive) {
    Read read =
        new Read(drive, new EnumMap<>(StreamKind.class), new ArrayList<>(), new ArrayList<>());
    try (Recording.Reader reader = drive.open()) {
      for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
        read.rejects.addAll(packet.getRejects());
        List<double[]> rows = read.rows(StreamKind.labelled(packet.getStream()).orElseThrow());
        if (packet.getCloud() == null) {
          Packets.rows(packet).forEach(row -> rows.add(row.values()));
        } else {
          read.clouds.add(packet.getCloud());
          rows.add(values(packet.getCloud()));
        }
      }
    }
    return read;
  }

  private static double[] values(Cloud cloud) {
    ByteBuffer xyz = cloud.getXyz().duplicate().order(LITTLE_ENDIAN);
    double[] values = new double[1 + xyz.remaining() / Float.BYTES];
    Arrays.setAll(values, i -> i == 0 ? cloud.getTime() : (double) xyz.getFloat());
    return values;
  }

  List<double[]> rows(StreamKind stream) {
    return streams.computeIfAbsent(stream, key -> new ArrayList<>());
  }

  List<Fix> fixes() {
    return rows(StreamKind.GNSS).stream()
        .map(
            values ->
                (Fix) StreamKind.GNSS.sample(values[0], new Row(StreamKind.GNSS, values, "", 0)))
        .toList();
  }

  /** Every row as text, stream by stream. */
  List<String> all() {
    return streams.entrySet().stream()
        .flatMap(
            stream -> stream.getValue().stream().map(row -> stream.getKey() + Arrays.toString(row)))
        .toList();
  }

  List<String> reasons() {
    return rejects.stream().map(Reject::getReason).toList();
  }

  String notes() {
    return String.join("; ", drive.notes());
  }
}
