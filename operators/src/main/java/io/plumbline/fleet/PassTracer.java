package io.plumbline.fleet;

import io.plumbline.schema.Epoch;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Pass;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a drive's rows into passes through map cells. A pass is healthy once a fix in it has been
 * judged good, and faulty while a GNSS incident overlaps it; with neither, it says nothing. An
 * incident is dated back and may change its sensor, so the recent passes are kept to be revised.
 */
public final class PassTracer implements Persistent {
  /** A track that has only just been taken from the fixes is no witness for or against them. */
  private static final double WARM_UP_S = 20;

  /** For this long after bad fixes, the filter may still disagree with sound sensors. */
  private static final double AFTERMATH_S = 20;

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

  private record Stay(long cell, int number, double entered, double left, boolean healthy) {
    boolean overlaps(double from, double to) {
      return entered <= to && left + STEP_S >= from;
    }
  }

  /**
   * An incident that a place may have had a part in.
   *
   * @param leadIn from when on a bad place could have caused it
   * @param end infinite while it is open
   */
  private record Span(int incident, double leadIn, double start, double end, boolean ofSky) {}

  private final List<Stay> stays = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>();
  private final LandmarkTracer landmarks = new LandmarkTracer(this::nextNumber);
  private int numbers;
  private double second = Double.NaN;
  private double votingTime = Double.NaN;
  private double goodFixTime = Double.NEGATIVE_INFINITY;

  public void epoch(Epoch epoch, List<Pass> out) {
    double time = epoch.getTime();
    if (Math.floor(time) == second || !Passes.isInCalendar(time)) {
      return;
    }
    second = Math.floor(time);
    if (Double.isNaN(votingTime)) {
      votingTime = time + WARM_UP_S;
    }
    if (Boolean.FALSE.equals(epoch.getGnssFault())) {
      goodFixTime = time;
    }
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
    Span was = spans.stream().filter(span -> span.incident() == number).findFirst().orElse(null);
    spans.remove(was);
    Span now = span(incident, was);
    if (now != null) {
      spans.add(now);
    }
    for (Stay stay : stays) {
      revise(pass(stay, was, incident.getSegment()), pass(stay, now, incident.getSegment()), out);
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
    goodFixTime = Double.NEGATIVE_INFINITY;
    votingTime = Double.NaN;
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
    boolean healthy = was.healthy() || (hasVote(was) && Boolean.FALSE.equals(epoch.getGnssFault()));
    Stay now = new Stay(cell, was.number(), was.entered(), time, healthy);
    stays.set(at, now);
    if (healthy && !was.healthy()) {
      out.add(Passes.of(cell, now.entered(), epoch.getSegment(), now.number(), Passes.HEALTHY));
    }
    for (Span span : spans) {
      int segment = epoch.getSegment();
      revise(fresh ? null : pass(was, span, segment), pass(now, span, segment), out);
    }
  }

  private boolean hasVote(Stay stay) {
    return stay.entered() >= votingTime;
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
        stay ->
            stay.left() < time - MEMORY_S
                && spans.stream().noneMatch(s -> stay.overlaps(s.leadIn(), s.end())));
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

  private @Nullable Span span(Incident incident, @Nullable Span was) {
    boolean ofSky = Verdicts.looksAtTheSky(incident.getSensor());
    double start = incident.getStartTime();
    double end = Objects.requireNonNullElse(incident.getEndTime(), Double.POSITIVE_INFINITY);
    if (Verdicts.isBreakdown(incident.getKind())) {
      return ofSky ? new Span(incident.getNumber(), start, start, end, true) : null;
    }
    double onset = Math.min(start, incident.getRaisedTime());
    double leadIn = Math.min(onset - AFTERMATH_S, was == null ? onset : was.leadIn());
    for (Span other : spans) {
      boolean recovered = other.end() + AWAY_S < Math.min(onset, goodFixTime);
      if (other.ofSky() && other.start() <= onset && !recovered) {
        leadIn = Math.min(leadIn, other.leadIn()); // The one has run into the other.
      }
    }
    return new Span(incident.getNumber(), leadIn, start, ofSky ? end : start, ofSky);
  }

  /** What an incident makes of a stay, if anything. */
  private @Nullable Pass pass(Stay stay, @Nullable Span span, int segment) {
    if (span == null || !stay.overlaps(span.leadIn(), span.end())) {
      return null;
    }
    boolean faulty = span.ofSky() && hasVote(stay) && stay.overlaps(span.start(), span.end());
    boolean beganHere =
        faulty
            && span.start() > stay.entered()
            && Passes.hourOf(span.start()) == Passes.hourOf(stay.entered());
    Pass pass =
        Passes.of(
            stay.cell(),
            beganHere ? span.start() : stay.entered(),
            segment,
            stay.number(),
            faulty ? Passes.FAULTY : Passes.NEARBY);
    pass.setIncident(span.incident());
    return pass;
  }

  private static void revise(@Nullable Pass was, @Nullable Pass now, List<Pass> out) {
    if (now != null && !now.equals(was)) {
      out.add(now);
    } else if (now == null && was != null) {
      was.setOutcome(Passes.WITHDRAWN);
      out.add(was);
    }
  }

  @Override
  public void persist(Fields fields) {
    numbers = fields.integer("numbers", numbers);
    second = fields.number("second", second);
    votingTime = fields.number("voting-time", votingTime);
    goodFixTime = fields.number("good-fix-time", goodFixTime);
    fields.part("landmarks", landmarks);
    double[] s = fields.numbers("stays", stays.stream().flatMapToDouble(this::numbers).toArray());
    for (int i = 5 * stays.size(); i < s.length; i += 5) {
      stays.add(new Stay((long) s[i], (int) s[i + 1], s[i + 2], s[i + 3], s[i + 4] != 0));
    }
    double[] p = fields.numbers("spans", spans.stream().flatMapToDouble(this::numbers).toArray());
    for (int i = 5 * spans.size(); i < p.length; i += 5) {
      spans.add(new Span((int) p[i], p[i + 1], p[i + 2], p[i + 3], p[i + 4] != 0));
    }
  }

  private DoubleStream numbers(Stay s) {
    return DoubleStream.of(
        (double) s.cell(), s.number(), s.entered(), s.left(), s.healthy() ? 1 : 0);
  }

  private DoubleStream numbers(Span span) {
    return DoubleStream.of(
        span.incident(), span.leadIn(), span.start(), span.end(), span.ofSky() ? 1 : 0);
  }
}
