package io.plumbline.cli;

import io.plumbline.simulate.fault.FaultSpec;
import io.plumbline.simulate.inject.FaultyCopy;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inject",
    description = "Copy a drive folder with faults applied, and list them in its faults.csv.",
    sortOptions = false,
    footer = {
      "",
      "A fault is SENSOR:KIND:KEY=VALUE,... as in gnss:step:at=120,for=20,size=15",
      "  SENSOR     gnss, satellite, speed, mag, attitude, radar, lidar, imu,",
      "             accel-x, accel-y, accel-z, gyro-x, gyro-y or gyro-z",
      "  KIND       step, ramp, sinusoid, noise, dropout or stuck; for gnss and",
      "             satellite also multipath; for lidar step (a knock in yaw),",
      "             dropout, stuck or blocked. One that does not fit is refused",
      "  at         seconds from the drive's first sample",
      "  for        seconds that it lasts",
      "  size       a step's offset, a ramp's final offset or the noise's standard",
      "             deviation, in m, m/s, m/s2, rad/s or rad; multipath's peak",
      "  direction  of a GNSS or radar offset, in degrees counter-clockwise from",
      "             east or from forward",
      "  elevation  of the same, in degrees above the horizon",
      "  velocity   true if a GNSS ramp also shows in the reported velocity",
      "  sat        the satellite, such as G12",
      "  scanner    for lidar, the 2D scanner whose ranges get a step, ramp, noise or",
      "             dropout",
      "  axis       for lidar, x, y or z: the axis of odometry.csv that gets a step or",
      "             ramp, in m/s"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InjectCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "A drive folder or a log. It is never changed.")
  private Path input;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The copy: a new or empty folder.")
  private Path out;

  @Option(
      names = "--fault",
      required = true,
      paramLabel = "FAULT",
      description = "A fault, as below. May be repeated.")
  private List<String> faults;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Decides the noise of noise faults. Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Override
  public void run() {
    long rows = FaultyCopy.write(input, out, faults.stream().map(FaultSpec::parse).toList(), seed);
    spec.commandLine()
        .getOut()
        .printf(
            "Wrote %s. Faults added: %d. Rows changed or dropped: %d.%n", out, faults.size(), rows);
  }
}
