package io.plumbline.source.archive;

import io.plumbline.packet.Packets;
import io.plumbline.schema.Packet;
import io.plumbline.source.Backlog;
import io.plumbline.source.RecordedDrive;
import io.plumbline.source.Recording;
import io.plumbline.source.Span;
import io.plumbline.source.archive.MixedArchives.Step;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/** Finds the drives in archives. Those of mixed drives are read once through for it. */
public final class Archives {
  /** What a file holds: one whole drive, or else parts by their packets' key. */
  private record Contents(
      ArchiveFile file, Optional<Label> label, Map<String, Part> parts, boolean hasStrays) {}

  private final Set<List<String>> names;
  private final BiPredicate<String, Span> wanted;
  private final List<Recording> recordings = new ArrayList<>();
  private final List<RecordedDrive> drives = new ArrayList<>();
  private final Set<ArchiveFile> mixedFiles = new HashSet<>();

  private Archives(Set<List<String>> names, BiPredicate<String, Span> wanted) {
    this.names = new HashSet<>(names);
    this.wanted = wanted;
  }

  public static boolean isArchive(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".avro") && Files.isRegularFile(file);
  }

  /**
   * The wanted drives. A drive's name does not depend on which others are wanted.
   *
   * @param files real paths, each once
   * @param taken the vehicles and drives of the run's other inputs
   * @param wanted asked with a drive's vehicle and times
   */
  public static Backlog find(
      Collection<Path> files, Set<List<String>> taken, BiPredicate<String, Span> wanted) {
    List<Contents> all = files.parallelStream().sorted().map(Archives::survey).toList();
    Archives search = new Archives(taken, wanted);
    all.forEach(each -> each.label().ifPresent(label -> search.addWhole(each.file(), label)));
    search.addMixed(all);
    return new Backlog(
        search.recordings,
        search.drives,
        search.mixedFiles.stream().map(ArchiveFile::source).sorted().toList());
  }

  private static Contents survey(Path path) {
    ArchiveFile file = ArchiveFile.at(path);
    Map<String, Part> parts = new HashMap<>();
    boolean hasStrays = false;
    try (ArchiveReader reader = new ArchiveReader(path)) {
      Packet packet = reader.label().isPresent() ? null : reader.next();
      for (; packet != null; packet = reader.next()) {
        if (packet.getDrive().isEmpty()) {
          hasStrays = true;
        } else {
          Packet first = packet;
          parts.computeIfAbsent(Packets.driveKey(packet), key -> new Part(file, first)).add(packet);
        }
      }
      return new Contents(file, reader.label(), parts, hasStrays);
    }
  }

  private void addWhole(ArchiveFile file, Label label) {
    RecordedDrive drive = named(label.vehicle(), label.drive(), file);
    if (wanted.test(label.vehicle(), label.span())) {
      drives.add(drive);
      recordings.add(new DriveArchive(file, label.vehicle(), label.drive(), drive.drive()));
    }
  }

  private void addMixed(List<Contents> all) {
    Map<String, List<Part>> parts = new TreeMap<>();
    for (Contents each : all) {
      each.parts()
          .forEach((key, part) -> parts.computeIfAbsent(key, k -> new ArrayList<>()).add(part));
    }
    Map<String, MixedArchives.Drive> chosen = new HashMap<>();
    Map<String, List<ArchiveFile>> files = new HashMap<>();
    parts.forEach(
        (key, unordered) -> {
          List<Part> own = Part.inOrder(unordered);
          Part first = own.get(0);
          RecordedDrive drive = named(first.vehicle, first.drive, first.file);
          if (wanted.test(first.vehicle, Part.span(own))) {
            drives.add(drive);
            chosen.put(key, Part.join(own, drive.drive()));
            files.put(key, own.stream().map(part -> part.file).toList());
          }
        });
    for (List<Step> steps : new ReadingOrder(files).groups()) {
      Map<String, MixedArchives.Drive> group = new HashMap<>();
      for (Step step : steps) {
        mixedFiles.add(step.file());
        step.drives().forEach(key -> group.computeIfAbsent(key, chosen::get));
      }
      recordings.add(new MixedArchives(steps, group));
    }
    // Damage may have hit a wanted drive, whatever else the file holds.
    for (Contents each : all) {
      if (each.hasStrays() && mixedFiles.add(each.file())) {
        recordings.add(new MixedArchives(List.of(new Step(each.file(), Set.of(), true)), Map.of()));
      }
    }
  }

  /** A drive whose names are taken gets as much of its archive's path as tells it apart. */
  private RecordedDrive named(String vehicle, String drive, ArchiveFile file) {
    Path path = file.path();
    int count = path.getNameCount();
    String name = drive;
    for (int depth = 1; !names.add(List.of(vehicle, name)); depth++) {
      String tail = depth <= count ? path.subpath(count - depth, count) + "" : path + " " + depth;
      name = drive + " (" + tail + ")";
    }
    return new RecordedDrive(
        vehicle, name, file.source(), !name.equals(drive), List.of(), List.of());
  }
}
