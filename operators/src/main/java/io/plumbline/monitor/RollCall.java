package io.plumbline.monitor;

import io.plumbline.fleet.LandmarkPass;
import io.plumbline.fleet.Passes;
import io.plumbline.geo.Geodetic;
import io.plumbline.landmark.Landmark;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.match.Matcher;
import io.plumbline.navigation.LandmarkAid;
import io.plumbline.navigation.NavState;
import io.plumbline.navigation.States;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says of each landmark that a vehicle passes whether it was seen, displaced or missed. Only a
 * vehicle that other landmarks hold in place has a say, and only the fleet can tell what it means.
 */
final class RollCall implements Persistent {
  private static final double CALL_EVERY_S = 0.45;
  private static final double IN_RANGE_M = 45;

  /** A landmark is missed if the vehicle drove this far within this distance of it, and in vain. */
  private static final double NEAR_M = 15;

  /** Longer than the matcher waits before it says that a landmark has moved. */
  private static final double GONE_S = 5;

  private static final int SEEN_SCANS = 3;

  /** False detections land beside a landmark's place now and then. */
  private static final int STRAY_SCANS = 2;

  private static final int MOST = 100;

  private static final class Entry implements Persistent {
    Landmark mark = new Landmark("", 0, 0, 0);
    double calledTime;
    double drivenNearM;
    int matched;
    int paired;
    double movedM = Double.NaN;

    @Nullable String outcome() {
      if (!Double.isNaN(movedM)) {
        return Passes.DISPLACED;
      }
      if (matched >= SEEN_SCANS && 2 * matched >= paired) {
        return Passes.SEEN;
      }
      return drivenNearM >= NEAR_M && matched == 0 && paired <= STRAY_SCANS ? Passes.MISSED : null;
    }

    @Override
    public void persist(Fields fields) {
      double[] v =
          fields.numbers(
              "entry",
              mark.latDeg(),
              mark.lonDeg(),
              mark.sdM(),
              calledTime,
              drivenNearM,
              matched,
              paired,
              movedM);
      mark = new Landmark(fields.text("id", mark.id()), v[0], v[1], v[2]);
      calledTime = v[3];
      drivenNearM = v[4];
      matched = (int) v[5];
      paired = (int) v[6];
      movedM = v[7];
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private double calledTime = Double.NEGATIVE_INFINITY;

  /** Notes the landmarks in range. {@code held} says that a sure match holds the track. */
  void call(double time, NavState s, boolean held, LandmarkMap map, Report report) {
    if (time - calledTime < CALL_EVERY_S) {
      return;
    }
    double drivenM = s.vector(States.VELOCITY).horizontalNorm() * Math.min(time - calledTime, 1.1);
    calledTime = time;
    Geodetic place = s.toGeodetic(LandmarkAid.originEnuM(s, time));
    for (Landmark mark : map.near(place, IN_RANGE_M)) {
      Entry entry = find(mark.id());
      if (entry == null && entries.size() < MOST) {
        entry = new Entry();
        entry.mark = mark;
        entries.add(entry);
      }
      if (entry != null) {
        entry.calledTime = time;
      }
    }
    for (Landmark mark : held ? map.near(place, NEAR_M) : List.<Landmark>of()) {
      Entry entry = find(mark.id());
      if (entry != null) {
        entry.drivenNearM += drivenM;
      }
    }
    close(time - GONE_S, report);
  }

  void answer(Matcher.Result result) {
    for (Matcher.Match pair : result.pairs()) {
      Entry entry = find(pair.mark().id());
      if (entry != null) {
        entry.paired++;
        entry.matched += result.matches().contains(pair) ? 1 : 0;
      }
    }
  }

  void moved(String id, double byM) {
    Entry entry = find(id);
    if (entry != null) {
      entry.movedM = byM;
    }
  }

  /** What a scanner that was askew did not find says nothing about the map. */
  void discard() {
    entries.forEach(entry -> entry.drivenNearM = 0);
  }

  void finish(Report report) {
    close(Double.POSITIVE_INFINITY, report);
  }

  private void close(double before, Report report) {
    for (Entry entry : entries) {
      String outcome = entry.calledTime < before ? entry.outcome() : null;
      if (outcome != null) {
        report
            .rows()
            .landmark(
                new LandmarkPass(
                    report.segment(), report.time(), entry.mark, outcome, entry.movedM));
      }
    }
    entries.removeIf(entry -> entry.calledTime < before);
  }

  private @Nullable Entry find(String id) {
    for (Entry entry : entries) {
      if (entry.mark.id().equals(id)) {
        return entry;
      }
    }
    return null;
  }

  @Override
  public void persist(Fields fields) {
    calledTime = fields.number("called-time", calledTime);
    int count = fields.integer("count", entries.size());
    for (int i = 0; i < count; i++) {
      if (i == entries.size()) {
        entries.add(new Entry());
      }
      fields.part(Integer.toString(i), entries.get(i));
    }
  }
}
