package io.plumbline.simulate.scene;

import io.plumbline.geo.Vec3;
import io.plumbline.simulate.motion.Trajectory;

/** How far along its road a vehicle is at each time, in seconds from the drive's start. */
public final class Journey {
  private static final double STEP_S = 0.1;

  /** Other traffic keeps its distance in time, so it looks a little past the drive's end. */
  private static final int BEYOND_S = 5;

  private final double[] stationsM;

  public Journey(Road road, Trajectory trajectory, int seconds) {
    stationsM = new double[(int) Math.round((seconds + BEYOND_S) / STEP_S) + 1];
    double stationM = Road.START_M;
    for (int i = 0; i < stationsM.length; i++) {
      Vec3 atM = road.terrain().toScene(trajectory.at(i * STEP_S, Vec3.ZERO).position());
      stationM = road.stationOf(atM, stationM, 30);
      stationsM[i] = stationM;
    }
  }

  /** Before the start, the vehicle kept its first speed. */
  public double stationM(double timeS) {
    int i = (int) Math.max(0, Math.min(stationsM.length - 2, timeS / STEP_S));
    return stationsM[i] + (timeS / STEP_S - i) * (stationsM[i + 1] - stationsM[i]);
  }

  /** When it passes a station; later than the drive's end if it never does. */
  public double timeS(double stationM) {
    int i = 0;
    while (i < stationsM.length && stationsM[i] < stationM) {
      i++;
    }
    return i * STEP_S;
  }
}
