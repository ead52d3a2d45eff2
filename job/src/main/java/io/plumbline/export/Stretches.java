package io.plumbline.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Joins epochs into lines, one for each stretch of a segment that is in one state. */
final class Stretches {
  private static final List<String> SEGMENT = List.of("vehicle", "drive", "segment");

  /** Bounds the memory that one line takes, here and in the tool that reads it. */
  private static final int MAX_POINTS = 10_000;

  private final GeoJson collection;
  private final Map<String, @Nullable Object> properties = new LinkedHashMap<>();
  private final List<double[]> line = new ArrayList<>();

  Stretches(GeoJson collection) {
    this.collection = collection;
  }

  /** Takes epochs in order of segment and time. A state holds until the next epoch. */
  void add(Map<String, @Nullable Object> epoch) throws IOException {
    double[] position = GeoJson.position(epoch);
    if (Double.isNaN(position[0] + position[1])) {
      finish();
      return;
    }
    boolean joins =
        !line.isEmpty()
            && SEGMENT.stream().allMatch(column -> isSame(epoch, column))
            // A line across the antimeridian would be drawn round the whole world.
            && Math.abs(position[0] - line.get(line.size() - 1)[0]) < 180;
    if (joins) {
      extend(epoch, position);
    }
    if (!joins || !isSame(epoch, "state") || line.size() == MAX_POINTS) {
      finish();
      SEGMENT.forEach(column -> properties.put(column, epoch.get(column)));
      properties.put("state", epoch.get("state"));
      properties.put("start_time", epoch.get("time"));
      extend(epoch, position);
    }
  }

  /** A lone epoch is written as a line of no length, so that a layer has one type of geometry. */
  void finish() throws IOException {
    if (!line.isEmpty()) {
      collection.feature(properties, line.size() > 1 ? line : List.of(line.get(0), line.get(0)));
      line.clear();
    }
  }

  private void extend(Map<String, @Nullable Object> epoch, double[] position) {
    line.add(position);
    properties.put("end_time", epoch.get("time"));
  }

  private boolean isSame(Map<String, @Nullable Object> epoch, String column) {
    return Objects.equals(epoch.get(column), properties.get(column));
  }
}
