package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A differentiator for each axis of a vector that can vary. */
final class Derivatives implements Persistent {
  private final List<Differentiator> axes = new ArrayList<>();
  private final int firstAxis;

  Derivatives(int firstAxis, int count, Supplier<Differentiator> maker) {
    this.firstAxis = firstAxis;
    Stream.generate(maker).limit(count).forEach(axes::add);
  }

  /** Takes the next sample, and returns false if a differentiator has broken down. */
  boolean add(Vec3 sample) {
    boolean sound = true;
    for (int i = 0; i < axes.size(); i++) {
      sound &= axes.get(i).add(sample.get(firstAxis + i));
    }
    return sound;
  }

  int delay() {
    return axes.get(0).delay();
  }

  int warmUp() {
    return axes.get(0).warmUp();
  }

  Vec3 value() {
    return each(Differentiator::value);
  }

  Vec3 first() {
    return each(Differentiator::first);
  }

  Vec3 second() {
    return each(Differentiator::second);
  }

  private Vec3 each(ToDoubleFunction<Differentiator> part) {
    double[] values = new double[3];
    for (int i = 0; i < axes.size(); i++) {
      values[firstAxis + i] = part.applyAsDouble(axes.get(i));
    }
    return Vec3.of(values, 0);
  }

  @Override
  public void persist(Fields fields) {
    for (int i = 0; i < axes.size(); i++) {
      fields.part(Integer.toString(i), axes.get(i));
    }
  }
}
