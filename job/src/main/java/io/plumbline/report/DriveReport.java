package io.plumbline.report;

import io.plumbline.drive.DriveMonitor;
import io.plumbline.source.RecordedDrive;
import io.plumbline.words.Utc;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;

/** One drive's part of the summary. */
final class DriveReport {
  private static final int MAX_INCIDENTS = 8;
  private static final int MAX_FINDINGS = 5;
  private static final int WIDTH = 100;
  private static final int INDENT = 13;
  private static final List<String> STATES =
      List.of("trusted", "degraded", "unverified", "initialising");

  final RecordedDrive drive;
  final double durationS;
  final double trustedS;
  final long samples;
  final long incidents;
  final long findings;
  final long rejects;
  final boolean monitorFailed;

  /** The source of the rows that this drive replaced. */
  final @Nullable String replaced;

  final DriveQueries tables;

  DriveReport(Connection db, RecordedDrive drive, @Nullable String replaced) {
    this.drive = drive;
    this.replaced = replaced;
    tables = new DriveQueries(db, drive);
    durationS = total("duration");
    trustedS = total("trusted_duration");
    samples = (long) total("samples");
    incidents = tables.count("incidents");
    findings = tables.count("findings");
    rejects = tables.count("rejects");
    String failures = "SELECT count(*) FROM findings WHERE $drive AND kind = '%s'";
    monitorFailed = tables.number(failures.formatted(DriveMonitor.FAILURE)) > 0;
  }

  boolean replacedAnotherInput() {
    return replaced != null && !replaced.equals(drive.source());
  }

  String name() {
    return drive.vehicle().equals(drive.drive())
        ? drive.vehicle()
        : drive.vehicle() + " / " + drive.drive();
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        samples == 0
            ? name() + ": no usable samples"
            : "%s: %s from %s UTC, %s"
                .formatted(
                    name(),
                    Words.duration(durationS),
                    Utc.dateTime(total("start_time")),
                    Words.count(samples, "sample")));
    section(lines, "Log", drive.notes());
    section(lines, "Position", List.of(states()));
    section(lines, "Incidents", incidents == 0 ? List.of("none") : incidents());
    section(lines, "Findings", findings());
    section(lines, "Rejects", new RejectLines(tables).lines());
    section(lines, "Detectors", detectors());
    if (!drive.unused().isEmpty()) {
      String unused = String.join(", ", drive.unused());
      section(
          lines, "Not used", List.of(WordUtils.abbreviate(unused, 3 * WIDTH, 4 * WIDTH, " ...")));
    }
    if (drive.renamed()) {
      String note = "another input has the same names, so this one is named by its path";
      section(lines, "Name", List.of(note + "; vehicle.yaml can set vehicle and drive"));
    }
    if (replacedAnotherInput()) {
      section(
          lines,
          "Replaced",
          List.of(
              "the rows of a different input with the same names, %s. To keep both, set vehicle or drive in vehicle.yaml and run that one again."
                  .formatted(replaced)));
    }
    return lines;
  }

  private double total(String column) {
    return tables.number("SELECT " + column + " FROM drives WHERE $drive");
  }

  private String states() {
    double wholeS = STATES.stream().mapToDouble(state -> total(state + "_duration")).sum();
    List<String> shares = new ArrayList<>();
    for (String state : STATES) {
      double seconds = total(state + "_duration");
      if (seconds > 0) {
        shares.add(state + " " + Words.share(seconds, wholeS));
      }
    }
    return shares.isEmpty() ? "not judged" : String.join(", ", shares);
  }

  /** Those still open and the longest, in time order. */
  private List<String> incidents() {
    List<String> items =
        tables.list(
            """
            SELECT * FROM (SELECT * FROM incidents WHERE $drive
              ORDER BY end_time IS NULL DESC, end_time - start_time DESC, segment, number LIMIT %d) AS chosen
            ORDER BY segment, start_time, number"""
                .formatted(MAX_INCIDENTS),
            row ->
                Utc.timeOfDay(row.getDouble("start_time"))
                    + " "
                    + row.getString("summary")
                    + FleetLines.cause(row.getString("verdict")));
    return withRest(items, incidents, "shorter ones are in the incidents table");
  }

  private List<String> findings() {
    List<String> items =
        tables.list(
            "SELECT time, kind, message FROM findings WHERE $drive ORDER BY kind <> '%s', segment, time LIMIT %d"
                .formatted(DriveMonitor.FAILURE, MAX_FINDINGS),
            row ->
                Utc.timeOfDay(row.getDouble(1)) + " " + row.getString(2) + ": " + row.getString(3));
    return withRest(items, findings, "others are in the findings table");
  }

  /** A detector ran if it did in any segment. Those that did not are grouped by reason. */
  private List<String> detectors() {
    Map<String, Map<String, List<String>>> outcomes = new LinkedHashMap<>();
    List<List<String>> rows =
        tables.list(
            """
            SELECT max(ran), min(reason), detector, sensor FROM coverage WHERE $drive
            GROUP BY detector, sensor ORDER BY 1 DESC, 2, 3, 4""",
            row ->
                List.of(
                    row.getInt(1) == 1 ? "ran: " : "did not run (" + row.getString(2) + "): ",
                    row.getString(3),
                    row.getString(4)));
    for (List<String> row : rows) {
      outcomes
          .computeIfAbsent(row.get(0), unused -> new LinkedHashMap<>())
          .computeIfAbsent(row.get(1), unused -> new ArrayList<>())
          .add(row.get(2));
    }
    List<String> items = new ArrayList<>();
    outcomes.forEach(
        (outcome, detectors) ->
            items.add(
                detectors.entrySet().stream()
                    .map(each -> each.getKey() + " (" + String.join(", ", each.getValue()) + ")")
                    .collect(Collectors.joining(", ", outcome, ""))));
    return items.isEmpty() ? List.of("none ran") : items;
  }

  private static List<String> withRest(List<String> items, long total, String where) {
    if (total > items.size()) {
      items.add(total + " in all; the " + where);
    }
    return items;
  }

  static void section(List<String> lines, String title, List<String> items) {
    String label = "  " + title;
    for (String item : items) {
      String hang = "";
      for (String line : WordUtils.wrap(item, WIDTH - INDENT - 2, "\n", false).split("\n", -1)) {
        lines.add(label + " ".repeat(INDENT - label.length()) + hang + line);
        label = "";
        hang = "  ";
      }
    }
  }
}
