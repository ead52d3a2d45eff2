package io.plumbline.cli;

import io.plumbline.score.Rules;
import io.plumbline.score.ScoreJson;
import io.plumbline.score.ScoreText;
import io.plumbline.score.Scorecard;
import io.plumbline.sink.Database;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "score",
    description = "Compare a run's results with its inputs' truth.csv and faults.csv.",
    sortOptions = false,
    showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ScoreCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "DIR|JDBC-URL",
      description = "The folder or the database that run wrote.")
  private Database results;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Drive folders, logs or trees of them, as given to run.")
  private List<Path> inputs;

  @Option(
      names = "--bad",
      paramLabel = "METRES",
      description = "A fix further than this from the truth is bad.")
  private double badM = Rules.DEFAULTS.badM();

  @Option(
      names = "--good",
      paramLabel = "METRES",
      description = "A fix nearer than this to the truth is good.")
  private double goodM = Rules.DEFAULTS.goodM();

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "Score fixes from this long after the IMU starts.")
  private double warmUpS = Rules.DEFAULTS.warmUpS();

  @Option(
      names = "--grace",
      paramLabel = "SECONDS",
      description = "An alarm this soon after a fault's end still belongs to the fault.")
  private double graceS = Rules.DEFAULTS.graceS();

  @Option(names = "--json", description = "Print JSON, with every measure for every drive.")
  private boolean json;

  @Override
  public void run() {
    requireSize("--bad", badM);
    requireSize("--good", goodM);
    requireSize("--warm-up", warmUpS);
    requireSize("--grace", graceS);
    if (goodM > badM) {
      throw new ParameterException(spec.commandLine(), "--good must not be more than --bad");
    }
    Scorecard card = Scorecard.of(results, inputs, new Rules(badM, goodM, warmUpS, graceS));
    spec.commandLine().getOut().println(json ? ScoreJson.of(card) : ScoreText.of(card));
  }

  private void requireSize(String option, double value) {
    if (!Double.isFinite(value) || value < 0) {
      throw new ParameterException(spec.commandLine(), option + " must be a number, 0 or more");
    }
  }
}
