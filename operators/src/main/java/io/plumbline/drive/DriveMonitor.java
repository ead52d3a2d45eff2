package io.plumbline.drive;

import io.plumbline.align.Aligner;
import io.plumbline.align.ClockJump;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.monitor.Rows;
import io.plumbline.packet.Packets;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Replay;
import io.plumbline.schema.Results;
import io.plumbline.schema.SavedFields;
import io.plumbline.schema.SavedState;
import io.plumbline.schema.View;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;

/** One drive's whole state: it aligns the packets, monitors each segment and thins the rows. */
public final class DriveMonitor {
  /** The kind of finding that says that the monitor itself failed. */
  public static final String FAILURE = "monitor-failure";

  static final int STATE_VERSION = 1;

  private final Settings settings;
  private final boolean keepsAll;
  private final Aligner aligner;
  private final Segments segments;
  private final Thinner thinner = new Thinner();
  private final Totals totals = new Totals();
  private boolean begun;

  public DriveMonitor(Settings settings) {
    this.settings = settings;
    this.keepsAll = settings.get(JobSettings.DETAIL) == JobSettings.Detail.FULL;
    this.aligner = new Aligner(settings);
    this.segments = new Segments(settings);
  }

  /** Takes a validated packet, with no map. */
  public Results accept(Packet packet) {
    return accept(packet, LandmarkMap.NONE, false);
  }

  /** Takes a validated packet. After results whose totals are complete, no packet may follow. */
  public Results accept(Packet packet, LandmarkMap map, boolean wantsViews) {
    Results results =
        new Results(
            packet.getVehicle(),
            packet.getDrive(),
            !begun,
            null,
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(packet.getRejects()),
            new ArrayList<>());
    begun = true;
    Flow flow = new Flow(results, map, wantsViews);
    Replay replay = packet.getReplay();
    aligner.accept(Packets.rows(packet), replay, flow);
    boolean complete = replay != null && replay.getOpenStreams().isEmpty();
    if (complete) {
      flow.endSegment();
    }
    results.setTotals(totals.row(segments.number() + 1, keepsAll ? "full" : "worst", complete));
    return results;
  }

  /**
   * The saved form, with the settings: a drive ends under those that it began with. A checkpoint's
   * thread and the task's may both be saving one monitor, and saving assigns to its fields.
   */
  public synchronized SavedState save() {
    SavedFields fields = Fields.save(this::persist);
    fields
        .getParts()
        .put("settings", new SavedFields(Map.of(), new TreeMap<>(settings.values()), Map.of()));
    return new SavedState(STATE_VERSION, fields);
  }

  public static DriveMonitor restore(SavedState saved) {
    if (saved.getVersion() > STATE_VERSION) {
      throw new IllegalStateException(
          "This state has version %d and was saved by a newer Plumbline; this one reads up to %d"
              .formatted(saved.getVersion(), STATE_VERSION));
    }
    SavedFields settings = Objects.requireNonNull(saved.getFields().getParts().get("settings"));
    DriveMonitor monitor = new DriveMonitor(new Settings(settings.getTexts()));
    Fields.restore(monitor::persist, saved.getFields());
    return monitor;
  }

  private void persist(Fields fields) {
    begun = fields.flag("begun", begun);
    fields.part("aligner", aligner);
    fields.part("segments", segments);
    fields.part("thinner", thinner);
    fields.part("totals", totals);
  }

  /** Leads samples from the aligner to the monitor, and its rows into one packet's results. */
  private final class Flow implements Aligner.Output, Rows {
    private final Results results;
    private final LandmarkMap map;
    private final boolean wantsViews;

    Flow(Results results, LandmarkMap map, boolean wantsViews) {
      this.results = results;
      this.map = map;
      this.wantsViews = wantsViews;
    }

    void endSegment() {
      segments.finish(totals.endTime(), map, this);
      thinner.flush(results);
      totals.endSegment();
    }

    @Override
    public void sample(Sample sample) {
      totals.sample(sample.time());
      if (!segments.accept(sample, map, this)) {
        endSegment();
        segments.startNext();
      }
    }

    @Override
    public void jump(ClockJump jump) {
      endSegment();
      segments.startNext();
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
    public void reject(Reject reject) {
      results.getRejects().add(reject);
    }

    @Override
    public void epoch(Epoch epoch) {
      totals.epoch(epoch);
      if (keepsAll) {
        results.getEpochs().add(epoch);
      } else {
        thinner.add(epoch, results);
      }
    }

    @Override
    public void check(Check check) {
      if (keepsAll) {
        results.getChecks().add(check);
      } else {
        thinner.add(check, results);
      }
    }

    @Override
    public void incident(Incident incident) {
      results.getIncidents().add(incident);
    }

    @Override
    public void finding(Finding finding) {
      results.getFindings().add(finding);
    }

    @Override
    public void coverage(Coverage coverage) {
      results.getCoverage().add(coverage);
    }

    @Override
    public void view(Supplier<View> view) {
      if (wantsViews) {
        results.getViews().add(view.get());
      }
    }
  }
}
