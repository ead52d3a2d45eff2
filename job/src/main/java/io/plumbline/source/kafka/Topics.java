package io.plumbline.source.kafka;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;

/** Tries the brokers before any work begins, since Kafka's clients would retry in silence. */
public final class Topics implements AutoCloseable {
  /** Room for one scan of a dense LiDAR. */
  public static final int MAX_RECORD_BYTES = 8 << 20;

  private static final int PARTITIONS = 12;
  private static final int CONNECT_MS = 5_000;
  private static final Map<String, String> IMPATIENT =
      Map.of("default.api.timeout.ms", "15000", "request.timeout.ms", "15000");

  private final ClientSettings settings;
  private final Admin admin;

  /** Every failure here and below is an {@link InputException}, in plain words. */
  public Topics(ClientSettings settings) {
    this.settings = settings;
    requireAnswer(settings.brokers());
    try {
      admin = Admin.create(settings.over(IMPATIENT));
    } catch (KafkaException e) {
      throw explain(settings, e);
    }
  }

  /** Makes the topic if it is missing, tells {@code notes} so, and returns the topic's own id. */
  public String ensure(String topic, Consumer<String> notes) {
    try {
      boolean exists = false;
      for (int attempt = 0; ; attempt++) {
        try {
          TopicDescription found =
              admin.describeTopics(List.of(topic)).allTopicNames().get().values().iterator().next();
          return found.topicId().toString();
        } catch (ExecutionException e) {
          if (!(e.getCause() instanceof UnknownTopicOrPartitionException) || attempt > 100) {
            throw e;
          }
        }
        // A new topic takes a moment to reach every broker.
        exists = exists || create(topic, notes);
        Thread.sleep(100);
      }
    } catch (ExecutionException e) {
      throw explain(settings, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InputException("stopped while waiting for " + settings.brokers(), e);
    }
  }

  private boolean create(String topic, Consumer<String> notes)
      throws ExecutionException, InterruptedException {
    NewTopic wanted =
        new NewTopic(topic, Optional.of(PARTITIONS), Optional.empty())
            .configs(Map.of("max.message.bytes", Integer.toString(MAX_RECORD_BYTES)));
    try {
      admin.createTopics(List.of(wanted)).all().get();
      notes.accept("Created the topic %s, with %d partitions.".formatted(topic, PARTITIONS));
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof TopicExistsException)) {
        throw e;
      }
    }
    return true;
  }

  /** A client's failure in plain words. It carries no cause, as one may quote a secret. */
  public static InputException explain(ClientSettings settings, Exception failure) {
    return new InputException("Kafka at " + settings.brokers() + ": " + reason(failure));
  }

  private static String reason(Throwable failure) {
    Throwable cause = failure;
    while (true) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof SaslAuthenticationException) {
        return "the user name or password was refused";
      } else if (cause instanceof SslAuthenticationException) {
        return "the TLS handshake failed; check ssl.truststore.location, the broker's name in its certificate, and that the port speaks TLS";
      } else if (cause instanceof AuthorizationException) {
        return "this user lacks a permission: " + message;
      } else if (cause instanceof TimeoutException) {
        return "no answer in time; check the port, security.protocol and the broker's advertised.listeners";
      } else if (isAboutJaas(cause)) {
        return "sasl.jaas.config is missing or malformed; its values need quotes, and it ends with a semicolon";
      } else if (cause.getCause() == null || message.startsWith("Failed to load")) {
        return message;
      }
      cause = cause.getCause();
    }
  }

  /** The parser of that setting quotes whatever it stumbled over. */
  private static boolean isAboutJaas(Throwable failure) {
    StackTraceElement[] frames = failure.getStackTrace();
    return frames.length > 0 && frames[0].getClassName().contains(".Jaas");
  }

  private static void requireAnswer(String brokers) {
    String reason = "";
    for (String broker : brokers.split(",", -1)) {
      String host = Utils.getHost(broker.strip());
      Integer port = broker.matches(".*:\\d{1,5}\\s*") ? Utils.getPort(broker.strip()) : null;
      if (host == null || port == null || port > 65_535) {
        throw new InputException("--brokers: expected HOST:PORT, or several with commas between");
      }
      try (Socket socket = new Socket()) {
        socket.connect(new InetSocketAddress(host, port), CONNECT_MS);
        return;
      } catch (IOException e) {
        reason = e instanceof UnknownHostException ? "no such host" : e.getMessage();
      }
    }
    throw new InputException("Kafka at %s: cannot connect (%s)".formatted(brokers, reason));
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
