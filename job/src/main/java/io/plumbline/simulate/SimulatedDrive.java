package io.plumbline.simulate;

import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Landmark;
import io.plumbline.sample.Sample;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Injector;
import io.plumbline.simulate.instrument.Instrument;
import io.plumbline.simulate.instrument.Mount;
import io.plumbline.simulate.instrument.SpinningLidar;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.simulate.number.Precision;
import io.plumbline.simulate.scene.Surroundings;
import io.plumbline.source.scan.Sweep;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** One simulated recording. It holds no samples: each pass computes the same ones again. */
public final class SimulatedDrive implements Iterable<Sample> {
  /** When every simulated drive starts: 2025-06-02 08:00 UTC. */
  public static final double START_TIME = 1_748_851_200;

  private final String vehicleName;
  private final String driveName;
  private final Vehicle vehicle;
  private final int seconds;
  private final List<Fault> faults;
  private final @Nullable Surroundings surroundings;
  private final boolean scans;

  SimulatedDrive(
      String vehicleName,
      String driveName,
      Vehicle vehicle,
      int seconds,
      List<Fault> faults,
      @Nullable Surroundings surroundings,
      boolean scans) {
    this.vehicleName = vehicleName;
    this.driveName = driveName;
    this.vehicle = vehicle;
    this.seconds = seconds;
    this.faults = List.copyOf(faults);
    this.surroundings = surroundings;
    this.scans = scans && (surroundings != null || vehicle.rig() != null);
  }

  static String vehicleName(String noun, int number) {
    return String.format(Locale.ROOT, "%s-%03d", noun, number);
  }

  public String vehicle() {
    return vehicleName;
  }

  public String drive() {
    return driveName;
  }

  public int seconds() {
    return seconds;
  }

  public List<Fault> faults() {
    return faults;
  }

  /** The map of its street, errors and all; empty if it has no street. */
  public List<Landmark> map() {
    return surroundings == null ? List.of() : surroundings.survey().landmarks();
  }

  /** Its LiDAR's scans in order, each cast when it is asked for; none if it has no street. */
  public Iterable<SimulatedScan> scans() {
    Surroundings seen = surroundings;
    return seen == null ? List.of() : () -> new Sweeps(vehicle, seen.scene(), faults, seconds);
  }

  public long sweeps() {
    return (long) seconds * vehicle.equipment().lidarHz();
  }

  /** The same journey and sensor errors, with these faults in place of its own. */
  public SimulatedDrive withFaults(List<Fault> others) {
    return new SimulatedDrive(
        vehicleName, driveName, vehicle, seconds, others, surroundings, scans);
  }

  /** The same drive, to be written with point clouds. Its samples then hold no poles. */
  public SimulatedDrive withScans() {
    return new SimulatedDrive(vehicleName, driveName, vehicle, seconds, faults, surroundings, true);
  }

  public boolean hasScans() {
    return scans && vehicle.rig() == null;
  }

  public boolean isPlanar() {
    return vehicle.rig() != null;
  }

  /** Its 2D scanners' raw sweeps in order, if it has those in place of lines. */
  public void planarSweeps(Consumer<Sweep> out) {
    PlanarRig rig = vehicle.rig();
    if (rig != null && scans) {
      rig.sweeps(faults, out);
    }
  }

  SimulatedDrive named(String otherVehicle, String otherDrive) {
    return new SimulatedDrive(
        otherVehicle, otherDrive, vehicle, seconds, faults, surroundings, scans);
  }

  /**
   * What its vehicle.yaml says. Tilt, biases and time offsets are left for the monitor to learn.
   */
  public Settings settings() {
    PlanarRig rig = vehicle.rig();
    if (rig != null) {
      return new Settings(rig.settings(scans));
    }
    Map<String, String> values =
        new HashMap<>(
            Map.of(
                MonitorSettings.KIND.key(), vehicle.kind().name().toLowerCase(Locale.ROOT),
                MonitorSettings.IMU_AXES.key(), vehicle.imu().axesName(),
                MonitorSettings.GNSS_LEVER_ARM.key(),
                    Arrays.toString(vehicle.receiver().leverArmM().toArray())));
    if (scans) {
      Mount mount = vehicle.mount();
      values.put(LidarSettings.LEVER_ARM.key(), Arrays.toString(mount.leverArmM().toArray()));
      values.put(LidarSettings.ROTATION.key(), Arrays.toString(mount.boresightDeg().toArray()));
      values.put(LidarSettings.SWEEP.key(), "clockwise");
      values.put(LidarSettings.STAMP.key(), "middle");
      values.put(LidarSettings.SWEEP_TIME.key(), String.valueOf(SpinningLidar.SWEEP_S));
    }
    return new Settings(values);
  }

  /** A line on each sensor and its errors. */
  public List<String> describe() {
    return sensors().stream().map(Instrument::describe).toList();
  }

  /** The antenna's true state at a Unix time. Ask for times in order, give or take 4 s. */
  public DoubleFunction<Truth> truth() {
    Trajectory trajectory = vehicle.trajectory();
    Vec3 leverArmM = isPlanar() ? Vec3.ZERO : vehicle.receiver().leverArmM();
    return time -> trajectory.at(time - START_TIME, leverArmM);
  }

  /** As {@link #truth}, for the LiDAR and its own axes, without any knock. */
  public DoubleFunction<Truth> lidarTruth() {
    Trajectory trajectory = vehicle.trajectory();
    Mount mount = vehicle.mount();
    return time -> mount.truth(trajectory, time - START_TIME);
  }

  /** The samples in order of their stamps; at equal stamps, IMU, wheel speed, poles, fix. */
  @Override
  public Iterator<Sample> iterator() {
    return new Readings();
  }

  private List<Instrument> sensors() {
    PlanarRig rig = vehicle.rig();
    return rig != null ? rig.sensors(faults, scans) : vehicle.sensors(scans ? null : surroundings);
  }

  private final class Readings implements Iterator<Sample> {
    private final Trajectory trajectory = vehicle.trajectory();
    private final List<Instrument> sensors = sensors();
    private final Injector injector = new Injector(faults, vehicle.seed());
    private @Nullable Sample pending;

    @Override
    public boolean hasNext() {
      while (pending == null) {
        Instrument due = sensors.get(0);
        for (int i = 1; i < sensors.size(); i++) {
          if (sensors.get(i).clock().stampMs() < due.clock().stampMs()) {
            due = sensors.get(i);
          }
        }
        long stampMs = due.clock().stampMs();
        if (stampMs > 1000L * seconds) {
          return false;
        }
        pending =
            injector.apply(due.read(trajectory, (1000 * START_TIME + (double) stampMs) / 1000));
        due.clock().tick();
      }
      return true;
    }

    @Override
    public Sample next() {
      Sample sample = hasNext() ? pending : null;
      if (sample == null) {
        throw new NoSuchElementException();
      }
      pending = null;
      return Precision.round(sample);
    }
  }
}
