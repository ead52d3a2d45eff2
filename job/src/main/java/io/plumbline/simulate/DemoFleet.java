package io.plumbline.simulate;

import io.plumbline.simulate.Fault.Kind;
import io.plumbline.simulate.Fault.Target;
import java.util.List;

/** Seven vehicles for five minutes, each named after what happens to it. */
public final class DemoFleet {
  private static final long SEED = 1;
  private static final int SECONDS = 300;

  private DemoFleet() {}

  public static List<SimulatedDrive> drives() {
    return List.of(
        Scenario.HEALTHY.drive(SEED, 1, SECONDS).named("bus-healthy", "demo"),
        faulty(2, "taxi-gnss-jump", Target.GNSS, Kind.STEP),
        faulty(3, "truck-gnss-drift", Target.GNSS, Kind.RAMP),
        faulty(4, "van-gnss-outage", Target.GNSS, Kind.DROPOUT),
        faulty(5, "shuttle-gnss-frozen", Target.GNSS, Kind.STUCK),
        faulty(6, "courier-wheel-speed", Target.SPEED, Kind.STEP),
        creeping(7, "robotaxi-gnss-creep"));
  }

  /** Its fixes drift by 3 cm a second, far too slowly for an IMU or wheel speed to tell. */
  private static SimulatedDrive creeping(int number, String name) {
    Fault drift =
        Fault.of(Target.GNSS, Kind.RAMP, SimulatedDrive.START_TIME + 100, 150, 4.5)
            .carryingVelocity(true);
    return Scenario.STREET
        .drive(SEED, number, SECONDS)
        .withFaults(List.of(drift))
        .named(name, "demo");
  }

  private static SimulatedDrive faulty(int number, String name, Target target, Kind kind) {
    return Scenario.HEALTHY
        .drive(SEED, number, SECONDS, new FaultPlan(target, kind))
        .named(name, "demo");
  }
}
