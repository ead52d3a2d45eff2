package io.plumbline.simulate.number;

/** A smooth, bounded, irregular function: three sines of random wavelength and phase. */
public final class Waves {
  private final double amplitude;
  private final double[] wavenumbers = new double[3];
  private final double[] phases = new double[3];

  public Waves(Dice dice, double peak, double shortest, double longest) {
    amplitude = peak / phases.length;
    for (int i = 0; i < phases.length; i++) {
      wavenumbers[i] = 2 * Math.PI / dice.logBetween(shortest, longest);
      phases[i] = dice.between(0, 2 * Math.PI);
    }
  }

  public double at(double x) {
    double sum = 0;
    for (int i = 0; i < phases.length; i++) {
      sum += Math.sin(wavenumbers[i] * x + phases[i]);
    }
    return amplitude * sum;
  }
}
