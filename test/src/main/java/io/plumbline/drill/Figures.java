package io.plumbline.drill;

import java.util.LinkedHashMap;
import java.util.Map;

/** What a trial measured and what it had to show, kept to be printed last. */
final class Figures {
  private final long startedNs = System.nanoTime();
  private final Map<String, String> figures = new LinkedHashMap<>();
  private final Map<String, Boolean> demands = new LinkedHashMap<>();

  /** Progress, on standard error. */
  void note(String words) {
    System.err.printf("%4.0f s  %s%n", seconds(), words);
  }

  synchronized void add(String name, String value) {
    figures.put(name, value);
  }

  void require(boolean holds, String what) {
    demands.put(what, holds);
  }

  /** Returns the exit status. */
  int print() {
    System.out.println();
    demands.forEach((what, holds) -> System.out.println((holds ? "ok      " : "FAILED  ") + what));
    System.out.println();
    add("Time in all", "%.0f s".formatted(seconds()));
    figures.forEach((name, value) -> System.out.printf("%-36s%s%n", name, value));
    return demands.containsValue(false) ? 1 : 0;
  }

  private double seconds() {
    return (System.nanoTime() - startedNs) / 1e9;
  }
}
