package io.plumbline.simulate.files;

import io.plumbline.packet.PlanarRows;
import io.plumbline.sample.LineScan;
import io.plumbline.sample.PlanarSample;
import io.plumbline.sample.ScannerCode;
import io.plumbline.sample.StartPose;
import io.plumbline.simulate.instrument.PlanarScanner;
import io.plumbline.simulate.number.Precision;
import io.plumbline.source.InputException;
import io.plumbline.source.planar.SweepFile;
import io.plumbline.source.scan.Sweep;
import io.plumbline.words.Decimal;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes the files of a drive with 2D scanners, and removes those that it lacks. */
final class PlanarFiles implements Closeable {
  private final Path folder;
  private final NumberFile lines;
  private final NumberFile start;
  private final NumberFile sweeps;

  PlanarFiles(Path folder) throws IOException {
    this.folder = folder;
    lines = new NumberFile(folder.resolve("lines.csv"));
    start = new NumberFile(folder.resolve("start.csv"));
    sweeps = new NumberFile(folder.resolve(SweepFile.NAME));
    Files.deleteIfExists(folder.resolve("planes.csv"));
  }

  void write(PlanarSample sample) throws IOException {
    if (sample instanceof LineScan scan) {
      lines.start("time,scanner,bearing,range,along");
      for (LineScan.Line line : scan.lines()) {
        lines.row(scan.time()).add(name(line.scanner()));
        if (line.isSeen()) {
          lines
              .add(line.bearingRad(), Precision.RATE)
              .add(line.rangeM(), Precision.METRES)
              .add(line.alongM(), Precision.METRES);
        } else {
          lines.add("").add("").add("");
        }
      }
    } else if (sample instanceof StartPose pose) {
      start.start("time,lat,lon,height,yaw,speed");
      start.row(pose.time()).add(pose.position());
      start.add(pose.anglesRad().z(), Precision.RATE).add(pose.speedMps(), Precision.METRES);
    } else {
      StringBuilder text =
          new StringBuilder("lat,lon,height,a_east,a_north,a_up,b_east,b_north,b_up\n");
      for (double[] row : PlanarRows.values(sample)) {
        text.append(
            Arrays.stream(row, 1, row.length - 1)
                .mapToObj(Decimal::plain)
                .collect(Collectors.joining(",", "", "\n")));
      }
      Files.writeString(folder.resolve("planes.csv"), text);
    }
  }

  void write(Sweep sweep) {
    StringBuilder ranges = new StringBuilder();
    for (float rangeM : sweep.rangesM()) {
      if (Float.isFinite(rangeM)) {
        Precision.append(ranges, rangeM, Precision.POLES).append(' ');
      } else {
        ranges.append("0 ");
      }
    }
    try {
      sweeps.start("time,scanner,angle_min,angle_increment,time_increment,ranges");
      sweeps
          .row(sweep.time())
          .add(sweep.scanner())
          .add(sweep.firstAngleRad(), Precision.DEGREES)
          .add(sweep.stepRad(), Precision.DEGREES)
          .add(sweep.stepS(), Precision.DEGREES)
          .add(ranges.toString().strip());
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  private static String name(long scanner) {
    return PlanarScanner.SEVEN.stream()
        .map(PlanarScanner::name)
        .filter(name -> ScannerCode.of(name) == scanner)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() throws IOException {
    try (lines;
        start) {
      sweeps.close();
    }
  }
}
