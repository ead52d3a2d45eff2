package io.plumbline.pipeline;

import io.plumbline.report.Words;
import java.io.PrintWriter;
import java.time.temporal.ChronoUnit;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Prints the libraries' warnings a line each, as a service's supervisor expects. */
public final class Warnings extends Handler implements AutoCloseable {
  private static final Logger ROOT = Logger.getLogger("");

  private final PrintWriter err;

  Warnings(PrintWriter err) {
    this.err = err;
    setFormatter(new SimpleFormatter());
    ROOT.addHandler(this);
  }

  /** Keeps the libraries off the terminal, unless the JVM is Flink's and so is the logging. */
  public static void hush() {
    if (!FlinkClient.isPresent()) {
      LogFile.silenceTerminal();
    }
  }

  @Override
  public void publish(LogRecord record) {
    String cause = record.getThrown() == null ? "" : " " + Launch.cause(record.getThrown());
    err.println(
        record.getInstant().truncatedTo(ChronoUnit.SECONDS)
            + " "
            + Words.printable(getFormatter().formatMessage(record) + cause));
    flush();
  }

  @Override
  public void flush() {
    err.flush();
  }

  @Override
  public void close() {
    ROOT.removeHandler(this);
  }
}
