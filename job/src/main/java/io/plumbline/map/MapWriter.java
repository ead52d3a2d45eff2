package io.plumbline.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.landmark.Landmark;
import io.plumbline.landmark.LandmarkIndex;
import io.plumbline.landmark.MapBuilder.Entry;
import io.plumbline.sink.WholeFile;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Writes a map file. */
public final class MapWriter {
  private final Path file;
  private final WholeFile whole;

  /** Refuses a path that cannot be written, and writes nothing yet. */
  public MapWriter(Path file) {
    this.file = file;
    whole = new WholeFile(file, "--out names the map, such as map.csv");
  }

  public void write(List<Entry> entries) {
    if (entries.size() > LandmarkIndex.MAX_LANDMARKS) {
      throw new InputException(
          "%s: a map holds at most %d landmarks; build one for each region"
              .formatted(file, LandmarkIndex.MAX_LANDMARKS));
    }
    whole.write(draft -> writeRows(draft, entries));
  }

  private static void writeRows(Path draft, List<Entry> entries) throws IOException {
    try (Writer out = Files.newBufferedWriter(draft, UTF_8)) {
      out.write("id,lat,lon,sd,sightings,passes," + MapReader.VERSION_COLUMN + "\n");
      for (Entry entry : entries) {
        Landmark landmark = entry.landmark();
        out.write(
            String.format(
                Locale.ROOT,
                "%s,%.9f,%.9f,%.3f,%d,%d,%d\n",
                landmark.id(),
                landmark.latDeg(),
                landmark.lonDeg(),
                landmark.sdM(),
                entry.sightings(),
                entry.passes(),
                MapReader.VERSION));
      }
    }
  }
}
