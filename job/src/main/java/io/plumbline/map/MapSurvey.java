package io.plumbline.map;

import io.plumbline.drive.DriveMonitor;
import io.plumbline.landmark.MapBuilder;
import io.plumbline.report.Words;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Results;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Gathers a job's results for a map, and tells what became of them. */
public final class MapSurvey {
  private static final int DRIVES_SHOWN = 30;

  private final MapBuilder builder = new MapBuilder();
  private final Map<String, Tally> drives = new TreeMap<>();
  private boolean monitorFailed;

  private static final class Tally {
    String name = "";
    long views;
    long sightings;
    final RejectTally rejects = new RejectTally();
    final Map<String, String> findings = new TreeMap<>();
  }

  public synchronized void add(Results results) {
    String key = results.getVehicle() + '\0' + results.getDrive();
    Tally tally = drives.computeIfAbsent(key, k -> new Tally());
    tally.name = results.getVehicle() + " / " + results.getDrive();
    results.getViews().forEach(view -> builder.add(key, view));
    tally.views += results.getViews().size();
    tally.sightings += results.getViews().stream().mapToLong(v -> v.getSightings().size()).sum();
    results.getRejects().forEach(tally.rejects::add);
    for (Finding finding : results.getFindings()) {
      monitorFailed |= finding.getKind().equals(DriveMonitor.FAILURE);
      tally.findings.putIfAbsent(finding.getKind(), finding.getMessage());
    }
  }

  public synchronized boolean hasMonitorFailure() {
    return monitorFailed;
  }

  public synchronized boolean hasViews() {
    return drives.values().stream().anyMatch(tally -> tally.views > 0);
  }

  public synchronized MapBuilder.Result build() {
    return builder.build();
  }

  public synchronized void printDrives(PrintWriter out) {
    drives.values().stream().limit(DRIVES_SHOWN).forEach(tally -> print(tally, out));
    if (drives.size() > DRIVES_SHOWN) {
      out.println("and " + Words.count(drives.size() - DRIVES_SHOWN, "more drive"));
    }
    long rejects = drives.values().stream().mapToLong(tally -> tally.rejects.count()).sum();
    if (rejects > 0) {
      out.printf(
          "%s in all; 'plumbline run' on the same input lists each in its table of rejects.%n",
          Words.count(rejects, "reject"));
    }
    out.flush();
  }

  public static void printLeftOut(MapBuilder.Result map, PrintWriter out) {
    if (!map.leftOut().isEmpty()) {
      out.println(
          map.leftOut().entrySet().stream()
              .map(e -> String.format(Locale.ROOT, "%,d %s", e.getValue(), words(e.getKey())))
              .collect(Collectors.joining(", ", "Left out: ", ".")));
      out.flush();
    }
  }

  public static void printWritten(MapBuilder.Result map, Path file, PrintWriter out) {
    double[] sdM = map.entries().stream().mapToDouble(e -> e.landmark().sdM()).sorted().toArray();
    out.printf(
        Locale.ROOT,
        "Wrote %s to %s, with a standard deviation of %.2f m (median) to %.2f m.%n",
        Words.count(sdM.length, "landmark"),
        Words.printable(file.toString()),
        sdM[sdM.length / 2],
        sdM[sdM.length - 1]);
    out.flush();
  }

  private static void print(Tally tally, PrintWriter out) {
    out.printf(
        "%s: %s from a trusted track, with %s%n",
        Words.printable(tally.name),
        Words.count(tally.views, "scan"),
        Words.count(tally.sightings, "sighting"));
    tally.findings.values().forEach(text -> out.println("  Finding: " + Words.printable(text)));
    tally.rejects.lines().forEach(text -> out.println("  Rejected: " + Words.printable(text)));
  }

  private static String words(MapBuilder.Flaw flaw) {
    return switch (flaw) {
      case MOVING -> "that moved";
      case SELDOM_SEEN -> "seen in too few scans";
      case ONE_VIEWPOINT -> "seen from one spot only";
      case MISSED_BY_PASSES -> "missed by half of the passes or more";
    };
  }
}
