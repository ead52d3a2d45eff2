package io.plumbline.simulate;

import io.plumbline.sample.Sample;

/** A healthy sensor, with the errors that a real one has. */
interface Sensor {
  Clock clock();

  /** Measures at the clock's true time, and gives the reading the Unix time {@code stamp}. */
  Sample read(Trajectory trajectory, double stamp);

  /** One line for a person who wonders what this vehicle carries. */
  String describe();
}
