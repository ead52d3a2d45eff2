package io.plumbline.simulate.files;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Precision;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A CSV file of numbers, which exists only once it has been started. */
public final class NumberFile implements Closeable {
  private final Path file;
  private final StringBuilder text = new StringBuilder();
  private @Nullable OutputStream out;

  public NumberFile(Path file) throws IOException {
    this.file = file;
    Files.deleteIfExists(file);
  }

  public void start(String header) throws IOException {
    if (out == null) {
      out = Files.newOutputStream(file);
      text.append(header);
    }
  }

  NumberFile row(double time) throws IOException {
    return row(time, Precision.TIME);
  }

  public NumberFile row(double time, int decimals) throws IOException {
    if (text.length() > 1 << 16) {
      flush();
    }
    Precision.append(text.append('\n'), time, decimals);
    return this;
  }

  NumberFile add(double value, int decimals) {
    Precision.append(text.append(','), value, decimals);
    return this;
  }

  NumberFile add(Vec3 v, int decimals) {
    return add(v.x(), decimals).add(v.y(), decimals).add(v.z(), decimals);
  }

  void add(Geodetic point) {
    add(point.latDeg(), Precision.DEGREES)
        .add(point.lonDeg(), Precision.DEGREES)
        .add(point.heightM(), Precision.METRES);
  }

  public NumberFile add(String cell) {
    text.append(',').append(cell);
    return this;
  }

  private void flush() throws IOException {
    if (out != null) {
      out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
      text.setLength(0);
    }
  }

  @Override
  public void close() throws IOException {
    try (OutputStream closing = out) {
      if (closing != null) {
        text.append('\n');
        flush();
      }
    }
  }
}
