package io.plumbline.evaluation;

import io.plumbline.geo.Geodetic;
import io.plumbline.landmark.LandmarkIndex;
import io.plumbline.map.MapReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;

/** What a map of a million landmarks costs. */
final class LargeMap {
  private static final int LANDMARKS = 1_000_000;
  private static final int QUERIES = 200_000;
  private static final double RADIUS_M = 60;

  private LargeMap() {}

  static String table() throws IOException {
    SplittableRandom dice = new SplittableRandom(1);
    Path file = Files.createTempFile("plumbline-", ".csv");
    try {
      write(file, dice);
      long heap = heapBytes();
      long start = ThreadTime.nanos();
      LandmarkIndex map = MapReader.read(file);
      double loadS = (ThreadTime.nanos() - start) / 1e9;
      double heapMb = (heapBytes() - heap) / 1e6;
      long found = 0;
      start = ThreadTime.nanos();
      for (int i = 0; i < QUERIES; i++) {
        found += map.near(somewhere(dice), RADIUS_M).size();
      }
      double queryUs = (ThreadTime.nanos() - start) / 1e3 / QUERIES;
      Markdown table =
          new Markdown(
              "A large map",
              "A million random landmarks on 22 km by 22 km, and queries with a radius of 60 m.",
              "CPU time to load",
              "Heap",
              "Query",
              "Landmarks a query");
      table.row(
          String.format(Locale.ROOT, "%.1f s", loadS),
          String.format(Locale.ROOT, "%.0f MB", heapMb),
          String.format(Locale.ROOT, "%.0f microseconds", queryUs),
          found / QUERIES);
      return table.toString();
    } finally {
      Files.delete(file);
    }
  }

  private static void write(Path file, SplittableRandom dice) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("id,lat,lon\n");
      for (int i = 0; i < LANDMARKS; i++) {
        Geodetic at = somewhere(dice);
        out.write("pole-" + i + "," + at.latDeg() + "," + at.lonDeg() + "\n");
      }
    }
  }

  private static Geodetic somewhere(SplittableRandom dice) {
    return new Geodetic(dice.nextDouble(48, 48.2), dice.nextDouble(11, 11.3), 0);
  }

  private static long heapBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
