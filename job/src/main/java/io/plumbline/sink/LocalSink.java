package io.plumbline.sink;

import io.plumbline.schema.Results;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/** Hands results to an object in this JVM, for a job on an embedded cluster with no restarts. */
public final class LocalSink implements Sink<Results>, AutoCloseable {
  private static final long serialVersionUID = 1L;
  private static final Map<UUID, Consumer<Results>> RECEIVERS = new ConcurrentHashMap<>();

  private final UUID key = UUID.randomUUID();

  public LocalSink(Consumer<Results> receiver) {
    RECEIVERS.put(key, receiver);
  }

  @Override
  public SinkWriter<Results> createWriter(WriterInitContext context) {
    Consumer<Results> receiver = Objects.requireNonNull(RECEIVERS.get(key));
    return new SinkWriter<>() {
      @Override
      public void write(Results results, Context context) {
        receiver.accept(results);
      }

      @Override
      public void flush(boolean endOfInput) {}

      @Override
      public void close() {}
    };
  }

  @Override
  public void close() {
    RECEIVERS.remove(key);
  }
}
