package io.plumbline.cli;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Vec3;
import io.plumbline.pipeline.ScanPoses;
import io.plumbline.report.Words;
import io.plumbline.settings.Layers;
import io.plumbline.settings.LidarSettings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "odometry",
    description = {
      "Print the scanner's pose at each scan, from the scans alone.",
      "A line is the 3x4 matrix [R t] from the first scan, row by row, as in KITTI's poses. A scan that cannot be matched gets a warning, and no line."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class OdometryCommand implements Runnable, ScanPoses.Listener {
  enum Method {
    NDT,
    ICP
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      description = "A drive or a log with point clouds, or a bare folder of .bin or .pcd scans.")
  private Path input;

  @Option(
      names = "--method",
      paramLabel = "ndt|icp",
      description = "How scans are matched. Default: ndt.")
  private Method method = Method.NDT;

  @Option(names = "--times", description = "Begin each line with the scan's time.")
  private boolean times;

  @Mixin private SettingsOptions options;

  @Override
  public void run() {
    Layers layers = options.layers();
    Map<String, String> overrides = new HashMap<>(layers.overrides());
    overrides.put(LidarSettings.MATCHING.key(), method.name());
    ScanPoses.follow(input, layers.overriddenBy(overrides), this);
    spec.commandLine().getOut().flush();
  }

  @Override
  public void pose(double time, Pose firstFromScanner) {
    StringJoiner line = new StringJoiner(" ");
    if (times) {
      line.add(String.format(Locale.ROOT, "%.6f", time));
    }
    List<Vec3> columns =
        Stream.concat(
                Stream.of(Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z)
                    .map(firstFromScanner.rotation()::apply),
                Stream.of(firstFromScanner.translationM()))
            .toList();
    for (int row = 0; row < 3; row++) {
      for (Vec3 column : columns) {
        line.add(String.format(Locale.ROOT, "%.9e", column.get(row) + 0.0));
      }
    }
    spec.commandLine().getOut().println(line);
  }

  @Override
  public void warning(String message) {
    spec.commandLine().getErr().println(Words.printable("plumbline: " + message));
  }
}
