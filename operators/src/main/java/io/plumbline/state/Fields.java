package io.plumbline.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries a component's fields to or from their saved form. Each method takes a field's present
 * value and returns the one that it must hold next: the same when saving, the saved one when
 * restoring. A field that the saved form lacks keeps its present value.
 */
public final class Fields {
  /** The one is null when saving, and the other when restoring. */
  private final @Nullable Saved saved;

  private final @Nullable Saver saver;

  private Fields(@Nullable Saved saved, @Nullable Saver saver) {
    this.saved = saved;
    this.saver = saver;
  }

  public static Saved save(Persistent component) {
    Saver saver = new Saver();
    component.persist(new Fields(null, saver));
    return saver.finish();
  }

  /** Fills a newly constructed component. */
  public static void restore(Persistent component, Saved saved) {
    component.persist(new Fields(saved, null));
  }

  public void part(String name, Persistent component) {
    if (saver != null) {
      int start = saver.beginPart(name);
      component.persist(this);
      saver.endPart(start);
    }
    Saved part = saved == null ? null : saved.part(name);
    if (part != null) {
      restore(component, part);
    }
  }

  /** A part that exists only once it is needed, and until then takes no room. */
  public <T extends Persistent> @Nullable T optional(
      String name, @Nullable T component, Supplier<T> create) {
    Saved part = saved == null ? null : saved.part(name);
    if (part != null) {
      T created = create.get();
      restore(created, part);
      return created;
    }
    if (saver != null && component != null) {
      part(name, component);
    }
    return component;
  }

  public double number(String name, double value) {
    if (saver != null) {
      saver.number(name, value);
    }
    int at = find(name, Saved.NUMBER);
    return saved == null || at == Saved.ABSENT ? value : saved.bytes.getDouble(at);
  }

  /** When restoring, the result has the length that was saved. */
  public double[] numbers(String name, double... values) {
    if (saver != null) {
      saver.numbers(name, values);
    }
    int at = find(name, Saved.NUMBERS);
    if (saved == null || at == Saved.ABSENT) {
      return values;
    }
    double[] restored = new double[saved.length(at) / Double.BYTES];
    for (int i = 0; i < restored.length; i++) {
      restored[i] = saved.bytes.getDouble(at + Double.BYTES * i);
    }
    return restored;
  }

  /** As {@link #numbers}, for long windows of what needs no more than seven digits. */
  public float[] floats(String name, float[] values) {
    if (saver != null) {
      ByteBuffer packed = ByteBuffer.allocate(Float.BYTES * values.length);
      packed.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
      saver.bytes(name, Saved.BYTES, packed);
    }
    int at = find(name, Saved.BYTES);
    if (saved == null || at == Saved.ABSENT) {
      return values;
    }
    float[] restored = new float[saved.length(at) / Float.BYTES];
    for (int i = 0; i < restored.length; i++) {
      restored[i] = saved.bytes.getFloat(at + Float.BYTES * i);
    }
    return restored;
  }

  /** When restoring, the result is only lent. */
  public ByteBuffer bytes(String name, ByteBuffer value) {
    if (saver != null) {
      saver.bytes(name, Saved.BYTES, value);
    }
    int at = find(name, Saved.BYTES);
    return saved == null || at == Saved.ABSENT ? value : saved.bytes.slice(at, saved.length(at));
  }

  public String text(String name, String value) {
    if (saver != null) {
      saver.bytes(name, Saved.TEXT, ByteBuffer.wrap(value.getBytes(UTF_8)));
    }
    int at = find(name, Saved.TEXT);
    if (saved == null || at == Saved.ABSENT) {
      return value;
    }
    byte[] text = new byte[saved.length(at)];
    saved.bytes.get(at, text);
    return new String(text, UTF_8);
  }

  /** Saves texts by their keys, or returns those that were saved. */
  public Map<String, String> texts(String name, Map<String, String> values) {
    Map<String, String> carried = new TreeMap<>();
    List<Map.Entry<String, String>> present = List.copyOf(new TreeMap<>(values).entrySet());
    part(
        name,
        part -> {
          int count = part.integer("count", present.size());
          for (int i = 0; i < count; i++) {
            Map.Entry<String, String> entry =
                i < present.size() ? present.get(i) : Map.entry("", "");
            carried.put(
                part.text("key" + i, entry.getKey()), part.text("value" + i, entry.getValue()));
          }
        });
    return carried;
  }

  /** Saves a table of numbers, or fills it. */
  public void table(String name, Map<Integer, Double> table) {
    double[] flat =
        numbers(
            name,
            table.entrySet().stream()
                .flatMapToDouble(entry -> DoubleStream.of(entry.getKey(), entry.getValue()))
                .toArray());
    for (int at = 0; saved != null && at < flat.length; at += 2) {
      table.put((int) flat[at], flat[at + 1]);
    }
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
    String label = text(name, value.name());
    return label.equals(value.name()) ? value : Enum.valueOf(value.getDeclaringClass(), label);
  }

  /** Saves a set of constants, or fills it. */
  public <E extends Enum<E>> void choices(String name, Set<E> set, Class<E> type) {
    String labels = text(name, set.stream().map(Enum::name).collect(Collectors.joining(" ")));
    if (saved != null && !labels.isEmpty()) {
      Arrays.stream(labels.split(" ", -1)).forEach(label -> set.add(Enum.valueOf(type, label)));
    }
  }

  public Vec3 vector(String name, Vec3 value) {
    return Vec3.of(numbers(name, value.toArray()), 0);
  }

  public Rotation rotation(String name, Rotation value) {
    double[] q = numbers(name, value.w(), value.x(), value.y(), value.z());
    return new Rotation(q[0], q[1], q[2], q[3]);
  }

  public Pose pose(String name, Pose value) {
    Rotation r = value.rotation();
    Vec3 t = value.translationM();
    double[] p = numbers(name, r.w(), r.x(), r.y(), r.z(), t.x(), t.y(), t.z());
    return new Pose(new Rotation(p[0], p[1], p[2], p[3]), Vec3.of(p, 4));
  }

  public Geodetic point(String name, Geodetic value) {
    double[] p = numbers(name, value.latDeg(), value.lonDeg(), value.heightM());
    return new Geodetic(p[0], p[1], p[2]);
  }

  private int find(String name, byte kind) {
    return saved == null ? Saved.ABSENT : saved.find(name, kind);
  }
}
