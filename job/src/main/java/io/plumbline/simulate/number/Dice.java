package io.plumbline.simulate.number;

import io.plumbline.geo.Vec3;
import io.plumbline.mixture.Mixture;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded draws. Each part of a vehicle forks its own, so adding a part changes no other. */
public final class Dice {
  private final long seed;
  private final SplittableRandom random;

  public Dice(long seed) {
    this.seed = seed;
    this.random = new SplittableRandom(seed);
  }

  /** Depends on the seed and the name alone, not on what has been drawn so far. */
  public Dice fork(String name) {
    long mixed = new SplittableRandom(seed).nextLong() + name.hashCode();
    return new Dice(new SplittableRandom(mixed).nextLong());
  }

  public double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Uniform in the logarithm, for sizes that span a factor of several. */
  public double logBetween(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  public double sign() {
    return chance(0.5) ? 1 : -1;
  }

  public <T> T oneOf(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  public double normal(double sd) {
    return sd * random.nextGaussian();
  }

  public double draw(Mixture mixture) {
    double left = random.nextDouble();
    Mixture.Component drawn = mixture.components().get(0);
    for (Mixture.Component component : mixture.components()) {
      drawn = left >= 0 ? component : drawn;
      left -= component.weight();
    }
    return drawn.mean() + normal(Math.sqrt(drawn.variance()));
  }

  public Vec3 normal3(double sd) {
    return new Vec3(normal(sd), normal(sd), normal(sd));
  }

  public long nextSeed() {
    return random.nextLong();
  }
}
