package io.plumbline.cli;

import io.plumbline.pipeline.FlinkClient;
import io.plumbline.pipeline.RunFailure;
import io.plumbline.report.Words;
import io.plumbline.sink.Database;
import io.plumbline.source.InputException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code plumbline} command. Its subcommands inherit --help and the exit statuses. */
@Command(
    name = "plumbline",
    description = "Says whether a vehicle's position can be trusted, and which sensor is wrong.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      RunCommand.class,
      InspectCommand.class,
      StreamCommand.class,
      PublishCommand.class,
      MapCommand.class,
      OdometryCommand.class,
      FitCommand.class,
      ArchiveCommand.class,
      SimulateCommand.class,
      InjectCommand.class,
      ScoreCommand.class,
      ServeCommand.class,
      ExportCommand.class,
      DemoCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    int status = commandLine().execute(args);
    if (!FlinkClient.isPresent()) {
      System.exit(status);
    } else if (status != 0) {
      // The JVM is Flink's, and may be a JobManager.
      throw new IllegalStateException("plumbline ended with status " + status + "; see above");
    }
  }

  /** The command line, ready to execute. Commands print through its out and err writers. */
  public static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .registerConverter(Database.class, Main::database)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Main::misused)
        .setExecutionExceptionHandler(Main::failed);
  }

  private static Database database(String argument) {
    try {
      return Database.named(argument);
    } catch (InputException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  /** A message may quote a misplaced argument, and that may be a URL with a password. */
  private static String complaint(String message) {
    return Words.printable(
        "plumbline: "
            + message
                .replaceAll("(?i)(password=)[^&\\s']+", "$1***")
                .replaceAll("(://?[^/:@\\s]*:)[^/\\s]*@", "$1***@"));
  }

  private static int misused(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (args.length == 0) {
      command.usage(err);
    } else {
      err.println(complaint(String.valueOf(e.getMessage())));
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.USAGE;
  }

  private static int failed(Exception e, CommandLine command, ParseResult parsed) {
    boolean usersInput = e instanceof InputException;
    String message = usersInput || e instanceof RunFailure ? e.getMessage() : "failed: " + e;
    command.getErr().println(complaint(String.valueOf(message)));
    return usersInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"plumbline " + (version == null ? "(not packaged)" : version)};
    }
  }
}
