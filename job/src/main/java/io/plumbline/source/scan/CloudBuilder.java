package io.plumbline.source.scan;

import io.plumbline.schema.Cloud;
import io.plumbline.source.frame.BadFrameException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks x, y, z and the time out of points with any fields. */
public final class CloudBuilder {
  private static final List<String> TIME_FIELDS =
      List.of("t", "time", "timestamp", "time_stamp", "timestamps", "offset_time", "time_offset");

  /** A field's value in the point at hand. */
  public interface Point {
    double get(PointField field);
  }

  private final List<PointField> axes;
  private final @Nullable PointField timeField;
  private final ByteBuffer xyz;
  private final ByteBuffer times;

  /**
   * Makes room for so many points.
   *
   * @param fields with names in lower case
   * @param whose the start of a complaint about them
   * @throws BadFrameException if they lack an axis, or the points are too many
   */
  public CloudBuilder(List<PointField> fields, long points, String whose) {
    axes = named(fields, List.of("x", "y", "z")).toList();
    if (axes.size() < 3) {
      throw BadFrameException.unreadable(whose + " lack x, y or z");
    }
    if (points > ScanFormat.MAX_POINTS) {
      throw BadFrameException.oversized(points, ScanFormat.MAX_POINTS, "points");
    }
    timeField = named(fields, TIME_FIELDS).findFirst().orElse(null);
    xyz = ScanFormat.buffer((int) points * ScanFormat.XYZ_BYTES);
    times = ScanFormat.buffer(timeField == null ? 0 : (int) points * Double.BYTES);
  }

  private static Stream<PointField> named(List<PointField> fields, List<String> names) {
    return names.stream()
        .flatMap(name -> fields.stream().filter(field -> field.name().equals(name)).limit(1));
  }

  public void add(Point point) {
    for (PointField axis : axes) {
      xyz.putFloat((float) point.get(axis));
    }
    if (timeField != null) {
      times.putDouble(point.get(timeField));
    }
  }

  public Cloud build(double time) {
    return new Cloud(time, xyz.flip(), times.flip());
  }
}
