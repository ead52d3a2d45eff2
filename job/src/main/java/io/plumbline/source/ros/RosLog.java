package io.plumbline.source.ros;

import static java.util.Objects.requireNonNull;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Cloud;
import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.bag.Bag;
import io.plumbline.source.bag.BagFormat;
import io.plumbline.source.frame.BadFrameException;
import io.plumbline.source.log.Log;
import io.plumbline.source.store.Locations;
import java.io.IOException;
import java.io.Serializable;
import java.nio.BufferUnderflowException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A bag whose topics have been chosen.
 *
 * @param parts its files, in order
 * @param channels one for each stream, or for each 2D scanner. Damage to the files is reported with
 *     the first
 */
record RosLog(BagFormat format, List<String> parts, List<Channel> channels) implements Log {
  /**
   * A chosen topic.
   *
   * @param turnRad the rotation that its vectors need, as an axis times an angle
   */
  record Channel(MessageType type, Bag.Topic topic, List<Double> turnRad) implements Serializable {
    Channel(MessageType type, Bag.Topic topic, Rotation turn) {
      this(type, topic, DoubleStream.of(turn.toAngleRad().toArray()).boxed().toList());
    }

    Vec3 turned(Vec3 v) {
      return Rotation.about(new Vec3(turnRad.get(0), turnRad.get(1), turnRad.get(2))).apply(v);
    }
  }

  @Override
  public Cursor open(Set<StreamKind> wanted) {
    return new Reading(wanted);
  }

  /** Null for a message that says nothing yet. */
  private static @Nullable Item decode(
      Channel channel, Decoder in, WheelSpeed wheels, String source, long number) {
    double time = in.header().time();
    StreamKind stream = channel.type().stream;
    return switch (channel.type()) {
      case IMU -> {
        Messages.Imu imu = Messages.Imu.read(in);
        if (!imu.measuresBoth()) {
          throw BadFrameException.unreadable("it marks its rate or its acceleration as absent");
        }
        Vec3 f = channel.turned(imu.forceMps2());
        Vec3 w = channel.turned(imu.rateRadps());
        yield row(stream, source, number, time, f.x(), f.y(), f.z(), w.x(), w.y(), w.z());
      }
      case FIX -> Item.of(Messages.fix(time, in).row(source, number));
      case ODOMETRY -> {
        Vec3 velocityMps = wheels.velocityMps(time, Messages.Odometry.read(in));
        yield velocityMps.equals(Vec3.ABSENT)
            ? null
            : row(stream, source, number, time, channel.turned(velocityMps).x());
      }
      case MAG -> {
        Vec3 field = channel.turned(in.vector());
        yield row(stream, source, number, time, field.x(), field.y(), field.z());
      }
      case SWEEP ->
          new Item(
              stream, Messages.sweep(scannerName(channel.topic()), time, in).batch(source, number));
      case CLOUD -> {
        // A cloud has no position of its own, and rejects are told apart by source and position.
        Cloud cloud = PointCloud2.read(time, in);
        yield new Item(stream, new Feed.Batch(source + "#" + number, List.of(), cloud, List.of()));
      }
    };
  }

  /** A 2D scanner is named after its topic: /front/scan is front/scan. */
  static String scannerName(Bag.Topic topic) {
    String name = topic.name().replaceFirst("^/", "");
    return name.isEmpty() ? "scan" : name.substring(Math.max(0, name.length() - 100));
  }

  private static Item row(StreamKind stream, String source, long number, double... values) {
    return Item.of(new Row(stream, values, source, number));
  }

  /** Goes through the parts in turn. */
  private final class Reading implements Cursor {
    private final Map<Bag.Topic, Channel> wanted = new HashMap<>();
    private final WheelSpeed wheels = new WheelSpeed();
    private @Nullable Bag bag;
    private int part;
    private long bytesBefore;

    Reading(Set<StreamKind> streams) {
      channels.stream()
          .filter(channel -> streams.contains(channel.type().stream))
          .forEach(channel -> wanted.put(channel.topic(), channel));
    }

    @Override
    public @Nullable Item next() {
      while (part < parts.size()) {
        String source = parts.get(part);
        try {
          if (bag == null) {
            bag = format.open(Locations.path(source));
          }
          Bag.Message message = bag.next(wanted::containsKey);
          Item item = message == null ? null : item(message, source, bag.number());
          if (item != null) {
            return item;
          }
          if (message == null) {
            bytesBefore += bag.bytesRead();
            close();
            part++;
          }
        } catch (IOException e) {
          long number = bag == null ? 0 : bag.number();
          part += bag == null ? 1 : 0;
          StreamKind first = channels.get(0).type().stream;
          return Item.rejected(first, source, number, InputException.reason(e));
        }
      }
      return null;
    }

    private @Nullable Item item(Bag.Message message, String source, long number) {
      Channel channel = requireNonNull(wanted.get(message.topic()));
      String cause;
      try {
        return decode(channel, Decoder.of(message), wheels, source, number);
      } catch (BufferUnderflowException e) {
        cause = "it is too short for a " + channel.type().rosName;
      } catch (BadFrameException e) {
        cause = e.getMessage();
      }
      String reason = "a message of %s: %s".formatted(channel.topic().name(), cause);
      return Item.rejected(channel.type().stream, source, number, reason);
    }

    @Override
    public long bytesRead() {
      return bytesBefore + (bag == null ? 0 : bag.bytesRead());
    }

    @Override
    public void close() {
      if (bag != null) {
        bag.close();
        bag = null;
      }
    }
  }
}
