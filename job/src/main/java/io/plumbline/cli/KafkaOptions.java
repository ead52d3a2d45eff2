package io.plumbline.cli;

import io.plumbline.source.InputException;
import io.plumbline.source.kafka.ClientSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that speaks to Kafka. */
final class KafkaOptions {
  @Option(
      names = "--brokers",
      paramLabel = "HOST:PORT",
      description =
          "Kafka's brokers, separated by commas. Needed unless --kafka-config names them.")
  private @Nullable String brokers;

  @Option(
      names = "--topic",
      paramLabel = "NAME",
      description = "The topic of packets, which is created if missing. Default: ${DEFAULT-VALUE}.")
  private String topic = "plumbline-packets";

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "A properties file for Kafka's clients, such as for TLS and SASL.")
  private @Nullable Path file;

  @Option(
      names = "--kafka",
      paramLabel = "KEY=VALUE",
      description = "One such property. Write a secret as $${env:NAME}.")
  private List<String> properties = new ArrayList<>();

  String topic() {
    return topicName("--topic", topic);
  }

  static String topicName(String option, String name) {
    if (!name.matches("[A-Za-z0-9._-]{1,249}")) {
      throw new InputException(option + ": a topic's name has only letters, digits, . _ and -");
    }
    return name;
  }

  ClientSettings client() {
    ClientSettings client = new ClientSettings();
    if (file != null) {
      client.file(file);
    }
    split("--kafka", properties, client::set);
    return brokers == null ? client : client.set("bootstrap.servers", brokers);
  }

  /** The message does not quote the pair, which may be a secret. */
  static void split(String option, List<String> pairs, BiConsumer<String, String> setting) {
    for (String pair : pairs) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new InputException(option + ": expected KEY=VALUE");
      }
      setting.accept(parts[0].strip(), parts[1]);
    }
  }
}
