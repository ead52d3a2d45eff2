package io.plumbline.export;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table as a FeatureCollection of RFC 7946. */
final class GeoJson {
  static final String TRACKS = "tracks";

  /** What has a position. All but the tracks are a point for each row of their table. */
  static final List<String> LAYERS = List.of(TRACKS, "incidents", "places", "epochs");

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
          .build();

  private final JsonGenerator json;
  private long features;

  private GeoJson(JsonGenerator json) {
    this.json = json;
  }

  /** Returns the number of features. */
  static long write(String layer, SelectedRows rows, Writer out) throws SQLException, IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      GeoJson collection = new GeoJson(json);
      json.writeStartObject();
      json.writeStringField("type", "FeatureCollection");
      json.writeArrayFieldStart("features");
      if (layer.equals(TRACKS)) {
        Stretches stretches = new Stretches(collection);
        rows.each("epochs", stretches::add);
        stretches.finish();
      } else {
        rows.each(layer, collection::point);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
      return collection.features;
    }
  }

  /** Each position is a longitude and a latitude. With none, the feature has no geometry. */
  void feature(Map<String, ? extends @Nullable Object> properties, List<double[]> positions)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeFieldName("geometry");
    if (positions.isEmpty()) {
      json.writeNull();
    } else {
      boolean point = positions.size() == 1;
      json.writeStartObject();
      json.writeStringField("type", point ? "Point" : "LineString");
      json.writeObjectField("coordinates", point ? positions.get(0) : positions);
      json.writeEndObject();
    }
    json.writeObjectField("properties", properties);
    json.writeEndObject();
    features++;
  }

  /** NaN where it is not known. */
  static double[] position(Map<String, @Nullable Object> row) {
    return new double[] {SelectedRows.number(row, "lon"), SelectedRows.number(row, "lat")};
  }

  private void point(Map<String, @Nullable Object> row) throws IOException {
    double[] position = position(row);
    feature(row, Double.isNaN(position[0] + position[1]) ? List.of() : List.of(position));
  }
}
