package io.plumbline.publish;

import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Packet;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One stream's rows that have been read and not yet sent, and when each was recorded. That is its
 * stamp, except that a stray stamp holds nothing up and a step back of the clock is undone.
 */
final class Unsent {
  /** A row, or a packet with a cloud. */
  record Item(double stamp, @Nullable Row row, @Nullable Packet scan) {}

  private static final int LOOK_AHEAD = 5;
  private static final double LEAST_STEP_BACK_S = 1;

  final StreamKind stream;
  private final Deque<Item> items = new ArrayDeque<>();
  private double newest = Double.NEGATIVE_INFINITY;
  private double periodS;
  private double shiftS;

  Unsent(StreamKind stream) {
    this.stream = stream;
  }

  void add(Packet packet) {
    Cloud cloud = packet.getCloud();
    if (cloud != null) {
      items.add(new Item(cloud.getTime(), null, packet));
      return;
    }
    Packets.rows(packet).forEach(row -> items.add(new Item(plausible(row), row, null)));
  }

  /** A row that the job will reject for its stamp goes with the rows before it. */
  private static double plausible(Row row) {
    return Math.abs(row.time()) <= row.stream().columns().get(0).max() ? row.time() : Double.NaN;
  }

  boolean wantsMore() {
    return items.size() < LOOK_AHEAD;
  }

  /** When the next item was recorded; infinite if there is none. */
  double nextTime() {
    if (items.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    return stepsBack() ? newest + periodS + shiftS : Math.max(newest, earliest()) + shiftS;
  }

  Item take() {
    double stamp = earliest();
    if (stepsBack()) {
      shiftS += newest + periodS - stamp;
      newest = stamp;
    } else if (stamp > newest) {
      periodS = Double.isFinite(newest) ? Math.min(stamp - newest, LEAST_STEP_BACK_S) : 0;
      newest = stamp;
    }
    return items.remove();
  }

  /** No row was recorded after those that follow it, unless their clock stepped back meanwhile. */
  private double earliest() {
    double first = items.getFirst().stamp();
    double earliest = first;
    int seen = 0;
    for (Item item : items) {
      if (item.stamp() >= newest) {
        earliest = Math.min(earliest, item.stamp());
      }
      if (++seen == LOOK_AHEAD) {
        break;
      }
    }
    return Double.isFinite(earliest) ? earliest : Math.max(newest, 0);
  }

  private boolean stepsBack() {
    return items.getFirst().stamp() < newest - LEAST_STEP_BACK_S
        && items.stream().limit(LOOK_AHEAD).filter(item -> item.stamp() < newest).count()
            == LOOK_AHEAD;
  }
}
