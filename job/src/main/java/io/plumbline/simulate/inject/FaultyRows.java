package io.plumbline.simulate.inject;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.geo.Vec3;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.simulate.fault.Injector;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.csv.PlainCsv;
import io.plumbline.source.folder.SampleFile;
import io.plumbline.words.Decimal;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** Rewrites one stream's file through an injector, keeping every cell that it does not change. */
final class FaultyRows {
  private FaultyRows() {}

  /** Returns the number of rows changed or dropped. */
  static long write(Path from, StreamKind stream, Injector injector, Path to) throws IOException {
    long touched = 0;
    try (SampleFile file = new SampleFile(from, stream);
        Writer out = writer(to)) {
      CsvReader csv = file.csv();
      PlainCsv plain = new PlainCsv(csv);
      out.write(plain.header() + "\n");
      while (csv.next()) {
        Sample sample = file.sample();
        Sample broken = sample == null ? null : injector.apply(sample);
        if (sample == null || sample.equals(broken)) {
          out.write(plain.row(Map.of()) + "\n");
          continue;
        }
        touched++;
        if (broken != null) {
          out.write(plain.row(changes(sample, broken)) + "\n");
        }
      }
    }
    return touched;
  }

  static Writer writer(Path file) throws IOException {
    OutputStream out = Files.newOutputStream(file);
    boolean packed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    return new BufferedWriter(
        new OutputStreamWriter(packed ? new GZIPOutputStream(out) : out, UTF_8));
  }

  private static Map<String, String> changes(Sample sample, Sample broken) {
    Map<String, String> was = cells(sample);
    Map<String, String> now = cells(broken);
    was.keySet().forEach(column -> now.putIfAbsent(column, ""));
    now.entrySet().removeAll(was.entrySet());
    return now;
  }

  private static Map<String, String> cells(Sample sample) {
    Map<String, String> cells = new HashMap<>();
    if (sample instanceof ImuSample imu) {
      put(cells, imu.forceMps2(), "ax", "ay", "az");
      put(cells, imu.rateRadps(), "gx", "gy", "gz");
    } else if (sample instanceof SpeedSample speed) {
      cells.put("speed", text(speed.speedMps()));
    } else if (sample instanceof MagSample mag) {
      put(cells, mag.field(), "mx", "my", "mz");
    } else if (sample instanceof AttitudeSample a) {
      put(cells, new Vec3(a.rollRad(), a.pitchRad(), a.yawRad()), "roll", "pitch", "yaw");
    } else if (sample instanceof RadarSample radar) {
      put(cells, radar.echoes().get(0).positionM(), "x", "y", "z");
    } else if (sample instanceof PoleScan scan && !scan.poles().isEmpty()) {
      put(cells, scan.poles().get(0).positionM(), "x", "y");
    } else if (sample instanceof Pseudoranges epoch) {
      cells.put("range", text(epoch.ranges().get(0).rangeM()));
      cells.put("cn0", text(epoch.ranges().get(0).cn0DbHz()));
    } else if (sample instanceof OdometrySample step) {
      put(cells, step.motionM(), "x", "y", "z");
    } else if (sample instanceof Fix fix) {
      cells.put("lat", text(fix.position().latDeg()));
      cells.put("lon", text(fix.position().lonDeg()));
      cells.put("height", text(fix.position().heightM()));
      put(cells, fix.sdEnuM(), "sd_east", "sd_north", "sd_up");
      put(cells, fix.velocityEnuMps(), "v_east", "v_north", "v_up");
      cells.put("satellites", fix.satellites() < 0 ? "" : Integer.toString(fix.satellites()));
      cells.put("fix", fix.type() == FixType.UNKNOWN ? "" : fix.type().label());
    }
    return cells;
  }

  private static void put(Map<String, String> cells, Vec3 v, String... columns) {
    for (int axis = 0; axis < columns.length; axis++) {
      cells.put(columns[axis], text(v.get(axis)));
    }
  }

  /** Every digit is kept, so that a stuck value is exactly the one that it repeats. */
  private static String text(double value) {
    return Double.isNaN(value) ? "" : Decimal.plain(value);
  }
}
