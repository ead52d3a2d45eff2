package io.plumbline.cli;

import io.plumbline.pipeline.LocalRun;
import io.plumbline.sink.Database;
import io.plumbline.source.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Monitor recorded drives, write the result tables and print a summary.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class RunCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          "A drive's folder, a log (ROS bag, MCAP, ULog, NMEA, RTKLIB, RINEX), an Avro archive, or a tree of them: a path, or a URI such as s3://bucket/fleet.")
  private List<String> inputs;

  @Option(
      names = "--out",
      paramLabel = "DIR|JDBC-URL",
      required = true,
      description =
          "The folder for plumbline.db, or jdbc:postgresql://HOST:5432/DATABASE?user=NAME with the password in PLUMBLINE_DB_PASSWORD. Other drives' results are kept.")
  private Database out;

  @Mixin private MapOption map;

  @Mixin private SelectionOptions drives;
  @Mixin private JobOptions options;

  @Option(
      names = "--resume",
      description = "Go on from the last checkpoint of the same command, if it has one.")
  private boolean resume;

  @Option(
      names = "--checkpoints",
      paramLabel = "DIR",
      description =
          "Where to keep checkpoints until the run has finished. Default: checkpoints/ in the"
              + " output folder, or for PostgreSQL ~/.cache/plumbline/checkpoints.")
  private @Nullable Path checkpoints;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "SECONDS",
      description = "The time between checkpoints. Default: 10.")
  private @Nullable Double intervalS;

  @Override
  public void run() {
    LocalRun run = LocalRun.of(inputs, out).select(drives.selection());
    options.passTo(run::parallelism, run::config, run::set);
    map.file().ifPresent(run::map);
    if (resume) {
      run.resume();
    }
    if (checkpoints != null) {
      run.checkpoints(checkpoints);
    }
    if (intervalS != null) {
      if (!(intervalS >= 0.1 && intervalS <= 86_400)) {
        throw new InputException("--checkpoint-interval must be from 0.1 to 86400 seconds");
      }
      run.checkpointEvery(Duration.ofMillis(Math.round(1000 * intervalS)));
    }
    run.execute(spec.commandLine().getOut(), spec.commandLine().getErr());
  }
}
