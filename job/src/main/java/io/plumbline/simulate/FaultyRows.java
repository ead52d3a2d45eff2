package io.plumbline.simulate;

import io.plumbline.geo.Vec3;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.folder.SampleFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** Rewrites one stream's file through an injector, keeping every cell that it does not change. */
final class FaultyRows {
  private FaultyRows() {}

  /** Returns the number of rows changed or dropped. */
  static long write(Path from, StreamKind stream, Injector injector, Path to) throws IOException {
    long touched = 0;
    try (SampleFile file = new SampleFile(from, stream);
        Writer out = Files.newBufferedWriter(to)) {
      CsvReader csv = file.csv();
      out.write(csv.raw() + "\n");
      while (csv.next()) {
        Sample sample = file.sample();
        Sample broken = sample == null ? null : injector.apply(sample);
        if (sample == null || sample.equals(broken)) {
          out.write(csv.raw() + "\n");
          continue;
        }
        touched++;
        if (broken != null) {
          out.write(row(csv, cells(sample), cells(broken)) + "\n");
        }
      }
    }
    return touched;
  }

  private static String row(CsvReader csv, Map<String, String> was, Map<String, String> now) {
    StringJoiner row = new StringJoiner(",");
    int index = 0;
    for (String column : csv.header()) {
      String text = csv.text(index++);
      if (!Objects.equals(was.get(column), now.get(column))) {
        text = now.getOrDefault(column, "");
      }
      row.add(
          text.contains(",") || text.contains("\"")
              ? '"' + text.replace("\"", "\"\"") + '"'
              : text);
    }
    return row.toString();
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
    return Double.isNaN(value) ? "" : Precision.plain(value);
  }
}
