package io.plumbline.publish;

import java.util.concurrent.TimeUnit;

/** Holds a sender back until a second of its drives is due. */
public interface Pace {
  Pace FLAT_OUT = second -> {};

  void await(double second) throws InterruptedException;

  /** The wall clock, from the first call on, running {@code factor} times as fast. */
  static Pace times(double factor) {
    return new Pace() {
      private boolean started;
      private long startNs;

      @Override
      public void await(double second) throws InterruptedException {
        if (!started) {
          started = true;
          startNs = System.nanoTime();
        }
        TimeUnit.NANOSECONDS.sleep(startNs + (long) (1e9 * second / factor) - System.nanoTime());
      }
    };
  }
}
