package io.plumbline.simulate.inject;

import io.plumbline.packet.StreamKind;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.number.Dice;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.BadRowException;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.csv.PlainCsv;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.RowParser;
import io.plumbline.source.planar.SweepFile;
import io.plumbline.words.Decimal;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Applies faults to one 2D scanner's ranges, in the copy of lines.csv or scans2d.csv.
 *
 * @param raw whether a row is a whole sweep, and not one line
 */
record FaultyLines(Path file, boolean raw) {
  private static final int DECIMALS = 4;

  static FaultyLines of(DriveFolder drive) {
    String lines = drive.files().get(StreamKind.LINES);
    if (lines != null) {
      return new FaultyLines(Path.of(lines), false);
    }
    if (drive.frames().get(StreamKind.LINES) instanceof SweepFile sweeps) {
      return new FaultyLines(Path.of(sweeps.source()), true);
    }
    throw new InputException(drive.path() + " has no lines.csv or scans2d.csv to put a fault in");
  }

  /** Refuses a fault that would touch no row. */
  void requireApplicable(Fault fault) {
    try (CsvReader csv = open()) {
      while (csv.next()) {
        if (meets(fault, csv)) {
          return;
        }
      }
    }
    throw new InputException(
        "%s has no row of the scanner %s during the %s; 'at' counts seconds from the drive's first sample"
            .formatted(file, fault.subject(), fault.kind().label()));
  }

  /** Returns the number of rows changed or dropped. One that is unreadable stays as it is. */
  long write(List<Fault> faults, long seed, Path copy) throws IOException {
    Dice dice = new Dice(seed).fork("lines");
    long touched = 0;
    try (CsvReader csv = open();
        Writer out = FaultyRows.writer(copy.resolve(file.getFileName()))) {
      PlainCsv plain = new PlainCsv(csv);
      out.write(plain.header() + "\n");
      while (csv.next()) {
        List<Fault> active = faults.stream().filter(fault -> meets(fault, csv)).toList();
        if (active.stream().anyMatch(fault -> fault.kind() == Kind.DROPOUT)) {
          touched++;
        } else {
          // Only this class can convert a cell of many ranges.
          boolean kept = active.isEmpty() && (!raw || plain.isPlain());
          Map<String, String> changes = kept ? Map.of() : changes(active, csv, dice);
          touched += active.isEmpty() ? 0 : changes.size();
          out.write(plain.row(changes) + "\n");
        }
      }
    }
    return touched;
  }

  /** The reader knows which columns to convert once they have been asked for. */
  private CsvReader open() {
    if (raw) {
      return SweepFile.table(file);
    }
    CsvReader csv = RowParser.open(file, StreamKind.LINES);
    var unused = new RowParser(csv, StreamKind.LINES, file.toString());
    return csv;
  }

  private static boolean meets(Fault fault, CsvReader csv) {
    try {
      return csv.text(csv.column("scanner")).equals(fault.subject())
          && fault.covers(csv.time(csv.column("time")));
    } catch (BadRowException e) {
      return false;
    }
  }

  private Map<String, String> changes(List<Fault> faults, CsvReader csv, Dice dice) {
    String name = raw ? "ranges" : "range";
    try {
      double time = csv.time(csv.column("time"));
      double[] rangesM =
          raw
              ? widened(SweepFile.sweep(csv).rangesM())
              : new double[] {csv.number(csv.column(name))};
      StringJoiner cell = new StringJoiner(" ");
      for (double rangeM : rangesM) {
        // A beam with no return stays one.
        cell.add(
            raw && !(rangeM > 0 && Double.isFinite(rangeM))
                ? "0"
                : Decimal.rounded(broken(rangeM, time, faults, dice), DECIMALS));
      }
      return Map.of(name, cell.toString());
    } catch (BadRowException e) {
      return Map.of(); // Also a sweep that saw no line.
    }
  }

  private static double[] widened(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  private static double broken(double rangeM, double time, List<Fault> faults, Dice dice) {
    double sumM = rangeM;
    for (Fault fault : faults) {
      sumM += fault.kind() == Kind.NOISE ? dice.normal(fault.size()) : fault.offset(time);
    }
    return Math.max(0, sumM);
  }
}
