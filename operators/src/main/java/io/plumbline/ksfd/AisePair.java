package io.plumbline.ksfd;

import io.plumbline.state.Fields;
import org.jspecify.annotations.Nullable;

/** A separate {@link Aise} for each derivative that is wanted, each fed the raw signal. */
final class AisePair implements Differentiator {
  private static final double WARM_UP_S = 3;
  private static final int LEAST_WARM_UP = 50;

  private final Aise first;
  private final @Nullable Aise second;
  private final int warmUp;
  private double value;

  AisePair(int highestOrder, double periodS, double sigma) {
    warmUp = Math.max(LEAST_WARM_UP, (int) (WARM_UP_S / periodS));
    first = new Aise(1, periodS, sigma);
    second = highestOrder == 2 ? new Aise(2, periodS, sigma) : null;
  }

  @Override
  public boolean add(double y) {
    value = y;
    return first.add(y) && (second == null || second.add(y));
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double first() {
    return first.derivative();
  }

  @Override
  public double second() {
    return second == null ? Double.NaN : second.derivative();
  }

  @Override
  public int delay() {
    return 0;
  }

  @Override
  public int warmUp() {
    return warmUp;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("first", first);
    if (second != null) {
      fields.part("second", second);
    }
    value = fields.number("value", value);
  }
}
