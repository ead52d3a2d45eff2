package io.plumbline.monitor;

import io.plumbline.detect.Sensor;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Watches the streams that have been heard for silence. */
final class Silences implements Persistent {
  private static final List<Sensor> STREAMS =
      List.of(
          Sensor.GNSS,
          Sensor.IMU,
          Sensor.SPEED,
          Sensor.LIDAR,
          Sensor.MAG,
          Sensor.ATTITUDE,
          Sensor.RADAR);

  private final Episode.Numbers numbers;
  private final Map<Sensor, Dropouts> streams = new EnumMap<>(Sensor.class);

  /** The same, to go through for each sample. */
  private Dropouts[] all = {};

  Silences(Episode.Numbers numbers) {
    this.numbers = numbers;
  }

  void heard(Sensor sensor, Report report) {
    begin(sensor).heard(report);
  }

  /** See {@link Dropouts#heard(boolean, Report)}. */
  void heard(Sensor sensor, boolean regular, Report report) {
    begin(sensor).heard(regular, report);
  }

  /** Time has moved on, on the word of any stream. */
  void watch(Report report) {
    for (Dropouts stream : all) {
      stream.watch(report);
    }
  }

  boolean hasBeenHeard(Sensor sensor) {
    Dropouts stream = streams.get(sensor);
    return stream != null && stream.hasBeenHeard();
  }

  boolean isFresh(Sensor sensor, double time) {
    Dropouts stream = streams.get(sensor);
    return stream != null && stream.isFresh(time);
  }

  boolean isOverdue(Sensor sensor, double time) {
    Dropouts stream = streams.get(sensor);
    return stream != null && stream.isOverdue(time);
  }

  boolean isSilent(Sensor sensor, double time) {
    Dropouts stream = streams.get(sensor);
    return stream != null && stream.isSilent(time);
  }

  boolean anySilent(double time) {
    return Arrays.stream(all).anyMatch(stream -> stream.isSilent(time));
  }

  double periodS(Sensor sensor) {
    return begin(sensor).periodS();
  }

  void finish(Report report) {
    streams.values().forEach(stream -> stream.finish(report));
  }

  private Dropouts begin(Sensor sensor) {
    Dropouts stream = streams.get(sensor);
    if (stream == null) {
      stream = new Dropouts(sensor, "", numbers);
      streams.put(sensor, stream);
      all =
          STREAMS.stream().filter(streams::containsKey).map(streams::get).toArray(Dropouts[]::new);
    }
    return stream;
  }

  @Override
  public void persist(Fields fields) {
    for (Sensor sensor : STREAMS) {
      fields.optional(sensor.label(), streams.get(sensor), () -> begin(sensor));
    }
  }
}
