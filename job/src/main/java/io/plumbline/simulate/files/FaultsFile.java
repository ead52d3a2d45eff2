package io.plumbline.simulate.files;

import io.plumbline.simulate.fault.Fault;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.csv.PlainCsv;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The text of faults.csv. */
public final class FaultsFile {
  public static final String NAME = "faults.csv";

  private static final List<String> COLUMNS =
      List.of("start", "end", "sensor", "subject", "kind", "size");

  private FaultsFile() {}

  static String of(List<Fault> faults) {
    return String.join(",", COLUMNS) + "\n" + rows(faults, COLUMNS);
  }

  /** The rows that {@code existing} has, if any, and then these faults in its columns. */
  public static String adding(List<Fault> faults, Path existing) {
    if (!Files.exists(existing)) {
      return of(faults);
    }
    try (CsvReader csv = CsvReader.open(existing, "start", "end", "sensor")) {
      if (csv.header().isEmpty()) {
        return of(faults);
      }
      PlainCsv plain = new PlainCsv(csv);
      StringBuilder text = new StringBuilder(plain.header()).append('\n');
      while (csv.next()) {
        text.append(plain.row(Map.of())).append('\n');
      }
      return text + rows(faults, plain.names());
    }
  }

  private static String rows(List<Fault> faults, List<String> columns) {
    StringBuilder text = new StringBuilder();
    for (Fault fault : faults) {
      text.append(String.join(",", columns.stream().map(fault::cell).toList())).append('\n');
    }
    return text.toString();
  }
}
