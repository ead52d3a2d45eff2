package io.plumbline.pipeline;

/** Tells a start by {@code flink run}, REST or application mode from one by {@code java -jar}. */
public final class FlinkClient {
  private static final String CALLER = "org.apache.flink.client.program.PackagedProgram";

  private FlinkClient() {}

  /**
   * Whether Flink called our main method on this thread, and so has a cluster to submit to. Asking
   * Flink itself would load most of it for every command.
   */
  public static boolean isPresent() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(CALLER)));
  }
}
