package io.plumbline.benchmark;

import io.plumbline.source.csv.CsvReader;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The numbers of a real IMU's file, with the reading and splitting of its lines. */
@State(Scope.Thread)
public class NumberKernel {
  private static final int ROWS = 50_000;
  private static final int COLUMNS = 7;

  private final Path file = Recordings.drive("colorado").resolve("imu.csv");

  @Benchmark
  @OperationsPerInvocation(ROWS * COLUMNS)
  public double csvReader() {
    double sum = 0;
    try (CsvReader csv = CsvReader.open(file, "time", "ax", "ay", "az", "gx", "gy", "gz")) {
      int time = csv.column("time");
      int[] others = Stream.of("ax", "ay", "az", "gx", "gy", "gz").mapToInt(csv::column).toArray();
      for (int row = 0; row < ROWS; row++) {
        csv.next();
        sum += csv.time(time);
        for (int column : others) {
          sum += csv.number(column);
        }
      }
    }
    return sum;
  }

  @Benchmark
  @OperationsPerInvocation(ROWS * COLUMNS)
  public double parseDouble() throws IOException {
    double sum = 0;
    try (BufferedReader lines = Files.newBufferedReader(file)) {
      lines.readLine();
      for (int row = 0; row < ROWS; row++) {
        for (String cell : lines.readLine().split(",", -1)) {
          sum += Double.parseDouble(cell);
        }
      }
    }
    return sum;
  }
}
