package io.plumbline.source.log;

import static java.util.Objects.requireNonNull;

import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Cloud;
import io.plumbline.source.Feed.Batch;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a log once for several streams, and queues for each what it has not yet asked for. When the
 * queues are full, the stream with the longest drops out, and later reads the log for itself from
 * where it left off. So memory is bounded however the streams lie in the file.
 */
final class SharedPass {
  private static final long MAX_QUEUED_BYTES = 16 << 20;
  private static final int ITEM_BYTES = 256;

  /** One stream's place in the log. */
  private static final class Lane {
    final Deque<Batch> queue = new ArrayDeque<>();
    long queuedBytes;
    long itemsSeen;
    boolean droppedOut;
    Log.@Nullable Cursor own;
    boolean exhausted;
  }

  private final Log log;
  private final Map<StreamKind, Lane> lanes = new EnumMap<>(StreamKind.class);
  private final Set<StreamKind> sharing = EnumSet.noneOf(StreamKind.class);
  private Log.@Nullable Cursor shared;
  private long queuedBytes;

  SharedPass(Log log) {
    this.log = log;
  }

  /** Whether a stream of this log can still join. */
  boolean admits(Log other) {
    return shared == null && log.equals(other);
  }

  void join(StreamKind stream) {
    lanes.put(stream, new Lane());
    sharing.add(stream);
  }

  /** Whether reading on would soon make a stream drop out. */
  boolean isCrowded() {
    return !sharing.isEmpty() && queuedBytes > MAX_QUEUED_BYTES / 2;
  }

  boolean hasQueued(StreamKind stream) {
    return !lane(stream).queue.isEmpty() || lane(stream).droppedOut;
  }

  boolean hasEnded(StreamKind stream) {
    return lane(stream).exhausted && lane(stream).queue.isEmpty();
  }

  /** The stream's next item, left in its place; null at the end. */
  @Nullable Batch peek(StreamKind stream) {
    Lane lane = lane(stream);
    while (lane.queue.isEmpty() && !lane.exhausted) {
      if (lane.droppedOut) {
        readAlone(stream, lane);
      } else {
        readShared(stream);
      }
    }
    return lane.queue.peek();
  }

  void remove(StreamKind stream) {
    Lane lane = lane(stream);
    long bytes = weight(lane.queue.remove());
    lane.queuedBytes -= bytes;
    queuedBytes -= lane.droppedOut ? 0 : bytes;
  }

  private void readShared(StreamKind asker) {
    if (shared == null) {
      shared = log.open(sharing);
    }
    Log.Item item = shared.next();
    if (item == null) {
      sharing.forEach(stream -> lane(stream).exhausted = true);
    } else if (sharing.contains(item.stream())) {
      Lane lane = lane(item.stream());
      lane.queue.add(item.batch());
      lane.itemsSeen++;
      lane.queuedBytes += weight(item.batch());
      queuedBytes += weight(item.batch());
      if (queuedBytes > MAX_QUEUED_BYTES && item.stream() != asker) {
        dropLongest();
      }
    }
  }

  private void dropLongest() {
    StreamKind longest =
        Collections.max(sharing, Comparator.comparingLong(stream -> lane(stream).queuedBytes));
    sharing.remove(longest);
    lane(longest).droppedOut = true;
    queuedBytes -= lane(longest).queuedBytes;
  }

  private void readAlone(StreamKind stream, Lane lane) {
    long toSkip = lane.own == null ? lane.itemsSeen : 0;
    if (lane.own == null) {
      lane.own = log.open(Set.of(stream));
    }
    Log.Item item = lane.own.next();
    while (item != null && (item.stream() != stream || toSkip-- > 0)) {
      item = lane.own.next();
    }
    if (item == null) {
      lane.exhausted = true;
    } else {
      lane.queue.add(item.batch());
    }
  }

  private static long weight(Batch batch) {
    Cloud cloud = batch.cloud();
    return (long) ITEM_BYTES * (batch.rows().size() + 4 * batch.rejects().size())
        + (cloud == null
            ? 0
            : ITEM_BYTES + cloud.getXyz().capacity() + cloud.getPointTimes().capacity());
  }

  /** An equal share for each stream, of how far its reading has come. */
  long bytesRead(StreamKind stream) {
    Log.Cursor cursor = lane(stream).own == null ? shared : lane(stream).own;
    return cursor == null ? 0 : cursor.bytesRead() / lanes.size();
  }

  void close(StreamKind stream) {
    Log.Cursor own = lane(stream).own;
    if (own != null) {
      own.close();
    }
    sharing.remove(stream);
    if (sharing.isEmpty() && shared != null) {
      shared.close();
    }
  }

  private Lane lane(StreamKind stream) {
    return requireNonNull(lanes.get(stream));
  }
}
