package io.plumbline.simulate.number;

import io.plumbline.geo.Vec3;

/** Three independent, stationary first-order Gauss-Markov processes. */
public final class GaussMarkov {
  private final Dice dice;
  private final double decay;
  private final double stepSd;
  private Vec3 value;

  public GaussMarkov(Dice dice, double sd, double correlationS, double stepS) {
    this.dice = dice;
    // x' = a x + w, where a = exp(-dt / tau) and var(w) = sd^2 (1 - a^2)
    decay = Math.exp(-stepS / correlationS);
    stepSd = sd * Math.sqrt(1 - decay * decay);
    value = dice.normal3(sd);
  }

  public Vec3 next() {
    value = value.times(decay).plus(dice.normal3(stepSd));
    return value;
  }
}
