package io.plumbline.fleet;

import io.plumbline.schema.CellDay;
import io.plumbline.schema.HeldPass;
import io.plumbline.schema.Pass;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One judgement of a cell. The tables are its long memory, and the job holds a pass only until it
 * is safely in them. Each day is judged afresh from all its passes, so neither their order nor a
 * replay leaves a trace.
 *
 * @param days what to tell the tables
 * @param held what the cell must still hold
 * @param passesRead how much it cost
 */
public record CellReview(List<CellDay> days, List<HeldPass> held, int passesRead) {
  /** By now nothing that was sent before a pass is still on its way to the tables. */
  public static final long SETTLED_MS = 60_000;

  /** A pass that the tables still lack was deleted there. The writer gives up long before. */
  private static final long ABANDONED_MS = 900_000;

  private static final int STATE_VERSION = 1;

  /** A pass that has just come. */
  public static HeldPass hold(Pass pass) {
    return new HeldPass(STATE_VERSION, pass, null);
  }

  /** {@code held} is in order of arrival, and {@code nowMs} is the wall clock. */
  public static CellReview of(long cell, Iterable<HeldPass> held, PassArchive archive, long nowMs)
      throws IOException {
    Map<Passes.Key, HeldPass> latest = new LinkedHashMap<>();
    for (HeldPass each : held) {
      if (each.getVersion() > STATE_VERSION) {
        throw new IllegalStateException(
            "This state has version %d and was saved by a newer Plumbline; this one reads up to %d"
                .formatted(each.getVersion(), STATE_VERSION));
      }
      latest.put(Passes.Key.of(each.getPass()), each);
    }
    CellEvidence evidence =
        new CellEvidence(cell, latest.values().stream().map(HeldPass::getPass).toList(), archive);

    List<Pass> unsent = new ArrayList<>();
    // Judging once more as a pass is let go mends what another job may have written meanwhile.
    List<Pass> due = new ArrayList<>();
    List<HeldPass> kept = new ArrayList<>();
    for (HeldPass each : latest.values()) {
      Pass pass = each.getPass();
      Long sentMs = each.getSentMs();
      if (sentMs == null) {
        unsent.add(pass);
        due.add(pass);
        kept.add(new HeldPass(STATE_VERSION, pass, nowMs));
      } else if (nowMs - sentMs >= (evidence.isStored(pass) ? SETTLED_MS : ABANDONED_MS)) {
        due.add(pass);
      } else {
        kept.add(each);
      }
    }
    List<CellDay> days = new ArrayList<>();
    for (long day : evidence.daysTouchedBy(due)) {
      days.add(evidence.judge(day, unsent.stream().filter(p -> p.getDay() == day).toList()));
    }
    return new CellReview(days, kept, evidence.read());
  }
}
