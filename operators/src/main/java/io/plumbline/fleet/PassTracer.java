package io.plumbline.fleet;

import io.plumbline.schema.Epoch;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Pass;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Turns a drive's rows into passes through map cells. A pass is healthy once a fix in it has been
 * judged good, and faulty while a GNSS incident overlaps it; with neither, it says nothing. An
 * incident is dated back and may change its sensor, so the recent passes are kept to be revised.
 */
public final class PassTracer implements Persistent {
  private static final Set<String> SKY_SENSORS = Set.of("gnss", "satellite");

  /** A vehicle that is back in a cell this soon has not left it. */
  private static final double AWAY_S = 5;

  /** A vehicle that stays is a new witness this often. */
  private static final double LONGEST_STAY_S = 300;

  /** Further than a drift's onset is dated back. */
  private static final double MEMORY_S = 120;

  private static final int MOST_STAYS = 256;
  private static final int MOST_SPANS = 16;

  /** A vehicle that may be this far off cannot say which cell it is in. */
  private static final double LOST_M = 200;

  /** The track is looked at once a second, so the vehicle stayed up to this much longer. */
  private static final double STEP_S = 1;

  private record Stay(long cell, int number, double entered, double left, boolean healthy) {}

  /** An incident of the sky; {@code end} is infinite while it is open. */
  private record Span(int incident, double start, double end) {
    boolean covers(Stay stay) {
      return stay.entered() <= end && stay.left() + STEP_S >= start;
    }
  }

  private final List<Stay> stays = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>();
  private final LandmarkTracer landmarks = new LandmarkTracer(this::nextNumber);
  private int numbers;
  private double second = Double.NaN;

  /** Whether a place can make a sensor fail for every vehicle that comes by. */
  static boolean looksAtTheSky(String sensor) {
    return SKY_SENSORS.contains(sensor);
  }

  public void epoch(Epoch epoch, List<Pass> out) {
    double time = epoch.getTime();
    if (Math.floor(time) == second || !Passes.isInCalendar(time)) {
      return;
    }
    second = Math.floor(time);
    landmarks.flushBefore(time, out);
    Double lat = epoch.getLat();
    Double lon = epoch.getLon();
    Double hplM = epoch.getHpl();
    if (lat != null
        && lon != null
        && Double.isFinite(lat + lon)
        && (hplM == null || hplM < LOST_M)) {
      for (long cell : Cells.around(lat, lon)) {
        stay(cell, epoch, out);
      }
    }
    forget(time);
  }

  public void incident(Incident incident, List<Pass> out) {
    int number = incident.getNumber();
    Span none = new Span(number, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    Span was = spans.stream().filter(span -> span.incident() == number).findFirst().orElse(none);
    spans.remove(was);
    Span now = none;
    if (looksAtTheSky(incident.getSensor())) {
      Double end = incident.getEndTime();
      now = new Span(number, incident.getStartTime(), end == null ? Double.POSITIVE_INFINITY : end);
      spans.add(now);
    }
    for (Stay stay : stays) {
      if (was.covers(stay) != now.covers(stay)) {
        String outcome = now.covers(stay) ? Passes.FAULTY : Passes.WITHDRAWN;
        out.add(pass(stay, incident.getSegment(), number, outcome));
      }
    }
  }

  public void landmark(LandmarkPass pass, List<Pass> out) {
    if (Passes.isInCalendar(pass.time())) {
      landmarks.add(pass, out);
    }
  }

  public void endSegment(List<Pass> out) {
    landmarks.flushBefore(Double.POSITIVE_INFINITY, out);
    stays.clear();
    spans.clear();
    numbers = 0;
    second = Double.NaN;
  }

  private void stay(long cell, Epoch epoch, List<Pass> out) {
    double time = epoch.getTime();
    int at = stays.size() - 1;
    while (at >= 0 && stays.get(at).cell() != cell) {
      at--;
    }
    boolean fresh = at < 0 || !goesOn(stays.get(at), time);
    if (fresh) {
      at = stays.size();
      stays.add(new Stay(cell, nextNumber(), time, time, false));
    }
    Stay was = stays.get(at);
    boolean healthy = was.healthy() || Boolean.FALSE.equals(epoch.getGnssFault());
    Stay now = new Stay(cell, was.number(), was.entered(), time, healthy);
    stays.set(at, now);
    if (healthy && !was.healthy()) {
      out.add(pass(now, epoch.getSegment(), Passes.NO_INCIDENT, Passes.HEALTHY));
    }
    for (Span span : spans) {
      if (span.covers(now) && (fresh || !span.covers(was))) {
        out.add(pass(now, epoch.getSegment(), span.incident(), Passes.FAULTY));
      }
    }
  }

  private static boolean goesOn(Stay stay, double time) {
    return time - stay.left() <= AWAY_S
        && time - stay.entered() < LONGEST_STAY_S
        && Passes.hourOf(time) == Passes.hourOf(stay.entered());
  }

  /** What an open incident covers is kept for longer, since the incident may yet be withdrawn. */
  private void forget(double time) {
    spans.removeIf(span -> span.end() < time - MEMORY_S);
    stays.removeIf(
        stay -> stay.left() < time - MEMORY_S && spans.stream().noneMatch(s -> s.covers(stay)));
    stays.subList(0, Math.max(0, stays.size() - MOST_STAYS)).clear();
    for (int i = 0; i < spans.size() && spans.size() > MOST_SPANS; i++) {
      if (Double.isFinite(spans.get(i).end())) {
        spans.remove(i--);
      }
    }
  }

  private int nextNumber() {
    return numbers++;
  }

  private static Pass pass(Stay stay, int segment, int incident, String outcome) {
    Pass pass = Passes.of(stay.cell(), stay.entered(), segment, stay.number(), outcome);
    pass.setIncident(incident);
    return pass;
  }

  @Override
  public void persist(Fields fields) {
    numbers = fields.integer("numbers", numbers);
    second = fields.number("second", second);
    fields.part("landmarks", landmarks);
    double[] s = fields.numbers("stays", stays.stream().flatMapToDouble(this::numbers).toArray());
    for (int i = 5 * stays.size(); i < s.length; i += 5) {
      stays.add(new Stay((long) s[i], (int) s[i + 1], s[i + 2], s[i + 3], s[i + 4] != 0));
    }
    double[] p = fields.numbers("spans", spans.stream().flatMapToDouble(this::numbers).toArray());
    for (int i = 3 * spans.size(); i < p.length; i += 3) {
      spans.add(new Span((int) p[i], p[i + 1], p[i + 2]));
    }
  }

  private DoubleStream numbers(Stay s) {
    return DoubleStream.of(
        (double) s.cell(), s.number(), s.entered(), s.left(), s.healthy() ? 1 : 0);
  }

  private DoubleStream numbers(Span span) {
    return DoubleStream.of(span.incident(), span.start(), span.end());
  }
}
