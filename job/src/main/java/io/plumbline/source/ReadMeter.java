package io.plumbline.source;

import java.io.Serializable;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Counts the bytes that a source reads. Its copies share one count while they share a JVM. */
public final class ReadMeter implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1L;
  private static final Map<UUID, Long> COUNTS = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();

  public ReadMeter() {
    COUNTS.put(id, 0L);
  }

  public long bytes() {
    return COUNTS.getOrDefault(id, 0L);
  }

  void add(long bytes) {
    COUNTS.computeIfPresent(id, (key, count) -> count + bytes);
  }

  @Override
  public void close() {
    COUNTS.remove(id);
  }
}
