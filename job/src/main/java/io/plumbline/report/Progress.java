package io.plumbline.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far long work has come: a bar on a terminal, and elsewhere a line now and then. */
public final class Progress implements AutoCloseable {
  private static final Duration BAR_AFTER = Duration.ofSeconds(2);
  private static final Duration LINE_EVERY = Duration.ofSeconds(15);
  private static final int BAR_WIDTH = 72;

  private final PrintWriter err;
  private final boolean terminal;
  private final Supplier<Instant> clock;
  private Instant due;
  private @Nullable ProgressBar bar;

  Progress(PrintWriter err, boolean terminal, Supplier<Instant> clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
    this.due = clock.get().plus(terminal ? BAR_AFTER : LINE_EVERY);
  }

  /** Shows progress on {@code err}, which stands for the process's standard error. */
  public static Progress on(PrintWriter err) {
    return new Progress(err, isTerminal(2), Instant::now);
  }

  public static Progress none() {
    return new Progress(new PrintWriter(Writer.nullWriter()), false, Instant::now);
  }

  /** Call it as often as you like; short work shows nothing. */
  public void show(long done, long total) {
    if (clock.get().isBefore(due) || total == 0) {
      return;
    }
    long percent = Math.min(100, 100 * done / total);
    if (!terminal) {
      print("plumbline: " + percent + " % done" + System.lineSeparator());
      due = clock.get().plus(LINE_EVERY);
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(100)
              .startsFrom(percent, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(250)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(line -> print("\r" + line), BAR_WIDTH))
              .build();
    }
    bar.stepTo(percent);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      print("\r" + " ".repeat(BAR_WIDTH) + "\r");
    }
  }

  private void print(String text) {
    err.print(text);
    err.flush();
  }

  /** Java's console stands for standard input and output; Linux can tell about each descriptor. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  public static boolean isTerminal(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException e) {
      return System.console() != null;
    }
  }
}
