package io.plumbline.evaluation;

import java.lang.management.ManagementFactory;

/** This thread's CPU time, which other work on the machine disturbs less than the clock. */
public final class ThreadTime {
  private ThreadTime() {}

  public static long nanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
