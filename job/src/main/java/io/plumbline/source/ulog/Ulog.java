package io.plumbline.source.ulog;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.source.InputException;
import io.plumbline.source.log.Log;
import io.plumbline.source.store.Locations;
import io.plumbline.source.ulog.UlogFile.Data;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A ULog whose topics have been chosen. All streams keep the autopilot's clock, moved by a
 * constant, so they stay in step however that clock drifts.
 *
 * @param series the name of each stream's. Damage is reported with the first stream
 * @param bootTime when the autopilot started, in Unix seconds
 * @param fixDelayS from a fix's epoch to its arrival
 * @param ellipsoidal whether the fixes give their height above the ellipsoid
 */
record Ulog(
    String source,
    Map<StreamKind, String> series,
    double bootTime,
    double fixDelayS,
    boolean ellipsoidal)
    implements Log {

  @Override
  public Cursor open(Set<StreamKind> wanted) {
    return new Reading();
  }

  private final class Reading implements Cursor {
    private final Deque<Item> ready = new ArrayDeque<>();
    private final Map<StreamKind, double[]> last = new EnumMap<>(StreamKind.class);
    private @Nullable UlogFile file;
    private boolean ended;

    @Override
    public @Nullable Item next() {
      try {
        while (ready.isEmpty() && !ended) {
          if (file == null) {
            file = new UlogFile(Locations.path(source));
          }
          Data data = file.next();
          if (data == null) {
            ended = true;
          } else {
            take(data, file.number());
          }
        }
        return ready.poll();
      } catch (IOException e) {
        ended = file == null;
        long number = file == null ? 0 : file.number();
        return Item.rejected(
            Collections.min(series.keySet()), source, number, InputException.reason(e));
      }
    }

    private void take(Data data, long number) {
      series.forEach(
          (stream, name) -> {
            if (name.equals(data.series().name())) {
              Row row = row(stream, data, number);
              // A slow sensor's sample is repeated in a fast topic until there is a new one.
              if (!Double.isNaN(row.time())
                  && !Arrays.equals(last.put(stream, row.values()), row.values())) {
                ready.add(Item.of(row));
              }
            }
          });
    }

    private Row row(StreamKind stream, Data data, long number) {
      double time = bootTime + Px4.bootS(data, stream);
      return switch (stream) {
        case GNSS -> Px4.fix(time - fixDelayS, data, ellipsoidal).row(source, number);
        case IMU -> new Row(stream, Px4.imu(time, data), source, number);
        default -> new Row(stream, Px4.mag(time, data), source, number);
      };
    }

    @Override
    public long bytesRead() {
      return file == null ? 0 : file.bytesRead();
    }

    @Override
    public void close() {
      if (file != null) {
        file.close();
      }
    }
  }
}
