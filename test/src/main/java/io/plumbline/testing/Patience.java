package io.plumbline.testing;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for what other processes do. The limit only ends a hang, and measures nothing. */
public final class Patience {
  private static final Duration LIMIT = Duration.ofMinutes(5);
  private static final long POLL_MS = 200;

  private Patience() {}

  public static void await(String what, BooleanSupplier holds) {
    long started = System.nanoTime();
    while (!holds.getAsBoolean()) {
      if (System.nanoTime() - started > LIMIT.toNanos()) {
        throw new IllegalStateException("waited in vain for " + what);
      }
      try {
        Thread.sleep(POLL_MS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("stopped while waiting for " + what, e);
      }
    }
  }
}
