package io.plumbline.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Another JVM, whose output is added to a log file. It ends with this one. */
public final class JavaProcess implements AutoCloseable {
  /** For a JVM that spends most of its life starting. */
  public static final List<String> LIGHT =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g");

  private static final int TAIL_CHARACTERS = 6000;

  private final Path log;
  private final Process process;

  /** Runs {@code java OPTIONS ARGUMENTS}, with these variables added to its environment. */
  public JavaProcess(
      Path log, Map<String, String> environment, List<String> options, List<?> arguments) {
    this.log = log;
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Djava.io.tmpdir=" + log.toAbsolutePath().getParent());
    command.add("-XX:-UsePerfData");
    command.addAll(options);
    arguments.forEach(argument -> command.add(String.valueOf(argument)));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().putAll(environment);
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** A port of 127.0.0.1 that nothing listens on. */
  public static int freePort() {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for its end, and returns its exit status. */
  public int status() {
    return process.onExit().join().exitValue();
  }

  /** Waits for a good end, and returns the log. */
  public String succeed() {
    if (status() != 0) {
      throw failure();
    }
    return output();
  }

  public void requireAlive() {
    if (!process.isAlive()) {
      throw failure();
    }
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public long pid() {
    return process.pid();
  }

  public Duration cpuTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  /** Sends SIGTERM, and waits for its end. */
  public void stop() {
    process.destroy();
    status();
  }

  /** Sends SIGKILL, and waits for its end. */
  @Override
  public void close() {
    process.destroyForcibly();
    status();
  }

  private IllegalStateException failure() {
    String output = output();
    return new IllegalStateException(
        "%s ended with status %d:%n%s"
            .formatted(
                log.getFileName(),
                status(),
                output.substring(Math.max(0, output.length() - TAIL_CHARACTERS))));
  }
}
