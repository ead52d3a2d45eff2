package io.plumbline.cli;

import io.plumbline.pipeline.MapBuild;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "map",
    description = "Work with landmark maps: 'map build' makes one from drives.",
    subcommands = MapCommand.Build.class)
final class MapCommand {
  private MapCommand() {}

  @Command(
      name = "build",
      description = "Map the poles and trunks that drives saw repeatedly, for 'run --map'.",
      sortOptions = false)
  @SuppressWarnings("NullAway.Init") // Picocli sets the fields.
  static final class Build implements Runnable {
    @Spec private CommandSpec spec;

    @Parameters(
        paramLabel = "INPUT",
        arity = "1..*",
        description =
            "A drive's folder with lidar/ or poles.csv, a KITTI drive, a bag, or a tree of them.")
    private List<Path> inputs;

    @Option(
        names = "--out",
        paramLabel = "FILE",
        required = true,
        description = "The map, as CSV. An older file is replaced only if the build succeeds.")
    private Path out;

    @Option(
        names = "--cloud",
        paramLabel = "FILE.pcd",
        description =
            "Also write the scans as one registered cloud, in metres east, north and up, thinned to"
                + " at most 2,000,000 points.")
    private @Nullable Path cloud;

    @Mixin private JobOptions options;

    @Override
    public void run() {
      MapBuild build = MapBuild.of(inputs, out);
      options.passTo(build::parallelism, build::config, build::set);
      if (cloud != null) {
        build.cloud(cloud);
      }
      build.execute(spec.commandLine().getOut(), spec.commandLine().getErr());
    }
  }
}
