package io.plumbline.drive;

import io.plumbline.align.Aligner;
import io.plumbline.align.ClockJump;
import io.plumbline.fleet.LandmarkPass;
import io.plumbline.fleet.PassTracer;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.monitor.Rows;
import io.plumbline.packet.Row;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Replay;
import io.plumbline.schema.Results;
import io.plumbline.schema.View;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Mistake;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.setup.SetupGate;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Aligns a running drive's packets, monitors each segment and thins the rows. */
public final class DriveMonitor implements Persistent {
  /** The kind of finding that says that the monitor itself failed. */
  public static final String FAILURE = "monitor-failure";

  /** A map's poses are smoothed across outages up to this long. */
  public static final double VIEW_LAG_S = 60;

  private final Settings settings;
  private final boolean keepsAll;
  private final Aligner aligner;
  private @Nullable SetupGate gate;
  private final Reported reported = new Reported();
  private final Segments segments;
  private final Thinner thinner = new Thinner();
  private final PassTracer tracer = new PassTracer();
  private final Totals totals;

  /** Goes on from the totals of the drive's earlier segments, if it had any. */
  DriveMonitor(Settings settings, Totals totals, int firstSegment) {
    this.settings = settings;
    this.keepsAll = settings.get(JobSettings.DETAIL) == JobSettings.Detail.FULL;
    this.aligner = new Aligner(settings);

    this.segments = new Segments(() -> gate().settings(), firstSegment);
    this.totals = totals;
  }

  Settings settings() {
    return settings;
  }

  int segment() {
    return segments.number();
  }

  /** Takes a packet's valid rows. After results whose totals are complete, none may follow. */
  void accept(List<Row> rows, @Nullable Replay replay, Outlet out) {
    Flow flow = new Flow(out);
    aligner.accept(rows, replay, flow);
    boolean complete = replay != null && replay.getOpenStreams().isEmpty();
    if (complete) {
      flow.drain();
      flow.endSegment();
    }
    total(out.results(), complete);
  }

  /** Judges the samples that were waiting for late ones, and changes no row that may follow. */
  void flush(Outlet out) {
    aligner.flush(new Flow(out));
    total(out.results(), false);
  }

  /** Made on first use, and again after it has failed. */
  private SetupGate gate() {
    if (gate == null) {
      gate = new SetupGate(settings);
    }
    return gate;
  }

  private void total(Results results, boolean complete) {
    results.setTotals(totals.row(segments.number() + 1, keepsAll ? "full" : "worst", complete));
    results.getTotals().setAlertLimit(settings.get(MonitorSettings.ALERT_LIMIT));
    results.getTotals().setHeld(gate != null && gate.isHolding());
  }

  @Override
  public void persist(Fields fields) {
    fields.part("aligner", aligner);
    gate = fields.optional("gate", gate, this::gate);
    fields.part("reported", reported);
    fields.part("segments", segments);
    fields.part("thinner", thinner);
    fields.part("tracer", tracer);
  }

  /**
   * Leads samples from the aligner through the gate to the monitor, and its rows into one packet's
   * results.
   */
  private final class Flow implements Aligner.Output, SetupGate.Output, Rows {
    private final Results results;
    private final LandmarkMap map;
    private final boolean wantsViews;

    /** True while a segment ends whose samples were misread, and whose findings are void. */
    private boolean misread;

    Flow(Outlet out) {
      this.results = out.results();
      this.map = out.map();
      this.wantsViews = out.wantsViews();
    }

    void endSegment() {
      segments.finish(totals.endTime(), map, this);
      thinner.flush(results);
      tracer.endSegment(results.getPasses());
      totals.endSegment();
    }

    @Override
    public void sample(Sample sample) {
      try {
        if (segments.haveGivenUp()) {
          totals.sample(sample.time());
        } else {
          gate().accept(sample, this);
        }
      } catch (RuntimeException e) {
        gateFailed(e, sample.time());
      }
    }

    void drain() {
      try {
        if (gate != null) {
          gate.drain(this);
        }
      } catch (RuntimeException e) {
        gateFailed(e, totals.endTime());
      }
    }

    private void gateFailed(RuntimeException cause, double time) {
      gate = null;
      misread = false;
      segments.fail(cause, time, this);
      nextSegment();
    }

    @Override
    public void pass(Sample sample) {
      totals.sample(sample.time());
      if (!segments.accept(sample, map, this)) {
        nextSegment();
      }
    }

    @Override
    public void restart() {
      misread = true;
      nextSegment();
      misread = false;
    }

    private void nextSegment() {
      endSegment();
      segments.startNext();
    }

    @Override
    public void mistake(Mistake mistake) {
      results.getFindings().add(reported.row(mistake, segments.number()));
    }

    @Override
    public void jump(ClockJump jump) {
      drain();
      nextSegment();
      finding(
          new Finding(
              segments.number(),
              jump.time(),
              "clock-jump",
              jump.streams(),
              jump.sizeS(),
              jump.message()));
    }

    @Override
    public void apart(Mistake mistake) {
      drain();
      nextSegment();
      mistake(mistake);
    }

    @Override
    public void reject(Reject reject) {
      results.getRejects().add(reject);
    }

    @Override
    public void epoch(Epoch epoch) {
      totals.epoch(epoch);
      tracer.epoch(epoch, results.getPasses());
      if (keepsAll) {
        results.getEpochs().add(epoch);
      } else {
        thinner.add(epoch, results);
      }
    }

    @Override
    public void check(Check check) {
      if (check.getAlarm() && gate != null) {
        gate.alarm();
      }

      if (keepsAll) {
        results.getChecks().add(check);
      } else {
        thinner.add(check, results);
      }
    }

    @Override
    public void incident(Incident incident) {
      results.getIncidents().add(incident);
      tracer.incident(incident, results.getPasses());
    }

    @Override
    public void landmark(LandmarkPass pass) {
      tracer.landmark(pass, results.getPasses());
    }

    @Override
    public void finding(Finding finding) {
      Double value = finding.getValue();
      if (misread && !finding.getKind().equals(FAILURE)) {
        return;
      }
      if (finding.getKind().equals("time-offset")
          && value != null
          && gate().hasRetimed(finding.getSubject())) {
        mistake(gate().refined(finding.getSubject(), value));
      } else {
        results.getFindings().add(finding);
      }
    }

    @Override
    public void coverage(Coverage coverage) {
      results.getCoverage().add(coverage);
    }

    @Override
    public double viewLagS() {
      return wantsViews ? VIEW_LAG_S : Double.NaN;
    }

    @Override
    public void view(View view) {
      results.getViews().add(view);
    }
  }
}
