package io.plumbline.align;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Replay;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Streams whose first reading is the true second of the drive, whatever the stamp says. */
final class TestDrive {
  static final double START = 1_700_000_000;
  static final double END = Double.POSITIVE_INFINITY;

  final Map<StreamKind, List<Row>> streams = new EnumMap<>(StreamKind.class);

  static StreamKind[] streams() {
    return new StreamKind[] {StreamKind.IMU, StreamKind.SPEED, StreamKind.POLES, StreamKind.GNSS};
  }

  TestDrive(int seconds, int fixHz) {
    for (StreamKind stream : streams()) {
      int hz = stream == StreamKind.IMU ? 50 : stream == StreamKind.GNSS ? fixHz : 10;
      List<Row> rows = new ArrayList<>();
      for (int i = 0; i < seconds * hz; i++) {
        rows.add(row(stream, START + (double) i / hz, (double) i / hz, i + 2));
      }
      streams.put(stream, rows);
    }
  }

  static Row row(StreamKind stream, double stamp, double second, long line) {
    double[] values = new double[stream.columns().size()];
    values[0] = Math.rint(stamp * 1000) / 1000;
    values[1] = second;
    return new Row(stream, values, stream.label(), line);
  }

  static double second(Sample sample) {
    if (sample instanceof PoleScan scan) {
      return scan.poles().get(0).positionM().x();
    }
    return sample instanceof ImuSample imu
        ? imu.forceMps2().x()
        : sample instanceof SpeedSample speed
            ? speed.speedMps()
            : ((Fix) sample).position().latDeg();
  }

  TestDrive shift(double from, double to, double byS, StreamKind... some) {
    for (StreamKind stream : some) {
      streams
          .get(stream)
          .replaceAll(
              row ->
                  within(row, from, to)
                      ? row(stream, row.time() + byS, row.values()[1], row.position())
                      : row);
    }
    return this;
  }

  /** Gives each scan this many rows, whose second reading counts them. */
  TestDrive polesPerScan(int count) {
    List<Row> rows = new ArrayList<>();
    for (Row scan : streams.get(StreamKind.POLES)) {
      for (int i = 0; i < count; i++) {
        rows.add(row(StreamKind.POLES, scan.time(), scan.values()[1], rows.size() + 2));
        rows.get(rows.size() - 1).values()[2] = i;
      }
    }
    streams.put(StreamKind.POLES, rows);
    return this;
  }

  TestDrive drop(double from, double to, StreamKind... some) {
    for (StreamKind stream : some) {
      streams.get(stream).removeIf(row -> within(row, from, to));
    }
    return this;
  }

  /** Shuffles each stream within slices of this length. */
  TestDrive shuffle(double sliceS, Random random) {
    for (List<Row> rows : streams.values()) {
      for (int from = 0, to = 0; from < rows.size(); from = to) {
        while (to < rows.size() && rows.get(to).time() - rows.get(from).time() <= sliceS) {
          to++;
        }
        Collections.shuffle(rows.subList(from, to), random);
      }
    }
    return this;
  }

  int size() {
    return streams.values().stream().mapToInt(List::size).sum();
  }

  Aligned align() {
    return align(100, null);
  }

  /** Sends packets of the awaited stream; or, given dice, of any, saving and restoring at times. */
  Aligned align(int packetSize, Random dice) {
    Aligned out = new Aligned();
    Aligner aligner = new Aligner(Settings.DEFAULTS);
    List<StreamKind> open = new ArrayList<>(streams.keySet());
    Map<StreamKind, Integer> sent = new EnumMap<>(StreamKind.class);
    Map<String, Double> lastTimes = new HashMap<>();
    streams.forEach((kind, rows) -> lastTimes.put(kind.label(), rows.get(rows.size() - 3).time()));
    int total = 0;
    while (!open.isEmpty()) {
      StreamKind stream =
          dice == null
              ? aligner.awaited().orElse(open.get(0))
              : open.get(dice.nextInt(open.size()));
      List<Row> rows = streams.get(stream);
      int from = sent.getOrDefault(stream, 0);
      int to = Math.min(rows.size(), from + packetSize);
      sent.put(stream, to);
      if (to == rows.size()) {
        open.remove(stream);
      }
      Replay replay = new Replay(open.stream().map(StreamKind::label).toList(), lastTimes);
      aligner.accept(rows.subList(from, to), replay, out);
      total += to - from;
      out.mostHeld = Math.max(out.mostHeld, total - out.samples.size() - out.rejects.size());
      if (dice != null && dice.nextInt(1000) < packetSize) {
        Aligner restored = new Aligner(Settings.DEFAULTS);
        Fields.restore(restored, Fields.save(aligner));
        aligner = restored;
      }
    }
    return out;
  }

  /** Sends each half second's rows as it ends, and promises nothing, as a gateway does. */
  Aligned alignLive(Settings settings) {
    Aligned out = new Aligned();
    Aligner aligner = new Aligner(settings);
    Map<StreamKind, Integer> sent = new EnumMap<>(StreamKind.class);
    for (double now = 0.5; sent.values().stream().mapToInt(n -> n).sum() < size(); now += 0.5) {
      for (StreamKind stream : streams.keySet()) {
        List<Row> rows = streams.get(stream);
        int from = sent.getOrDefault(stream, 0);
        int to = from;
        while (to < rows.size() && rows.get(to).values()[1] < now) {
          to++;
        }
        sent.put(stream, to);
        aligner.accept(rows.subList(from, to), null, out);
      }
      if (!out.samples.isEmpty()) {
        double waitS = now - second(out.samples.get(out.samples.size() - 1));
        out.longestWaitS = Math.max(out.longestWaitS, waitS);
      }
    }
    aligner.accept(List.of(), new Replay(List.of(), Map.of()), out);
    return out;
  }

  private static boolean within(Row row, double from, double to) {
    return row.values()[1] >= from && row.values()[1] < to;
  }

  /** What an aligner released. */
  static final class Aligned implements Aligner.Output {
    final List<Sample> samples = new ArrayList<>();
    final List<ClockJump> jumps = new ArrayList<>();
    final List<Reject> rejects = new ArrayList<>();
    int mostHeld;
    double longestWaitS;
    private int segmentStart;

    /** How far apart, in true seconds, neighbouring samples of a segment ever ran backwards. */
    double worstMisjoinS;

    @Override
    public void sample(Sample sample) {
      if (samples.size() > segmentStart) {
        Sample previous = samples.get(samples.size() - 1);
        if (sample.time() < previous.time()) {
          throw new AssertionError("time ran backwards at " + sample);
        }
        worstMisjoinS = Math.max(worstMisjoinS, second(previous) - second(sample));
      }
      samples.add(sample);
    }

    @Override
    public void jump(ClockJump jump) {
      jumps.add(jump);
      segmentStart = samples.size();
    }

    @Override
    public void reject(Reject reject) {
      rejects.add(reject);
    }

    int rowsUsed() {
      return samples.stream()
          .mapToInt(sample -> sample instanceof PoleScan scan ? scan.poles().size() : 1)
          .sum();
    }

    List<Sample> lastSegment() {
      return samples.subList(segmentStart, samples.size());
    }
  }
}
