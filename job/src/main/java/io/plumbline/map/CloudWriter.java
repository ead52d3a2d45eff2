package io.plumbline.map;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.plumbline.geo.Geodetic;
import io.plumbline.sink.WholeFile;
import io.plumbline.source.InputException;
import io.plumbline.source.frame.FrameFeed;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Writes a cloud in the Point Cloud Library's format, version 0.7, as binary. */
final class CloudWriter {
  private static final String HINT = "--cloud names a PCD file, such as cloud.pcd";

  private final WholeFile file;

  /** Refuses a path that cannot be written, and writes nothing yet. */
  CloudWriter(Path file) {
    if (!FrameFeed.endsWith(file, ".pcd")) {
      throw new InputException(file + ": " + HINT);
    }
    this.file = new WholeFile(file, HINT);
  }

  void write(Geodetic origin, Voxels points) {
    // The format has no field for a place on the Earth, and its readers skip comments.
    byte[] header =
        String.format(
                Locale.ROOT,
                """
      # .PCD v0.7 - Point Cloud Data file format
      # x, y and z are metres east, north and up from this WGS 84 latitude, longitude and height:
      # origin %.9f %.9f %.3f
      VERSION 0.7
      FIELDS x y z
      SIZE 4 4 4
      TYPE F F F
      COUNT 1 1 1
      WIDTH %4$d
      HEIGHT 1
      VIEWPOINT 0 0 0 1 0 0 0
      POINTS %4$d
      DATA binary
      """,
                origin.latDeg(),
                origin.lonDeg(),
                origin.heightM(),
                points.size())
            .getBytes(US_ASCII);
    ByteBuffer bytes = ByteBuffer.allocate(header.length + 3 * Float.BYTES * points.size());
    bytes.order(ByteOrder.LITTLE_ENDIAN).put(header);
    points.forEach(
        p -> bytes.putFloat((float) p.x()).putFloat((float) p.y()).putFloat((float) p.z()));
    file.write(draft -> Files.write(draft, bytes.array()));
  }
}
