package io.plumbline.drive;

import io.plumbline.landmark.LandmarkMap;
import io.plumbline.packet.Origins;
import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Replay;
import io.plumbline.schema.Results;
import io.plumbline.schema.SavedState;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Saved;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One drive's whole state. While the drive runs it holds a monitor. Once it has ended, only what it
 * takes to know a repeated packet, and to go on in a new segment.
 */
public final class DriveState {
  /** What the drives of one task share. */
  public record Shared(LandmarkMap map, boolean wantsViews, int maxRateHz) {}

  static final int STATE_VERSION = 1;

  private final Deliveries deliveries = new Deliveries();
  private final Rates rates = new Rates();
  private final Vigil vigil = new Vigil();
  private String vehicle = "";

  /** The name in the tables; empty before the first packet. */
  private String drive = "";

  private Totals totals = new Totals();
  private int nextSegment;
  private @Nullable DriveMonitor monitor;

  /**
   * Takes a validated packet.
   *
   * @param settings asked when a monitor starts, which keeps them to its end
   * @return null for a packet that has come before
   */
  public @Nullable Results accept(Packet packet, Supplier<Settings> settings, Shared shared) {
    List<Row> rows = Packets.rows(packet);
    Deliveries.Arrival arrival = deliveries.note(packet, rows);
    if (arrival == Deliveries.Arrival.REPEATED) {
      return null;
    }
    boolean begins = drive.isEmpty() || arrival == Deliveries.Arrival.RERUN;
    Results results = begins ? begin(packet, rows) : Blank.results(vehicle, drive);
    results.getRejects().addAll(packet.getRejects());
    if (packet.getOrigin() != null && !rates.admit(rows, shared.maxRateHz())) {
      String reason =
          "%s has more than %d samples in one second, which --max-rate allows"
              .formatted(packet.getStream(), shared.maxRateHz());
      String payload = rows.size() + " rows from " + rows.get(0).reject("", "").getPayload();
      results.getRejects().add(Origins.reject(packet.getOrigin(), "over-rate", reason, payload));
      rows = List.of();
    }
    if (monitor == null) {
      monitor = new DriveMonitor(settings.get(), totals, nextSegment);
    }
    return feed(monitor, rows, packet.getReplay(), results, shared);
  }

  /**
   * Only a drive's known start may replace its earlier rows. One that is met in its middle may have
   * rows that the job no longer knows of, so it takes a name of its own.
   */
  private Results begin(Packet packet, List<Row> rows) {
    long number = packet.getSequence();
    vehicle = packet.getVehicle();
    drive = packet.getDrive() + (number > 1 ? " (from packet " + number + ")" : "");
    totals = new Totals();
    nextSegment = 0;
    monitor = null;
    Results results = Blank.results(vehicle, drive);
    results.setFirst(number > 0 || packet.getOrigin() == null);
    if (number > 1 && !rows.isEmpty()) {
      String message =
          "The job has not seen the start of %s, or has forgotten it, so the rest is kept apart from any rows that it has."
              .formatted(packet.getDrive());
      results.getFindings().add(new Finding(0, rows.get(0).time(), "joined", "", null, message));
    }
    return results;
  }

  /** Judges the held samples of a running drive, and reports that nothing has followed them. */
  public Results fallSilent(double silenceS, Shared shared) {
    Results results = Blank.results(vehicle, drive);
    DriveMonitor running = running();
    running.flush(new Outlet(results, shared.map(), shared.wantsViews()));
    if (!Double.isNaN(totals.endTime())) {
      String message =
          String.format(
              Locale.ROOT,
              "Nothing came for %.0f s after this: the vehicle was off or out of reach, and nothing vouched for its position meanwhile.",
              silenceS);
      results
          .getFindings()
          .add(new Finding(running.segment(), totals.endTime(), "silent", "", silenceS, message));
    }
    return results;
  }

  /** Ends a running drive whose sender has not. */
  public Results end(Shared shared) {
    Replay last = new Replay(List.of(), Map.of());
    return feed(running(), List.of(), last, Blank.results(vehicle, drive), shared);
  }

  private Results feed(
      DriveMonitor running,
      List<Row> rows,
      @Nullable Replay replay,
      Results results,
      Shared shared) {
    running.accept(rows, replay, new Outlet(results, shared.map(), shared.wantsViews()));
    if (results.getTotals().getComplete()) {
      nextSegment = results.getTotals().getSegments();
      monitor = null;
    }
    return results;
  }

  private DriveMonitor running() {
    if (monitor == null) {
      throw new IllegalStateException("the drive has ended");
    }
    return monitor;
  }

  public boolean isRunning() {
    return monitor != null;
  }

  public Vigil vigil() {
    return vigil;
  }

  /**
   * The saved form, with the settings: a drive ends under those that it began with. A checkpoint's
   * thread and the task's may both be saving one drive, and saving assigns to its fields.
   */
  public synchronized SavedState save() {
    return new SavedState(STATE_VERSION, Fields.save(this::persist).toByteBuffer());
  }

  public static DriveState restore(SavedState saved) {
    if (saved.getVersion() > STATE_VERSION) {
      throw new IllegalStateException(
          "This state has version %d and was saved by a newer Plumbline; this one reads up to %d"
              .formatted(saved.getVersion(), STATE_VERSION));
    }
    DriveState state = new DriveState();
    Fields.restore(state::persist, new Saved(saved.getFields()));
    return state;
  }

  private void persist(Fields fields) {
    vehicle = fields.text("vehicle", vehicle);
    drive = fields.text("drive", drive);
    nextSegment = fields.integer("next-segment", nextSegment);
    fields.part("totals", totals);
    fields.part("deliveries", deliveries);
    fields.part("rates", rates);
    fields.part("vigil", vigil);
    Map<String, String> settings =
        fields.texts("settings", monitor == null ? Map.of() : monitor.settings().values());
    monitor =
        fields.optional(
            "monitor", monitor, () -> new DriveMonitor(new Settings(settings), totals, 0));
  }
}
