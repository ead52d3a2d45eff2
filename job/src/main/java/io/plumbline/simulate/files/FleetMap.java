package io.plumbline.simulate.files;

import io.plumbline.landmark.Landmark;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.number.Precision;
import io.plumbline.simulate.scene.SurveyedMap;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The one map that serves all the vehicles of a simulated fleet. */
public final class FleetMap {
  private static final String HEADER = "id,lat,lon,sd";

  private FleetMap() {}

  /** Where {@link DriveWriter#writeFleet} puts the map of a fleet that has streets. */
  public static Path in(Path fleetFolder) {
    return fleetFolder.resolve("map.csv");
  }

  /** Refuses to replace a map that was not simulated. */
  static void requireReplaceable(Path file) throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
      if (!lines.allMatch(line -> line.equals(HEADER) || line.startsWith(SurveyedMap.ID_PREFIX))) {
        throw new InputException(file + " exists and is no simulated map; choose another --out");
      }
    }
  }

  static void write(List<SimulatedDrive> fleet, Path file) throws IOException {
    StringBuilder text = new StringBuilder(HEADER + "\n");
    for (Landmark mark : fleet.stream().flatMap(d -> d.map().stream()).distinct().toList()) {
      Precision.append(text.append(mark.id()).append(','), mark.latDeg(), Precision.DEGREES);
      Precision.append(text.append(','), mark.lonDeg(), Precision.DEGREES);
      Precision.append(text.append(','), mark.sdM(), 3).append('\n');
    }
    Files.writeString(file, text);
  }
}
