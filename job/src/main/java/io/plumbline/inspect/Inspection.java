package io.plumbline.inspect;

import io.plumbline.packet.StreamKind;
import io.plumbline.report.TextTable;
import io.plumbline.report.Words;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.settings.Layers;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Setting;
import io.plumbline.source.Backlog;
import io.plumbline.source.RecordedDrive;
import io.plumbline.source.Recording;
import io.plumbline.source.search.Search;
import io.plumbline.source.search.Selection;
import io.plumbline.words.Utc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What {@code inspect} says of one drive. */
public final class Inspection {
  private final RecordedDrive recorded;
  private final DriveInspection drive;

  private Inspection(RecordedDrive recorded, DriveInspection drive) {
    this.recorded = recorded;
    this.drive = drive;
  }

  /** Reads each drive of the inputs to its end, and passes it on. */
  public static void forEach(List<String> inputs, Layers layers, Consumer<Inspection> action) {
    Backlog backlog = Search.find(inputs, layers, Selection.ALL);
    Map<List<String>, RecordedDrive> known = new HashMap<>();
    backlog.drives().forEach(each -> known.put(List.of(each.vehicle(), each.drive()), each));
    for (Recording recording : backlog.recordings()) {
      Map<RecordedDrive, DriveInspection> drives = new LinkedHashMap<>();
      try (Recording.Reader reader = recording.open()) {
        for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
          RecordedDrive recorded = known.get(List.of(packet.getVehicle(), packet.getDrive()));
          Packet first = packet;
          if (recorded != null) {
            drives
                .computeIfAbsent(recorded, key -> new DriveInspection(first, layers))
                .accept(packet);
          }
        }
      }
      drives.forEach(
          (recorded, drive) -> {
            drive.finish();
            action.accept(new Inspection(recorded, drive));
          });
    }
  }

  /** A vehicle.yaml that keeps the drive's settings and mends its mistakes. */
  public String vehicleYaml() {
    List<Setting<?>> worthAsking = new ArrayList<>();
    if (has(StreamKind.IMU)) {
      worthAsking.add(MonitorSettings.IMU_AXES);
    }
    if (has(StreamKind.IMU) && has(StreamKind.GNSS)) {
      worthAsking.add(MonitorSettings.GNSS_LEVER_ARM);
    }
    if (has(StreamKind.IMU) && has(StreamKind.POLES)) {
      worthAsking.addAll(List.of(LidarSettings.LEVER_ARM, LidarSettings.ROTATION));
    }
    return StarterFile.of(recorded.vehicle(), drive, worthAsking).toString();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    String title =
        "%s / %s (%s)".formatted(recorded.vehicle(), recorded.drive(), recorded.source());
    text.append(Words.printable(title)).append("\n\n");
    TextTable table = new TextTable("Stream", "Rows", "Rate", "From (UTC)", "For", "Gaps");
    drive.streams.values().forEach(tally -> table.add(tally.cells()));
    text.append(drive.streams.isEmpty() ? "It has no usable row." : table).append('\n');
    section(text, "Values", values());
    section(text, "The log", recorded.notes());
    section(text, "Rejected", rejects());
    section(text, "Not used", recorded.unused());
    section(text, "Lacks", Lacks.of(drive.streams));
    section(text, "Set-up", setup());
    return text + "\n# A vehicle.yaml to start from\n" + vehicleYaml();
  }

  private List<String> values() {
    List<String> lines = new ArrayList<>();
    drive.streams.forEach(
        (stream, tally) -> {
          if (!tally.ranges().isEmpty()) {
            lines.add(stream.label() + ": " + String.join(", ", tally.ranges()));
          }
        });
    return lines;
  }

  private List<String> rejects() {
    List<String> lines = new ArrayList<>();
    for (DriveInspection.Rejected rejected : drive.rejects.values()) {
      Reject first = rejected.first();
      String where = first.getSource() + (first.getPosition() > 0 ? ":" + first.getPosition() : "");
      lines.add(
          "%d %s, the first at %s: %s"
              .formatted(rejected.count(), first.getKind(), where, first.getReason()));
    }
    return lines;
  }

  private List<String> setup() {
    List<String> lines = new ArrayList<>();
    drive.mistakes.values().forEach(each -> lines.add(each.kind() + ": " + each.message()));
    drive.firstJumps.forEach(
        jump -> lines.add("clock-jump at " + Utc.dateTime(jump.time()) + ": " + jump.message()));
    if (drive.jumps > drive.firstJumps.size()) {
      lines.add("and " + Words.count(drive.jumps - drive.firstJumps.size(), "more clock jump"));
    }
    if (drive.isSettled()) {
      lines.add(
          (lines.isEmpty() ? "The" : "Otherwise the")
              + " motion bears out the IMU's units, axes and clock.");
    } else if (has(StreamKind.IMU)) {
      lines.add("Too little motion was seen to confirm all of the IMU's units, axes and clock.");
    }
    return lines;
  }

  private boolean has(StreamKind stream) {
    return drive.streams.containsKey(stream);
  }

  private static void section(StringBuilder text, String title, List<String> lines) {
    if (!lines.isEmpty()) {
      text.append('\n').append(title).append('\n');
      lines.forEach(line -> text.append("  ").append(Words.printable(line)).append('\n'));
    }
  }
}
