package io.plumbline.simulate.instrument;

import io.plumbline.sample.Sample;
import io.plumbline.simulate.motion.Trajectory;

/** A healthy sensor, with the errors that a real one has. */
public interface Instrument {
  Clock clock();

  /** Measures at the clock's true time, and gives the reading the Unix time {@code stamp}. */
  Sample read(Trajectory trajectory, double stamp);

  /** One line for a person who wonders what this vehicle carries. */
  String describe();
}
