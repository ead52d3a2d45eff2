package io.plumbline.pipeline;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;

/** Sends the libraries' warnings to a file, and none to the terminal. */
final class LogFile implements AutoCloseable {
  private static final Logger ROOT = Logger.getLogger("");

  /** These warn at every start of what an embedded cluster has no use for. */
  private static final List<Logger> NOISY =
      List.of(
          Logger.getLogger("org.apache.flink.runtime.security.token"),
          Logger.getLogger("org.apache.flink.runtime.webmonitor"));

  final Path path;
  private final Handler handler;

  LogFile(Path path) {
    this.path = path;
    try {
      handler = new StreamHandler(Files.newOutputStream(path), new SimpleFormatter());
    } catch (IOException e) {
      throw InputException.of(path, e);
    }
    ROOT.addHandler(handler);
  }

  /** For a command that has no output folder. */
  static LogFile temporary() {
    try {
      return new LogFile(Files.createTempFile("plumbline-", ".log"));
    } catch (IOException e) {
      throw new RunFailure("cannot create a temporary file: " + e.getMessage(), e);
    }
  }

  void delete() {
    path.toFile().delete();
  }

  static void silenceTerminal() {
    for (Handler handler : ROOT.getHandlers()) {
      if (handler instanceof ConsoleHandler) {
        ROOT.removeHandler(handler);
      }
    }
    ROOT.setLevel(Level.WARNING);
    NOISY.forEach(logger -> logger.setLevel(Level.SEVERE));
  }

  void record(Exception failure) {
    ROOT.log(Level.SEVERE, "The run failed", failure);
  }

  @Override
  public void close() {
    ROOT.removeHandler(handler);
    handler.close();
  }
}
