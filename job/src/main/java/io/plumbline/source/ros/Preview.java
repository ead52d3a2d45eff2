package io.plumbline.source.ros;

import io.plumbline.source.InputException;
import io.plumbline.source.bag.Bag;
import io.plumbline.source.bag.Bag.Topic;
import io.plumbline.source.bag.BagFormat;
import io.plumbline.source.frame.BadFrameException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A first look at a bag: its topics, the first messages of those that could give a stream, and its
 * fixed transforms. With an index that takes only the start of the bag; without, all of it.
 */
final class Preview {
  private static final int FIRST_MESSAGES = 20;
  private static final int MOVING_TRANSFORMS = 500;

  /** How long after the start fixed transforms are still looked for, unless they are counted. */
  private static final long PATIENCE_NS = 10_000_000_000L;

  /** Wheels know no height. Odometry that gives one comes from a filter or a scan matcher. */
  private static final double MAX_WHEEL_HEIGHT_M = 2;

  final Map<Topic, Long> counts =
      new TreeMap<>(
          Comparator.comparing(Topic::name)
              .thenComparing(Topic::type)
              .thenComparing(Topic::encoding));
  private final Map<Topic, String> frames = new HashMap<>();

  /** Why a topic of the right type cannot give its stream. */
  final Map<Topic, String> objections = new HashMap<>();

  final Transforms transforms = new Transforms();

  /** The first damage that was met. */
  @Nullable String damage;

  private final Map<Topic, Long> seen = new HashMap<>();
  private final Map<Topic, Double> heightsM = new HashMap<>();
  private long firstNs = -1;
  private long elapsedNs;

  Preview(BagFormat format, List<Path> parts) {
    for (Path part : parts) {
      try (Bag bag = format.open(part)) {
        Optional<Bag.Index> index = bag.index();
        index.ifPresent(
            its -> its.counts().forEach((topic, n) -> counts.merge(topic, n, Long::sum)));
        read(bag, index.map(its -> new HashMap<>(its.counts())).orElse(null));
      } catch (IOException e) {
        note(e);
      }
    }
  }

  /** The frame of a topic's measurements; empty if it names none. */
  String frame(Topic topic) {
    return frames.getOrDefault(topic, "");
  }

  /** {@code left} counts the messages still to come, if the bag has an index. */
  private void read(Bag bag, @Nullable Map<Topic, Long> left) {
    while (left == null
        || left.entrySet().stream().anyMatch(e -> e.getValue() > 0 && awaits(e.getKey()))) {
      try {
        Bag.Message message =
            bag.next(
                topic -> {
                  if (left == null) {
                    counts.merge(topic, 1L, Long::sum);
                  } else {
                    left.merge(topic, -1L, Long::sum);
                  }
                  return wants(topic);
                });
        if (message == null) {
          return;
        }
        look(message);
      } catch (IOException e) {
        note(e);
      }
    }
  }

  private boolean wants(Topic topic) {
    long limit;
    if (MessageType.isTransforms(topic)) {
      limit = MOVING_TRANSFORMS;
    } else {
      limit =
          MessageType.of(topic)
              .map(type -> type == MessageType.ODOMETRY ? FIRST_MESSAGES : 1)
              .orElse(0);
    }
    return seen.getOrDefault(topic, 0L) < limit;
  }

  private boolean awaits(Topic topic) {
    return wants(topic)
        && (!MessageType.isTransforms(topic)
            || elapsedNs < PATIENCE_NS
            || !seen.containsKey(topic));
  }

  private void look(Bag.Message message) {
    Topic topic = message.topic();
    firstNs = firstNs < 0 ? message.timeNs() : firstNs;
    elapsedNs = message.timeNs() - firstNs;
    try {
      Decoder in = Decoder.of(message);
      MessageType type = MessageType.of(topic).orElse(null);
      if (type == null) {
        transforms.add(in, topic.name().endsWith("tf_static"));
      } else {
        frames.put(topic, in.header().frame());
        check(topic, type, in);
      }
      seen.merge(topic, 1L, Long::sum);
    } catch (BufferUnderflowException | BadFrameException e) {
      // The next message may be whole, and the reading proper reports this one.
    }
  }

  private void check(Topic topic, MessageType type, Decoder in) {
    if (type == MessageType.IMU && !Messages.Imu.read(in).measuresBoth()) {
      objections.put(topic, "it has no rates, or no acceleration");
    } else if (type == MessageType.ODOMETRY) {
      Messages.Odometry odometry = Messages.Odometry.read(in);
      frames.put(topic, odometry.frame());
      double heightM = odometry.positionM().z();
      if (heightsM.computeIfAbsent(topic, key -> heightM) != heightM
          || Math.abs(heightM) > MAX_WHEEL_HEIGHT_M
          || odometry.velocityMps().z() != 0) {
        objections.put(topic, "it moves in height, so it is not from wheels");
      }
    }
  }

  private void note(IOException e) {
    damage = damage == null ? InputException.reason(e) : damage;
  }
}
