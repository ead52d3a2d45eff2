package io.plumbline.state;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.schema.SavedFields;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries a component's fields to or from their saved form. Each method takes a field's present
 * value and returns the one that it must hold next: the same when saving, the saved one when
 * restoring. A field that the saved form lacks keeps its present value.
 */
public final class Fields {
  private final SavedFields saved;
  private final boolean restoring;

  private Fields(SavedFields saved, boolean restoring) {
    this.saved = saved;
    this.restoring = restoring;
  }

  public static SavedFields save(Persistent component) {
    SavedFields saved =
        new SavedFields(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    component.persist(new Fields(saved, false));
    return saved;
  }

  /** Fills a newly constructed component. */
  public static void restore(Persistent component, SavedFields saved) {
    component.persist(new Fields(saved, true));
  }

  public void part(String name, Persistent component) {
    if (!restoring) {
      saved.getParts().put(name, save(component));
      return;
    }
    SavedFields part = saved.getParts().get(name);
    if (part != null) {
      restore(component, part);
    }
  }

  /** A part that exists only once it is needed, and until then takes no room. */
  public <T extends Persistent> @Nullable T optional(
      String name, @Nullable T component, Supplier<T> create) {
    T present = restoring && saved.getParts().containsKey(name) ? create.get() : component;
    if (present != null) {
      part(name, present);
    }
    return present;
  }

  /** When restoring, the result has the length that was saved. */
  public double[] numbers(String name, double... values) {
    if (!restoring) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
      asDoubles(bytes).put(values);
      saved.getNumbers().put(name, bytes);
      return values;
    }
    ByteBuffer bytes = saved.getNumbers().get(name);
    if (bytes == null) {
      return values;
    }
    double[] restored = new double[bytes.remaining() / Double.BYTES];
    asDoubles(bytes).get(restored);
    return restored;
  }

  public ByteBuffer bytes(String name, ByteBuffer value) {
    if (restoring) {
      return saved.getNumbers().getOrDefault(name, value);
    }
    saved.getNumbers().put(name, value);
    return value;
  }

  /** Saves a table of numbers, or fills it. */
  public void table(String name, Map<Integer, Double> table) {
    double[] flat =
        numbers(
            name,
            table.entrySet().stream()
                .flatMapToDouble(entry -> DoubleStream.of(entry.getKey(), entry.getValue()))
                .toArray());
    for (int at = 0; restoring && at < flat.length; at += 2) {
      table.put((int) flat[at], flat[at + 1]);
    }
  }

  public String text(String name, String value) {
    if (restoring) {
      return saved.getTexts().getOrDefault(name, value);
    }
    saved.getTexts().put(name, value);
    return value;
  }

  public double number(String name, double value) {
    // Most fields are scalars, and a checkpoint holds up a live fleet while it copies them.
    if (!restoring) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
      saved.getNumbers().put(name, bytes.order(ByteOrder.LITTLE_ENDIAN).putDouble(0, value));
      return value;
    }
    ByteBuffer bytes = saved.getNumbers().get(name);
    return bytes == null ? value : bytes.order(ByteOrder.LITTLE_ENDIAN).getDouble(bytes.position());
  }

  public int integer(String name, int value) {
    return (int) number(name, value);
  }

  /** Exact up to 2^53. */
  public long count(String name, long value) {
    return (long) number(name, (double) value);
  }

  public boolean flag(String name, boolean value) {
    return number(name, value ? 1 : 0) != 0;
  }

  public <E extends Enum<E>> E choice(String name, E value) {
    return Enum.valueOf(value.getDeclaringClass(), text(name, value.name()));
  }

  public Vec3 vector(String name, Vec3 value) {
    return Vec3.of(numbers(name, value.toArray()), 0);
  }

  public Rotation rotation(String name, Rotation value) {
    double[] q = numbers(name, value.w(), value.x(), value.y(), value.z());
    return new Rotation(q[0], q[1], q[2], q[3]);
  }

  public Pose pose(String name, Pose value) {
    return new Pose(
        rotation(name + "-rotation", value.rotation()),
        vector(name + "-translation", value.translationM()));
  }

  public Geodetic point(String name, Geodetic value) {
    double[] p = numbers(name, value.latDeg(), value.lonDeg(), value.heightM());
    return new Geodetic(p[0], p[1], p[2]);
  }

  private static DoubleBuffer asDoubles(ByteBuffer bytes) {
    return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }
}
