package io.plumbline.align;

import io.plumbline.align.Lane.Supply;
import io.plumbline.packet.PlanarRows;
import io.plumbline.packet.PoleRows;
import io.plumbline.packet.RangeRows;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Replay;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.Mistake;
import io.plumbline.settings.Settings;
import io.plumbline.settings.SetupSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Merges one drive's streams by their own time. Each step waits for the rows that could change it,
 * so the output depends on each stream's rows alone, and not on how they were cut into packets or
 * interleaved. A stream that the sender promised is waited for until the buffers are full; any
 * other, until the lateness allowance is used up.
 */
public final class Aligner implements Persistent {
  /** Takes what the aligner releases. */
  public interface Output {
    /** Within a segment time never decreases, and ties follow the order of {@link StreamKind}. */
    void sample(Sample sample);

    void jump(ClockJump jump);

    void reject(Reject reject);

    /** A clock is wrong, and the samples have been put right. */
    default void mistake(Mistake mistake) {}

    /** The samples that follow are of streams that share no time with those before. */
    default void apart(Mistake mistake) {}
  }

  static final int MAX_QUEUED = 200_000;
  private static final int MAX_LOOK_AHEAD = MAX_QUEUED / 2;

  /** How long a stream that was not promised may take to show whether its clock jumped. */
  private static final double JUMP_PATIENCE_S = StepBack.LOOK_AHEAD_S + 10;

  /** A stream that is further than this behind the foremost has stopped. */
  private static final double RUNNING_S = 5;

  private static final int FAR_BEHIND_ROWS = 10;

  private final double maxPauseS;
  private final double poleSdM;
  private final double latenessS;

  /** In the order of their streams. A stream gets its lane once it is heard of. */
  private final List<Lane> lanes = new ArrayList<>();

  private final Settings settings;
  private final Clocks clocks;
  private final Beginnings beginnings;
  private double releasedTime = Double.NaN;
  private StreamKind releasedStream = StreamKind.IMU;
  private @Nullable Lane awaited;

  public Aligner(Settings settings) {
    this.settings = settings;
    latenessS = settings.get(JobSettings.LATENESS);
    maxPauseS = settings.get(JobSettings.MAX_PAUSE);
    poleSdM = settings.get(LidarSettings.POLE_ACCURACY);

    clocks = new Clocks(lanes, maxPauseS);
    beginnings = new Beginnings(lanes, latenessS);
  }

  private Lane lane(StreamKind stream) {
    Lane lane = existing(stream);
    if (lane == null) {
      lane =
          new Lane(
              stream, settings.get(SetupSettings.clockOf(stream.label())), latenessS, maxPauseS);
      lanes.add(lane);
      lanes.sort(Comparator.comparing(each -> each.stream));
    }
    return lane;
  }

  private @Nullable Lane existing(StreamKind stream) {
    for (Lane lane : lanes) {
      if (lane.stream == stream) {
        return lane;
      }
    }
    return null;
  }

  /** Takes a packet's valid rows, and releases all that can be released. */
  public void accept(List<Row> rows, @Nullable Replay replay, Output out) {
    Consumer<Reject> rejects = out::reject;
    for (Row row : rows) {
      lane(row.stream()).add(row, rejects);
    }
    if (replay != null) {
      replay.getOpenStreams().forEach(label -> StreamKind.labelled(label).ifPresent(this::lane));
    }
    for (Lane lane : lanes) {
      if (replay != null) {
        String label = lane.stream.label();
        lane.supply = replay.getOpenStreams().contains(label) ? Supply.PROMISED : Supply.ENDED;
        Double last = replay.getLastTimes().get(label);
        lane.finalStamp = last == null ? lane.finalStamp : lane.clock.toUtc(last);
      }
      if (lane.supply == Supply.ENDED) {
        lane.reorderer.settleUpTo(Double.POSITIVE_INFINITY, rejects);
      }
    }
    releaseAll(out);
  }

  /**
   * Releases what all running streams have passed, as when a vehicle falls silent. The rest must
   * wait: the link may have broken between two streams' packets, and the second may yet come.
   */
  public void flush(Output out) {
    double[] reached =
        lanes.stream()
            .mapToDouble(lane -> lane.timeOf(lane.reorderer.newest()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double passed =
        Arrays.stream(reached)
            .filter(time -> reached[reached.length - 1] - time <= RUNNING_S)
            .findFirst()
            .orElse(Double.NEGATIVE_INFINITY);
    lanes.forEach(lane -> lane.reorderer.settleUpTo(passed - lane.offsetS, out::reject));
    releaseAll(out);
  }

  private void releaseAll(Output out) {
    awaited = null;
    boolean moved = true;
    while (moved) {
      moved = step(out);
    }
  }

  /** The stream whose rows the last {@link #accept} stopped to wait for. */
  public Optional<StreamKind> awaited() {
    return Optional.ofNullable(awaited).map(lane -> lane.stream);
  }

  private boolean step(Output out) {
    boolean undated = false;
    Lane earliest = null;
    double jumpTime = Double.POSITIVE_INFINITY;
    for (Lane lane : lanes) {
      if (!lane.hasNext() && waitsFor(lane, out)) {
        return false;
      }
      undated |= !lane.dated && lane.hasNext() && !lane.queue.getFirst().lone;
      if (isAtJump(lane)) {
        jumpTime = Math.min(jumpTime, lane.timeOf(lane.lastStamp));
      } else if (lane.hasNext() && (earliest == null || lane.nextTime() < earliest.nextTime())) {
        earliest = lane;
      }
    }
    if (undated) {
      beginnings.undoRollovers(out::mistake);
      lanes.forEach(lane -> lane.dated |= lane.hasNext() && !lane.queue.getFirst().lone);
      return true;
    }
    if (Double.isFinite(jumpTime) && (earliest == null || earliest.nextTime() > jumpTime)) {
      boolean othersFollow = othersJumpBy(jumpTime + maxPauseS, out);
      if (awaited != null) {
        return false;
      }
      if (!othersFollow) {
        out.jump(clocks.rejoin(lanes.stream().filter(this::isAtJump).toList()));
        releasedTime = Double.NaN;
        return true;
      }
    }
    if (earliest != null) {
      release(earliest, out);
    }
    return earliest != null;
  }

  private boolean isAtJump(Lane lane) {
    return lane.hasNext() && clocks.jumps(lane, lane.lastStamp, lane.queue.getFirst());
  }

  /** Streams on one clock reach its jump at different times, if one of them has a gap there. */
  private boolean othersJumpBy(double time, Output out) {
    for (Lane lane : lanes) {
      if (isAtJump(lane)) {
        continue;
      }
      double previous = lane.lastStamp;
      int seen = 0;
      for (Entry entry : lane.queue) {
        if (lane.timeOf(previous) > time || seen++ > MAX_LOOK_AHEAD) {
          break;
        }
        if (clocks.jumps(lane, previous, entry)) {
          return true;
        }
        previous = entry.stamp;
      }
      if (!(lane.timeOf(previous) > time || seen > MAX_LOOK_AHEAD) && waitsFor(lane, out)) {
        return false;
      }
    }
    return false;
  }

  /** Whether to wait for more of a lane. If it is overdue, it gives up the rows that are due. */
  private boolean waitsFor(Lane lane, Output out) {
    if (lane.supply == Supply.ENDED) {
      return false;
    }
    boolean promised = lane.supply == Supply.PROMISED;
    if (!promised && beginnings.trails(lane)) {
      awaited = lane;
      return true;
    }
    if (!promised && !mayBeJumping(lane)) {
      giveUpDueRows(lane, out);
      return false;
    }
    for (Lane other : lanes) {
      if (other.isFull() || (!promised && other.queuedS() > JUMP_PATIENCE_S)) {
        double reach = other.timeOf(other.queue.getLast().stamp);
        lane.reorderer.settleUpTo(reach - lane.offsetS, out::reject);
        return false;
      }
    }
    awaited = lane;
    return true;
  }

  /** A slow stream takes longer to show a jump of the clock than a fast one. */
  private boolean mayBeJumping(Lane lane) {
    if (!lane.reorderer.hasBegun()) {
      return false;
    }
    for (Lane other : lanes) {
      if (other.reorderer.hasJustLeapt() || (lane.reorderer.holdsRows() && isAtJump(other))) {
        return true;
      }
    }
    return lane.reorderer.doubtsItsClock();
  }

  /** A row is settled only once it is older than the allowance, so all before it are due too. */
  private void giveUpDueRows(Lane lane, Output out) {
    if (!lane.reorderer.holdsRows()) {
      return;
    }
    double due = Double.POSITIVE_INFINITY;
    for (Lane other : lanes) {
      due = other.hasNext() ? Math.min(due, other.nextTime()) : due;
    }
    if (Double.isFinite(due)) {
      lane.reorderer.settleUpTo(due - lane.offsetS, out::reject);
    }
  }

  private void release(Lane lane, Output out) {
    double time = lane.nextTime();
    double pauseS = time - releasedTime;
    if (pauseS < 0 || (pauseS == 0 && lane.stream.compareTo(releasedStream) <= 0)) {
      String reason = "the other streams had passed this time by more than input.lateness";
      boolean young = !(time - lane.firstTime > maxPauseS);
      if (young && pauseS < -Beginnings.FAR_S && ++lane.farBehind == FAR_BEHIND_ROWS) {
        out.mistake(beginnings.staysBehind(lane));
      }
      lane.queue.remove().reject("late", reason, out::reject);
      return;
    }
    if (lane.queue.getFirst().lone && !(pauseS <= maxPauseS) && !hasCompany(time)) {
      String reason =
          "the time is far from every other row's: more than input.max-pause, %s s"
              .formatted(Seconds.text(maxPauseS));
      lane.queue.remove().reject("lone-stamp", reason, out::reject);
      return;
    }
    Mistake apart = Double.isNaN(lane.firstTime) ? beginnings.beginsAfterTheRest(lane) : null;
    if (apart != null) {
      out.apart(apart);
    } else if (pauseS > maxPauseS) {
      String message =
          "All streams stopped for %s s: the clock jumped forward or the recorder was off. Monitoring started afresh."
              .formatted(Seconds.text(pauseS));
      out.jump(new ClockJump(time, pauseS, "", message));
    }
    releasedTime = time;
    releasedStream = lane.stream;
    Entry entry = lane.take();
    out.sample(
        switch (lane.stream) {
          case POLES -> PoleRows.scan(time, entry.rows(), poleSdM);
          case RADAR -> StreamKind.radar(time, entry.rows());
          case PLANES, LINES ->
              PlanarRows.sample(lane.stream, time, entry.rows().stream().map(Row::values).toList());
          case PSEUDORANGES ->
              RangeRows.epoch(time, entry.rows().stream().map(Row::values).toList());
          default -> lane.stream.sample(time, entry.row);
        });
  }

  private boolean hasCompany(double time) {
    return lanes.stream()
        .filter(lane -> lane.hasNext() && !lane.queue.getFirst().lone)
        .anyMatch(lane -> Math.abs(lane.nextTime() - time) <= maxPauseS);
  }

  @Override
  public void persist(Fields fields) {
    for (StreamKind stream : StreamKind.values()) {
      fields.optional(stream.label(), existing(stream), () -> lane(stream));
    }
    releasedTime = fields.number("releasedTime", releasedTime);
    releasedStream = fields.choice("releasedStream", releasedStream);
  }
}
