package io.plumbline.inspect;

import io.plumbline.align.Aligner;
import io.plumbline.align.ClockJump;
import io.plumbline.packet.LineReduction;
import io.plumbline.packet.Packets;
import io.plumbline.packet.PoleRows;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.packet.Validation;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Replay;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Layers;
import io.plumbline.settings.Mistake;
import io.plumbline.settings.Settings;
import io.plumbline.setup.SetupGate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Leads one drive's packets through the job's own aligner and set-up gate, and keeps their word.
 */
final class DriveInspection implements Aligner.Output, SetupGate.Output {
  private static final int MOST_JUMPS = 5;

  /** The rejects of one kind in one file. */
  record Rejected(Reject first, long count) {}

  /** The vehicle's own settings, and those in force. */
  final Map<String, String> own;

  final Settings settings;
  final Map<StreamKind, StreamTally> streams = new EnumMap<>(StreamKind.class);
  final Map<String, Mistake> mistakes = new LinkedHashMap<>();
  final Map<String, Rejected> rejects = new TreeMap<>();
  final List<ClockJump> firstJumps = new ArrayList<>();
  long jumps;

  private final Aligner aligner;
  private final SetupGate gate;
  private @Nullable Learned learned;
  private boolean hasLearned;

  DriveInspection(Packet first, Layers layers) {
    own = first.getSettings();
    settings = layers.around(first.getVehicle(), own);
    aligner = new Aligner(settings);
    gate = new SetupGate(settings.with(JobSettings.SETUP.key(), "check"));
  }

  void accept(Packet read) {
    Packet packet = Validation.apply(LineReduction.apply(read));
    packet.getRejects().forEach(this::reject);
    Cloud cloud = packet.getCloud();
    // A scan's time is all that is asked of it here.
    List<Row> rows =
        cloud == null
            ? Packets.rows(packet)
            : PoleRows.of(new PoleScan(cloud.getTime(), List.of(), 0, 0), packet.getSource());
    rows.forEach(row -> streams.computeIfAbsent(row.stream(), StreamTally::new).add(row));
    aligner.accept(rows, packet.getReplay(), this);
  }

  void finish() {
    aligner.accept(List.of(), new Replay(List.of(), Map.of()), this);
    drain();
  }

  private void drain() {
    gate.drain(this);
    if (learned != null) {
      for (Finding finding : learned.finish()) {
        Double value = finding.getValue();
        mistake(
            finding.getKind().equals("time-offset") && value != null
                ? gate.refined(finding.getSubject(), value)
                : new Mistake(
                    finding.getTime(),
                    finding.getKind(),
                    finding.getSubject(),
                    Double.NaN,
                    finding.getMessage(),
                    Map.of()));
      }
      learned = null;
      hasLearned = true;
    }
  }

  /** Whether the motion has borne out the IMU's units, axes and clock, as they are mended. */
  boolean isSettled() {
    return gate.isSettled();
  }

  @Override
  public void sample(Sample sample) {
    gate.accept(sample, this);
  }

  @Override
  public void jump(ClockJump jump) {
    drain();
    if (jumps++ < MOST_JUMPS) {
      firstJumps.add(jump);
    }
  }

  @Override
  public void reject(Reject reject) {
    // Each scan is a file of its own.
    String source = reject.getPosition() == 0 ? "" : reject.getSource();
    rejects.merge(
        source + " " + reject.getKind(),
        new Rejected(reject, 1),
        (before, one) -> new Rejected(before.first(), before.count() + 1));
  }

  @Override
  public void apart(Mistake mistake) {
    drain();
    mistake(mistake);
  }

  @Override
  public void mistake(Mistake mistake) {
    mistakes.put(mistake.kind() + " " + mistake.subject(), mistake);
  }

  @Override
  public void pass(Sample sample) {
    if (learned == null && !hasLearned) {
      learned = new Learned(gate.settings(), sample.time());
    }
    if (learned != null) {
      learned.add(sample);
    }
  }

  @Override
  public void restart() {
    learned = null;
  }
}
