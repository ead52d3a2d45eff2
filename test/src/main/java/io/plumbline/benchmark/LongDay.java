package io.plumbline.benchmark;

import io.plumbline.drive.DriveState;
import io.plumbline.geo.Vec3;
import io.plumbline.packet.Validation;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Results;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.stream.MapUse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The size of one live drive's saved state, through a simulated day with a fault every 5 min. */
final class LongDay {
  private static final int LOOKS = 1440;
  private static final int PARTS = 24;

  private final SimulatedDrive drive;
  private final Settings settings;
  private final DriveState state = new DriveState();
  private final DriveState.Shared shared =
      new DriveState.Shared(MapUse.Unmapped.MONITOR.open(), false, 2000);
  private final Stream imu = new Stream("imu", "time ax ay az gx gy gz");
  private final Stream speed = new Stream("speed", "time speed");
  private final Stream gnss =
      new Stream("gnss", "time lat lon height sd_east sd_north sd_up v_east v_north v_up fix");
  private long packets;

  private LongDay(SimulatedDrive drive) {
    this.drive = drive;
    settings = drive.settings();
  }

  static void measure(Bench bench, Report report) throws IOException {
    int seconds = Math.min(Scenario.MAX_SECONDS, LOOKS * bench.scaled(60));
    int[] mostBytes = new LongDay(Scenario.MIXED.drive(1, 1, seconds)).mostBytesByPart();
    int first = 0;
    int second = 0;
    for (int part = 0; part < PARTS / 2; part++) {
      first = Math.max(first, mostBytes[part]);
      second = Math.max(second, mostBytes[PARTS / 2 + part]);
    }
    double hours = seconds / 3600.0;
    report.add(
        "A drive's saved state through %.1f simulated hours, at its largest".formatted(hours),
        "%.1f kB in the first half, %.1f kB in the second".formatted(first / 1e3, second / 1e3),
        "%.1f kB in the first %.0f min".formatted(mostBytes[0] / 1e3, 60 * hours / PARTS),
        Report.target("flat, to 5 %", second <= 1.05 * first));
  }

  /** Sends each stream's packet once a second, as a gateway would. */
  private int[] mostBytesByPart() throws IOException {
    int[] most = new int[PARTS];
    int second = 1;
    for (Sample sample : drive) {
      if (sample.time() >= SimulatedDrive.START_TIME + second && second < drive.seconds()) {
        List.of(imu, speed, gnss).forEach(Stream::send);
        if (second % (drive.seconds() / LOOKS) == 0) {
          int part = second * PARTS / drive.seconds();
          most[part] = Math.max(most[part], state.save().toByteBuffer().remaining());
        }
        second++;
      }
      take(sample);
    }
    return most;
  }

  private void take(Sample sample) {
    if (sample instanceof ImuSample read) {
      Vec3 f = read.forceMps2();
      Vec3 w = read.rateRadps();
      imu.add(read.time(), f.x(), f.y(), f.z(), w.x(), w.y(), w.z());
    } else if (sample instanceof SpeedSample wheels) {
      speed.add(wheels.time(), wheels.speedMps());
    } else if (sample instanceof Fix fix) {
      Vec3 sd = fix.sdEnuM();
      Vec3 v = fix.velocityEnuMps();
      @SuppressWarnings("EnumOrdinal") // It is the code in packets.
      int type = fix.type().ordinal();
      gnss.add(
          fix.time(),
          fix.position().latDeg(),
          fix.position().lonDeg(),
          fix.position().heightM(),
          sd.x(),
          sd.y(),
          sd.z(),
          v.x(),
          v.y(),
          v.z(),
          type);
    }
  }

  /** The rows of one stream that are not yet sent. */
  private final class Stream {
    private final String label;
    private final String[] names;
    private final List<double[]> rows = new ArrayList<>();

    Stream(String label, String names) {
      this.label = label;
      this.names = names.split(" ", -1);
    }

    void add(double... row) {
      rows.add(row);
    }

    void send() {
      if (rows.isEmpty()) {
        return;
      }
      Map<String, ByteBuffer> columns = new HashMap<>();
      for (int i = 0; i < names.length; i++) {
        ByteBuffer column =
            ByteBuffer.allocate(Double.BYTES * rows.size()).order(ByteOrder.LITTLE_ENDIAN);
        for (double[] row : rows) {
          column.putDouble(row[i]);
        }
        columns.put(names[i], column.flip());
      }
      rows.clear();
      Packet packet =
          Packet.newBuilder()
              .setVehicle(drive.vehicle())
              .setDrive(drive.drive())
              .setStream(label)
              .setColumns(columns)
              .setSequence(++packets)
              .build();
      Results results =
          Objects.requireNonNull(state.accept(Validation.apply(packet), () -> settings, shared));
      if (!results.getRejects().isEmpty()) {
        throw new IllegalStateException("rejected: " + results.getRejects().get(0));
      }
    }
  }
}
