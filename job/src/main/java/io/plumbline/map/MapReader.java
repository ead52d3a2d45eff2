package io.plumbline.map;

import io.plumbline.landmark.Landmark;
import io.plumbline.landmark.LandmarkIndex;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.BadRowException;
import io.plumbline.source.csv.CsvReader;
import java.nio.file.Path;

/** Reads a map file. One bad row refuses it all: a map serves every vehicle as the truth. */
public final class MapReader {
  /** The newest layout; a file without the column has layout 1. */
  static final int VERSION = 1;

  static final String VERSION_COLUMN = "format_version";

  private static final double DEFAULT_SD_M = 0.1;
  private static final double MAX_SD_M = 100;
  private static final int MAX_ID_LENGTH = 64;
  private static final long MAX_BYTES = 1L << 30;

  private final CsvReader csv;
  private final int id;
  private final int lat;
  private final int lon;
  private final int sd;
  private final int version;

  private MapReader(CsvReader csv) {
    this.csv = csv;
    id = csv.column("id");
    lat = csv.column("lat");
    lon = csv.column("lon");
    sd = csv.column("sd");
    version = csv.column(VERSION_COLUMN);
  }

  public static LandmarkIndex read(Path file) {
    if (file.toFile().length() > MAX_BYTES) {
      throw new InputException(file + ": a map file may have at most 1 GiB");
    }
    LandmarkIndex.Builder landmarks = new LandmarkIndex.Builder();
    try (CsvReader csv = CsvReader.open(file, "id", "lat", "lon")) {
      MapReader reader = new MapReader(csv);
      while (csv.next()) {
        try {
          landmarks.add(reader.landmark());
        } catch (BadRowException | IllegalArgumentException e) {
          throw new InputException(file + ":" + csv.line() + ": " + e.getMessage(), e);
        }
      }
    }
    LandmarkIndex index = landmarks.build();
    if (index.size() == 0) {
      throw new InputException(file + ": the map has no landmark; it needs rows of id, lat, lon");
    }
    return index;
  }

  private Landmark landmark() {
    if (!csv.isEmpty(version) && csv.number(version) != VERSION) {
      throw new BadRowException(
          "%s is %s, and this Plumbline reads %d. A newer release may read it"
              .formatted(VERSION_COLUMN, csv.text(version), VERSION));
    }
    String name = csv.text(id);
    if (name.isEmpty() || name.length() > MAX_ID_LENGTH) {
      throw new BadRowException("id must have 1 to " + MAX_ID_LENGTH + " characters");
    }
    double latDeg = within(lat, "lat", -90, 90);
    double lonDeg = within(lon, "lon", -180, 180);
    // Exporters write 0 for an accuracy that they do not know.
    double sdM = csv.isEmpty(sd) ? 0 : within(sd, "sd", 0, MAX_SD_M);
    return new Landmark(name, latDeg, lonDeg, sdM == 0 ? DEFAULT_SD_M : sdM);
  }

  private double within(int column, String name, double least, double most) {
    double value = csv.number(column);
    if (value < least || value > most) {
      throw new BadRowException(
          "%s is %s, not from %d to %d".formatted(name, value, (int) least, (int) most));
    }
    return value;
  }
}
