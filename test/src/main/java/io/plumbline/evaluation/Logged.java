package io.plumbline.evaluation;

import io.plumbline.drive.DriveState;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Replay;
import io.plumbline.schema.Results;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.SimulatedDrive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A drive's rows in the order that they were measured, which can be logged wrongly and then be put
 * through the job's keyed state in this process. Scans and radar are left out.
 */
record Logged(Settings settings, List<Row> rows, List<Double> trueTimes) {
  /** How the rows reach the job. */
  enum Way {
    RECORDED,
    LIVE,
    /** Live, with the state saved and restored after each packet. */
    RESTORED
  }

  private static final DriveState.Shared SHARED =
      new DriveState.Shared(LandmarkMap.NONE, false, 10_000);

  static Logged read(Path folder) {
    AlignedDrive drive = AlignedDrive.read(folder);
    return of(drive.settings(), drive.samples());
  }

  static Logged of(SimulatedDrive drive) {
    return of(drive.settings(), drive);
  }

  private static Logged of(Settings settings, Iterable<Sample> samples) {
    List<Row> rows = new ArrayList<>();
    for (Sample sample : samples) {
      Row row = row(sample);
      if (row != null) {
        rows.add(row);
      }
    }
    return new Logged(settings, rows, rows.stream().map(Row::time).toList())
        .set("output.detail", "full");
  }

  double startTime() {
    return trueTimes.get(0);
  }

  Logged between(double fromS, double toS) {
    int from = count(startTime() + fromS);
    int to = count(startTime() + toS);
    return new Logged(settings, rows.subList(from, to), trueTimes.subList(from, to));
  }

  Logged without(StreamKind stream) {
    int[] kept =
        IntStream.range(0, rows.size()).filter(i -> rows.get(i).stream() != stream).toArray();
    return new Logged(
        settings,
        Arrays.stream(kept).mapToObj(rows::get).toList(),
        Arrays.stream(kept).mapToObj(trueTimes::get).toList());
  }

  Logged set(String key, String value) {

    return new Logged(settings.with(key, value), rows, trueTimes);
  }

  Logged stampedLate(StreamKind stream, double seconds) {
    return edit(stream, values -> values[0] += seconds);
  }

  Logged imuTimes(double forceFactor, double rateFactor) {
    return edit(
        StreamKind.IMU,
        values ->
            IntStream.range(1, 7).forEach(c -> values[c] *= c < 4 ? forceFactor : rateFactor));
  }

  /** {@code change} gets a copy of each row's values. */
  Logged edit(StreamKind stream, Consumer<double[]> change) {
    List<Row> edited = new ArrayList<>(rows);
    edited.replaceAll(
        row -> {
          if (row.stream() != stream) {
            return row;
          }
          double[] values = row.values().clone();
          change.accept(values);
          return new Row(stream, values, "", 0);
        });
    return new Logged(settings, edited, trueTimes);
  }

  /** Sends a packet of each stream for each second. */
  Said run(Way way) {
    List<StreamKind> streams = rows.stream().map(Row::stream).distinct().sorted().toList();
    List<String> open = streams.stream().map(StreamKind::label).toList();
    List<Results> said = new ArrayList<>();
    DriveState state = new DriveState();
    int to = 0;
    for (int from = 0; from < rows.size(); from = to) {
      while (to < rows.size() && trueTimes.get(to) < trueTimes.get(from) + 1) {
        to++;
      }
      for (StreamKind stream : streams) {
        Packet packet =
            Packet.newBuilder()
                .setVehicle("car")
                .setDrive("drive")
                .setStream("")
                .setColumns(Map.of())
                .setReplay(way == Way.RECORDED ? new Replay(open, Map.of()) : null)
                .build();
        Packets.fill(
            packet,
            stream,
            rows.subList(from, to).stream().filter(r -> r.stream() == stream).toList());
        Results results = state.accept(packet, () -> settings, SHARED);
        if (results != null) {
          said.add(results);
        }
      }
      state = way == Way.RESTORED ? DriveState.restore(state.save()) : state;
    }
    said.add(state.end(SHARED));
    return new Said(said);
  }

  private int count(double before) {
    return (int) trueTimes.stream().filter(time -> time < before).count();
  }

  private static @Nullable Row row(Sample sample) {
    if (sample instanceof ImuSample imu) {
      return row(StreamKind.IMU, sample, imu.forceMps2(), imu.rateRadps());
    } else if (sample instanceof SpeedSample speed) {
      return row(StreamKind.SPEED, sample, Vec3.all(speed.speedMps()));
    } else if (sample instanceof MagSample mag) {
      return row(StreamKind.MAG, sample, mag.field());
    } else if (sample instanceof AttitudeSample a) {
      return row(StreamKind.ATTITUDE, sample, new Vec3(a.rollRad(), a.pitchRad(), a.yawRad()));
    } else if (sample instanceof Fix fix) {
      return row(
          StreamKind.GNSS,
          sample,
          new Vec3(fix.position().latDeg(), fix.position().lonDeg(), fix.position().heightM()),
          fix.sdEnuM(),
          fix.velocityEnuMps(),
          new Vec3(fix.satellites(), StreamKind.FIX_CODES.indexOf(fix.type()), 0));
    }
    return null;
  }

  private static Row row(StreamKind stream, Sample sample, Vec3... triples) {
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(sample.time()),
                Arrays.stream(triples).flatMapToDouble(v -> Arrays.stream(v.toArray())))
            .limit(stream.columns().size())
            .toArray();
    return new Row(stream, values, "", 0);
  }
}
