package io.plumbline.report;

import static java.util.Comparator.comparing;

import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Layers;
import io.plumbline.sink.Database;
import io.plumbline.sink.Inputs;
import io.plumbline.source.Backlog;
import io.plumbline.source.RecordedDrive;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;

/** What a run found, read back from its tables. A big fleet shows the drives that need a look. */
public final class Summary {
  private static final int MAX_DRIVES = 12;
  private static final int MAX_BRIEF_DRIVES = 30;

  private static final Comparator<DriveReport> MOST_URGENT_FIRST =
      comparing((DriveReport report) -> report.monitorFailed)
          .thenComparing(DriveReport::replacedAnotherInput)
          .thenComparing(report -> report.samples == 0)
          .thenComparingLong(report -> report.incidents)
          .thenComparingLong(report -> report.findings)
          .thenComparingLong(report -> report.rejects)
          .thenComparingDouble(report -> report.durationS - report.trustedS)
          .reversed();

  private final List<DriveReport> reports;
  private final int damagedArchives;
  private final List<String> lines = new ArrayList<>();

  private Summary(Connection db, List<DriveReport> reports, List<String> archives)
      throws SQLException {
    this.reports = reports;
    List<DriveReport> listed =
        reports.size() <= MAX_DRIVES
            ? reports
            : reports.stream().sorted(MOST_URGENT_FIRST).toList();
    for (DriveReport report : listed.subList(0, Math.min(MAX_DRIVES, listed.size()))) {
      lines.addAll(report.lines());
      lines.add("");
    }
    if (listed.size() > MAX_DRIVES) {
      listBriefly(listed.subList(MAX_DRIVES, listed.size()));
    }
    damagedArchives = listDamage(db, archives);
    lines.addAll(new FleetLines(db, reports).lines());
    addTotals();
  }

  /**
   * Summarises these drives alone, whatever else the database holds.
   *
   * @param replaced where the rows came from that a drive replaced
   */
  public static Summary of(
      Database database,
      Backlog backlog,
      Map<RecordedDrive, Inputs.Earlier> replaced,
      Layers settings) {
    try (Connection db = database.read()) {
      List<DriveReport> reports = new ArrayList<>();
      for (RecordedDrive drive : backlog.drives()) {
        Inputs.Earlier earlier = replaced.get(drive);
        reports.add(new DriveReport(db, drive, earlier == null ? null : earlier.source()));
      }
      Summary summary = new Summary(db, reports, backlog.archives());
      if (Double.isFinite(settings.around(Map.of()).get(JobSettings.RETENTION))) {
        summary.lines.add(
            "Epochs, checks, rejects and passes older than output.retention were deleted.");
      }
      summary.lines.add("Results: " + database);
      return summary;
    } catch (SQLException e) {
      throw new IllegalStateException("cannot read the results: " + e.getMessage(), e);
    }
  }

  public void print(PrintWriter out) {
    lines.forEach(line -> out.println(Words.printable(line)));
    out.flush();
  }

  public boolean hasMonitorFailure() {
    return reports.stream().anyMatch(report -> report.monitorFailed);
  }

  public boolean isAllRejected() {
    return sum(report -> report.samples) == 0
        && sum(report -> report.rejects) + damagedArchives > 0;
  }

  private void listBriefly(List<DriveReport> rest) {
    lines.add("The other drives, which need less attention:");
    for (DriveReport report : rest.subList(0, Math.min(MAX_BRIEF_DRIVES, rest.size()))) {
      lines.add(
          "  %s: %s, %s trusted, %s"
              .formatted(
                  report.name(),
                  Words.duration(report.durationS),
                  Words.duration(report.trustedS),
                  counts(report.incidents, report.findings, report.rejects)));
    }
    if (rest.size() > MAX_BRIEF_DRIVES) {
      lines.add("  and " + (rest.size() - MAX_BRIEF_DRIVES) + " more in the drives table");
    }
    lines.add("");
  }

  /** Lists the damage that belongs to no one drive, and returns in how many archives it is. */
  private int listDamage(Connection db, List<String> archives) {
    if (archives.isEmpty()) {
      return 0;
    }
    Set<String> read = Set.copyOf(archives);
    List<String> items =
        new DriveQueries(db, new RecordedDrive("", "", "", false, List.of(), List.of()))
                .list(
                    "SELECT source, min(reason) FROM rejects WHERE $drive GROUP BY source ORDER BY 1",
                    row ->
                        read.contains(row.getString(1))
                            ? row.getString(1) + ": " + row.getString(2)
                            : "")
                .stream()
                .filter(item -> !item.isEmpty())
                .toList();
    if (!items.isEmpty()) {
      lines.add(Words.count(items.size(), "archive") + " with damage that belongs to no one drive");
      DriveReport.section(lines, "Rejects", items.subList(0, Math.min(MAX_DRIVES, items.size())));
      lines.add("");
    }
    return items.size();
  }

  private void addTotals() {
    lines.add(
        "%s of %s, %s: %s."
            .formatted(
                Words.count(reports.size(), "drive"),
                Words.count(
                    reports.stream().map(report -> report.drive.vehicle()).distinct().count(),
                    "vehicle"),
                Words.duration(reports.stream().mapToDouble(report -> report.durationS).sum()),
                counts(sum(r -> r.incidents), sum(r -> r.findings), sum(r -> r.rejects))));
    long replaced = sum(report -> report.replaced == null ? 0 : 1);
    long others = sum(report -> report.replacedAnotherInput() ? 1 : 0);
    if (replaced > 0) {
      lines.add(
          "The earlier rows of %s were replaced%s."
              .formatted(
                  Words.count(replaced, "drive"),
                  others == 0 ? "" : "; " + others + " came from a different folder or archive"));
    }
  }

  private static String counts(long incidents, long findings, long rejects) {
    return String.join(
        ", ",
        Words.count(incidents, "incident"),
        Words.count(findings, "finding"),
        Words.count(rejects, "rejected row"));
  }

  private long sum(ToLongFunction<DriveReport> count) {
    return reports.stream().mapToLong(count).sum();
  }
}
