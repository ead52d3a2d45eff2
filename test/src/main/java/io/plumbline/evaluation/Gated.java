package io.plumbline.evaluation;

import io.plumbline.sample.Sample;
import io.plumbline.settings.Mistake;
import io.plumbline.settings.Settings;
import io.plumbline.setup.SetupGate;
import java.util.ArrayList;
import java.util.List;

/** What the set-up gate alone makes of a drive. */
final class Gated implements SetupGate.Output {
  final SetupGate gate;
  final List<Sample> passed = new ArrayList<>();
  final List<Mistake> mistakes = new ArrayList<>();

  /** The longest that a sample was held back. */
  double longestHoldS;

  private double latestTime;

  private Gated(Settings settings) {
    gate = new SetupGate(settings);
  }

  static Gated of(Settings settings, Iterable<Sample> samples) {
    Gated gated = new Gated(settings);
    for (Sample sample : samples) {
      gated.latestTime = sample.time();
      gated.gate.accept(sample, gated);
    }
    gated.gate.drain(gated);
    return gated;
  }

  @Override
  public void pass(Sample sample) {
    passed.add(sample);
    longestHoldS = Math.max(longestHoldS, latestTime - sample.time());
  }

  @Override
  public void mistake(Mistake mistake) {
    mistakes.add(mistake);
  }

  @Override
  public void restart() {}
}
