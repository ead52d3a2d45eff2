package io.plumbline.simulate;

import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Injector;
import io.plumbline.simulate.instrument.Clock;
import io.plumbline.simulate.instrument.Mount;
import io.plumbline.simulate.instrument.SpinningLidar;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.scene.Scene;
import io.plumbline.simulate.scene.Terrain;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Casts a drive's scans one after another, and applies its faults to them. */
final class Sweeps implements Iterator<SimulatedScan> {
  private final Terrain terrain;
  private final SpinningLidar scanner;
  private final Trajectory trajectory;
  private final Mount mount;
  private final Injector injector;
  private final Dice dice;
  private final Clock clock;
  private final int seconds;
  private @Nullable SimulatedScan pending;

  Sweeps(Vehicle vehicle, Scene scene, List<Fault> faults, int seconds) {
    this.seconds = seconds;
    terrain = scene.terrain();
    scanner = new SpinningLidar(scene);
    trajectory = vehicle.trajectory();
    mount = vehicle.mount();
    injector = new Injector(faults, vehicle.seed());
    dice = vehicle.dice("scans");
    clock = vehicle.lidarClock();
  }

  @Override
  public boolean hasNext() {
    for (; pending == null && clock.stampMs() <= 1000L * seconds; clock.tick()) {
      double time = (1000 * SimulatedDrive.START_TIME + (double) clock.stampMs()) / 1000;
      float[] cast = scanner.sweep(t -> mount.pose(terrain, trajectory, t), clock.trueS(), dice);
      float[] points = injector.apply(time, cast);
      pending = points == null ? null : new SimulatedScan(time, points);
    }
    return pending != null;
  }

  @Override
  public SimulatedScan next() {
    SimulatedScan scan = hasNext() ? pending : null;
    if (scan == null) {
      throw new NoSuchElementException();
    }
    pending = null;
    return scan;
  }
}
