package io.plumbline.drive;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsLast;

import io.plumbline.schema.Check;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Results;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.avro.generic.IndexedRecord;

/** Keeps each second's worst epoch, and its worst check of each kind. The first wins a tie. */
final class Thinner implements Persistent {
  private static final List<String> BEST_STATE_FIRST =
      List.of("trusted", "initialising", "degraded", "unverified");

  private static final Comparator<Epoch> WORSE_EPOCH =
      comparing((Epoch epoch) -> Boolean.TRUE.equals(epoch.getGnssFault()))
          .thenComparingInt(epoch -> BEST_STATE_FIRST.indexOf(epoch.getState()))
          .thenComparing(Epoch::getHpl, nullsLast(naturalOrder()));

  private static final Comparator<Check> WORSE_CHECK =
      comparing(Check::getAlarm)
          .thenComparing(Check::getExcluded)
          .thenComparingDouble(Thinner::shareOfThreshold);

  /** The present second's worst rows: at most one epoch. */
  private final List<Epoch> epochs = new ArrayList<>();

  private final List<Check> checks = new ArrayList<>();

  /** The present second's first alarm of each kind, which has gone ahead. */
  private final List<Check> early = new ArrayList<>();

  void add(Epoch epoch, Results out) {
    if (!epochs.isEmpty() && !sameSecond(epochs.get(0).getTime(), epoch.getTime())) {
      out.getEpochs().add(epochs.remove(0));
    }
    if (epochs.isEmpty()) {
      epochs.add(epoch);
    } else if (WORSE_EPOCH.compare(epoch, epochs.get(0)) > 0) {
      epochs.set(0, epoch);
    }
  }

  void add(Check check, Results out) {
    if (!checks.isEmpty() && !sameSecond(checks.get(0).getTime(), check.getTime())) {
      flushChecks(out);
    }
    if (check.getAlarm() && early.stream().noneMatch(other -> sameKind(check, other))) {
      early.add(check);
      out.getEarlyAlarms().add(check);
    }
    for (int i = 0; i < checks.size(); i++) {
      if (sameKind(check, checks.get(i))) {
        if (WORSE_CHECK.compare(check, checks.get(i)) > 0) {
          checks.set(i, check);
        }
        return;
      }
    }
    checks.add(check);
  }

  void flush(Results out) {
    out.getEpochs().addAll(epochs);
    epochs.clear();
    flushChecks(out);
  }

  private void flushChecks(Results out) {
    for (Check alarm : early) {
      if (checks.stream().noneMatch(c -> sameKind(c, alarm) && c.getTime() == alarm.getTime())) {
        out.getWithdrawnAlarms().add(alarm);
      }
    }
    out.getChecks().addAll(checks);
    checks.clear();
    early.clear();
  }

  private static boolean sameSecond(double a, double b) {
    return Math.floor(a) == Math.floor(b);
  }

  private static boolean sameKind(Check a, Check b) {
    return a.getDetector().equals(b.getDetector())
        && a.getSensor().equals(b.getSensor())
        && a.getSubject().equals(b.getSubject());
  }

  private static double shareOfThreshold(Check check) {
    Double statistic = check.getStatistic();
    Double threshold = check.getThreshold();
    return statistic == null || threshold == null
        ? Double.NEGATIVE_INFINITY
        : statistic / threshold;
  }

  @Override
  public void persist(Fields fields) {
    persist(fields, "epochs", epochs, Epoch::new);
    persist(fields, "checks", checks, Check::new);
    persist(fields, "early", early, Check::new);
  }

  private static <T extends IndexedRecord> void persist(
      Fields fields, String name, List<T> rows, Supplier<T> blank) {
    int count = fields.integer(name, rows.size());
    for (int i = 0; i < count; i++) {
      if (i == rows.size()) {
        rows.add(blank.get());
      }
      fields.part(name + i, new SavedRow(rows.get(i)));
    }
  }
}
