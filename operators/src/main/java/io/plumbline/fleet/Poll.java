package io.plumbline.fleet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The votes on one cell or landmark in order of time, and the spells in which many failed. */
final class Poll {
  /** No fewer vehicles than this condemn a place, or vouch for one. */
  static final int QUORUM = 3;

  // A vehicle fails a bad place 70 % of the time, and a good one 3 %. A vote weighs the logarithm
  // of the ratio, so a run gains weight while more than 27 % fail.
  private static final double FAILED = Math.log(0.7 / 0.03);
  private static final double PASSED = Math.log(0.3 / 0.97);

  /** A spell weighs this much, plus ln n for the n places in the poll where one might begin. */
  private static final double SPELL_WEIGHT = 6;

  /** Ten healthy vehicles in a row end a spell. */
  private static final double RECOVERY_WEIGHT = -9.5 * PASSED;

  /** A vehicle that says the same again counts only after this many others, so none can prevail. */
  private static final int TURNS = 4;

  /** A spell has at least this many times the share of failures that it is a change from. */
  private static final double CHANGE_RATIO = 5;

  /** The good time must reach this far from a spell; one convoy just ahead of it is no history. */
  private static final double HISTORY_S = 30;

  /** The counted votes from {@code from} up to, but not including, {@code to}. */
  record Spell(int from, int to) {}

  /** The votes that count, each with those that merely repeat it. */
  private final List<List<Vote>> counted = new ArrayList<>();

  /** How many of the counted votes before each one failed. */
  private final int[] failedBefore;

  Poll(List<Vote> votes) {
    Map<String, Integer> latest = new HashMap<>();
    for (Vote vote : votes) {
      Integer last = latest.get(vote.vehicle());
      if (last == null || counted.size() - last > TURNS || failed(last) != vote.failed()) {
        last = counted.size();
        latest.put(vote.vehicle(), last);
        counted.add(new ArrayList<>());
      }
      counted.get(last).add(vote);
    }
    failedBefore = new int[counted.size() + 1];
    for (int i = 0; i < counted.size(); i++) {
      failedBefore[i + 1] = failedBefore[i] + (failed(i) ? 1 : 0);
    }
  }

  Spell whole() {
    return new Spell(0, counted.size());
  }

  /**
   * The heaviest runs, by Page's cumulative sum, in which a quorum of different vehicles failed.
   */
  List<Spell> spells() {
    List<Spell> spells = new ArrayList<>();
    int from = 0;
    while (from < counted.size()) {
      double weight = 0;
      double most = 0;
      int to = from + 1;
      for (int i = from; i < counted.size(); i++) {
        weight += failed(i) ? FAILED : PASSED;
        if (weight > most) {
          most = weight;
          to = i + 1;
        } else if (weight <= 0 || weight < most - RECOVERY_WEIGHT) {
          break;
        }
      }
      Spell spell = new Spell(from, to);
      if (most >= SPELL_WEIGHT + Math.log(counted.size()) && isShared(spell)) {
        spells.add(spell);
      }
      from = to;
    }
    return spells;
  }

  /** The spell back to where the failures set in, or null if it was never clearly better. */
  @Nullable Spell fromItsOnset(Spell spell) {
    Spell best = null;
    double most = leastContrast();
    for (int from = QUORUM; from <= spell.from(); from++) {
      Spell bad = new Spell(from, spell.to());
      double contrast = contrast(new Spell(0, from), bad);
      if (contrast > most) {
        most = contrast;
        best = bad;
      }
    }
    return best;
  }

  /** The spell up to where the failures ceased, or null if it never became clearly better. */
  @Nullable Spell toItsEnd(Spell spell) {
    Spell best = null;
    double most = leastContrast();
    for (int to = spell.to(); to <= counted.size() - QUORUM; to++) {
      Spell bad = new Spell(spell.from(), to);
      double contrast = contrast(new Spell(to, counted.size()), bad);
      if (contrast > most) {
        most = contrast;
        best = bad;
      }
    }
    return best;
  }

  /** All the votes of a spell, the repeats too. */
  List<Vote> votes(Spell spell) {
    return counted.subList(spell.from(), spell.to()).stream().flatMap(List::stream).toList();
  }

  double failedShare(Spell spell) {
    return (double) failures(spell) / size(spell);
  }

  /** A few vehicles that fail again and again, among many that do not, make no bad place. */
  private boolean isShared(Spell spell) {
    List<Vote> votes = votes(spell);
    int failed = Vote.failedVehicles(votes);
    return failed >= QUORUM && 4 * failed >= Vote.vehicles(votes);
  }

  /** Three healthy vehicles and then three that fail just reach it; a longer poll needs more. */
  private double leastContrast() {
    return 1.4 + 1.5 * Math.log(counted.size());
  }

  /** The log-likelihood ratio of a share of failures for each part, to one share for both. */
  private double contrast(Spell good, Spell bad) {
    double goodS =
        good.from() < bad.from()
            ? time(bad.from()) - time(good.from())
            : time(good.to() - 1) - time(bad.to() - 1);
    if (goodS < HISTORY_S || CHANGE_RATIO * failedShare(good) > failedShare(bad)) {
      return 0;
    }
    return fit(failures(good), size(good))
        + fit(failures(bad), size(bad))
        - fit(failures(good) + failures(bad), size(good) + size(bad));
  }

  /** k ln(k / n) + (n - k) ln((n - k) / n). */
  private static double fit(int k, int n) {
    return k == 0 || k == n
        ? 0
        : k * StrictMath.log((double) k / n) + (n - k) * StrictMath.log((double) (n - k) / n);
  }

  private boolean failed(int index) {
    return counted.get(index).get(0).failed();
  }

  private double time(int index) {
    return counted.get(index).get(0).time();
  }

  private int failures(Spell spell) {
    return failedBefore[spell.to()] - failedBefore[spell.from()];
  }

  private static int size(Spell spell) {
    return spell.to() - spell.from();
  }
}
