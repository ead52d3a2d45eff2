package io.plumbline.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.landmark.Landmark;
import io.plumbline.landmark.LandmarkIndex;
import io.plumbline.landmark.MapBuilder.Entry;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Writes a map file whole or not at all, so that no reader ever sees a part of it. */
public final class MapWriter {
  private final Path file;

  /** Refuses a path that cannot be written, and writes nothing yet. */
  public MapWriter(Path file) {
    this.file = file;
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + ": not a regular file; --out names the map, such as map.csv");
    }
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(file + ": " + folder + " is not a folder that can be written to");
    }
  }

  public void write(List<Entry> entries) {
    if (entries.size() > LandmarkIndex.MAX_LANDMARKS) {
      throw new InputException(
          "%s: a map holds at most %d landmarks; build one for each region"
              .formatted(file, LandmarkIndex.MAX_LANDMARKS));
    }
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path draft = target.resolveSibling(".plumbline-" + UUID.randomUUID() + ".tmp");
      Path folder = target.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try {
        writeRows(draft, entries);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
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
