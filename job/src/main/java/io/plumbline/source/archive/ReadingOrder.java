package io.plumbline.source.archive;

import io.plumbline.source.archive.MixedArchives.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * An order of files that gives every drive its own in its own order. Where two drives disagree, as
 * when one was uploaded late, a file is read once for each.
 */
final class ReadingOrder {
  static final Comparator<ArchiveFile> BY_SOURCE = Comparator.comparing(ArchiveFile::source);

  private final Map<String, Deque<ArchiveFile>> queues = new HashMap<>();

  /** For each file: the drives that have it still to read, and those whose next it is. */
  private final Map<ArchiveFile, Set<String>> waiting = new TreeMap<>(BY_SOURCE);

  private final Map<ArchiveFile, Set<String>> ready = new TreeMap<>(BY_SOURCE);

  /** Takes each drive's files, in order. */
  ReadingOrder(Map<String, List<ArchiveFile>> drives) {
    drives.forEach(
        (drive, files) -> {
          queues.put(drive, new ArrayDeque<>(files));
          files.forEach(file -> waiting.computeIfAbsent(file, f -> new TreeSet<>()).add(drive));
        });
  }

  /** The steps of each group of drives that share files. Groups can be read side by side. */
  List<List<Step>> groups() {
    List<List<Step>> groups = new ArrayList<>();
    Set<String> grouped = new HashSet<>();
    for (String drive : new TreeSet<>(queues.keySet())) {
      if (!grouped.contains(drive)) {
        Set<String> group = sharingWith(drive);
        grouped.addAll(group);
        groups.add(steps(group));
      }
    }
    return groups;
  }

  private Set<String> sharingWith(String drive) {
    Set<String> group = new HashSet<>(Set.of(drive));
    Set<ArchiveFile> visited = new HashSet<>();
    Deque<ArchiveFile> files = new ArrayDeque<>(queue(drive));
    while (!files.isEmpty()) {
      ArchiveFile file = files.remove();
      if (visited.add(file)) {
        waiting(file).stream().filter(group::add).forEach(other -> files.addAll(queue(other)));
      }
    }
    return group;
  }

  private List<Step> steps(Set<String> group) {
    List<Step> steps = new ArrayList<>();
    Set<ArchiveFile> read = new HashSet<>();
    group.forEach(this::advance);
    while (!ready.isEmpty()) {
      ArchiveFile file =
          ready.entrySet().stream()
              .min(Comparator.comparingInt(e -> waiting(e.getKey()).size() - e.getValue().size()))
              .orElseThrow()
              .getKey();
      Set<String> drives = Objects.requireNonNull(ready.remove(file));
      steps.add(new Step(file, Set.copyOf(drives), read.add(file)));
      waiting(file).removeAll(drives);
      drives.forEach(this::advance);
    }
    return steps;
  }

  private void advance(String drive) {
    ArchiveFile next = queue(drive).poll();
    if (next != null) {
      ready.computeIfAbsent(next, file -> new HashSet<>()).add(drive);
    }
  }

  private Deque<ArchiveFile> queue(String drive) {
    return Objects.requireNonNull(queues.get(drive));
  }

  private Set<String> waiting(ArchiveFile file) {
    return Objects.requireNonNull(waiting.get(file));
  }
}
