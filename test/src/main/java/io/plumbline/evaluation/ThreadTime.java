package io.plumbline.evaluation;

import java.lang.management.ManagementFactory;

/** This thread's CPU time, which other work on the machine disturbs less than the clock. */
final class ThreadTime {
  private ThreadTime() {}

  static long nanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
