package io.plumbline.testing;

import io.plumbline.source.kafka.ClientSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletionException;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * A real Kafka broker as a process of its own on 127.0.0.1, from this JVM's class path. One port is
 * open, and one wants TLS and a password. It ends with this JVM.
 */
public final class LocalKafka implements AutoCloseable {
  private static @Nullable LocalKafka shared;

  private final Path home;
  private final int port = JavaProcess.freePort();
  private final int securePort = JavaProcess.freePort();
  private final String password = Uuid.randomUuid().toString();
  private JavaProcess broker;

  private LocalKafka() throws IOException {
    home = Files.createTempDirectory("plumbline-kafka-");
    makeCertificate();
    Files.writeString(home.resolve("server.properties"), serverSettings());
    java(
            "kafka.tools.StorageTool",
            "format",
            "--cluster-id=" + Uuid.randomUuid(),
            "--config=" + home.resolve("server.properties"))
        .succeed();
    broker = launch();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    awaitStart();
  }

  public static LocalKafka start() {
    try {
      return new LocalKafka();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One broker for all of this JVM's tests. Leave it running, and do not close it. */
  public static synchronized LocalKafka shared() {
    if (shared == null) {
      shared = start();
    }
    return shared;
  }

  /** HOST:PORT, without TLS or a password. */
  public String address() {
    return "127.0.0.1:" + port;
  }

  public ClientSettings client() {
    return new ClientSettings().set("bootstrap.servers", address());
  }

  public String password() {
    return password;
  }

  /** The text of a --kafka-config file for the secure port, with this in the password's place. */
  public String secureSettings(String givenPassword) {
    return """
        bootstrap.servers=127.0.0.1:%d
        security.protocol=SASL_SSL
        ssl.truststore.type=PEM
        ssl.truststore.location=%s
        sasl.mechanism=PLAIN
        sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required username="fleet" password="%s";
        """
        .formatted(securePort, home.resolve("broker.pem"), givenPassword);
  }

  public void createTopic(String name, int partitions) {
    try (Admin admin = Admin.create(client().over(Map.of()))) {
      admin
          .createTopics(List.of(new NewTopic(name, Optional.of(partitions), Optional.empty())))
          .all()
          .toCompletionStage()
          .toCompletableFuture()
          .join();
    }
  }

  /** Sends records as they are, in order, and returns where each went. */
  public List<RecordMetadata> send(List<ProducerRecord<byte[], byte[]>> records) {
    List<RecordMetadata> places = new ArrayList<>();
    // On a topic just made, a later batch could otherwise overtake a refused first one.
    Properties settings = client().over(Map.of("max.in.flight.requests.per.connection", "1"));
    try (var producer =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      for (var sent : records.stream().map(producer::send).toList()) {
        places.add(sent.get());
      }
    } catch (Exception e) {
      throw new CompletionException(e);
    }
    return places;
  }

  /** All that a topic of text holds now. */
  public List<ConsumerRecord<String, String>> read(String topic) {
    List<ConsumerRecord<String, String>> records = new ArrayList<>();
    try (var consumer =
        new KafkaConsumer<>(
            client().over(Map.of("auto.offset.reset", "earliest")),
            new StringDeserializer(),
            new StringDeserializer())) {
      consumer.assign(
          consumer.partitionsFor(topic).stream()
              .map(partition -> new TopicPartition(topic, partition.partition()))
              .toList());
      long count =
          consumer.endOffsets(consumer.assignment()).values().stream().mapToLong(n -> n).sum();
      while (records.size() < count) {
        consumer.poll(Duration.ofMillis(200)).forEach(records::add);
      }
    }
    return records;
  }

  /** Kills the broker with SIGKILL, and starts it again with the same data and ports. */
  public synchronized void crashAndRestart() {
    broker.close();
    FileUtils.deleteQuietly(home.resolve("kafka.log").toFile());
    broker = launch();
    awaitStart();
  }

  public Duration cpuTime() {
    return broker.cpuTime();
  }

  @Override
  public synchronized void close() {
    broker.close();
    FileUtils.deleteQuietly(home.toFile());
  }

  private JavaProcess launch() {
    return java("kafka.Kafka", home.resolve("server.properties").toString());
  }

  private void awaitStart() {
    Patience.await(
        "the broker",
        () -> {
          broker.requireAlive();
          return broker.output().contains("Kafka Server started");
        });
  }

  private JavaProcess java(String... arguments) {
    return new JavaProcess(
        home.resolve("kafka.log"),
        Map.of("CLASSPATH", System.getProperty("java.class.path")),
        JavaProcess.LIGHT,
        List.of(arguments));
  }

  private void makeCertificate() {
    for (String action :
        List.of(
            "-genkeypair -keyalg EC -dname CN=127.0.0.1 -ext san=ip:127.0.0.1",
            "-exportcert -rfc")) {
      List<Object> arguments = new ArrayList<>(List.of("sun.security.tools.keytool.Main"));
      arguments.addAll(List.of(action.split(" ", -1)));
      arguments.addAll(List.of("-keystore", home.resolve("broker.p12"), "-storepass", password));
      arguments.addAll(List.of("-file", home.resolve("broker.pem")));
      new JavaProcess(home.resolve("keytool.log"), Map.of(), JavaProcess.LIGHT, arguments)
          .succeed();
    }
  }

  private String serverSettings() {
    return """
        process.roles=broker,controller
        node.id=1
        listeners=OPEN://127.0.0.1:%1$d,SECURE://127.0.0.1:%2$d,CONTROLLER://127.0.0.1:%3$d
        listener.security.protocol.map=OPEN:PLAINTEXT,SECURE:SASL_SSL,CONTROLLER:PLAINTEXT
        inter.broker.listener.name=OPEN
        controller.listener.names=CONTROLLER
        controller.quorum.voters=1@127.0.0.1:%3$d
        log.dirs=%4$s/data
        auto.create.topics.enable=false
        offsets.topic.replication.factor=1
        offsets.topic.num.partitions=1
        log.cleaner.dedupe.buffer.size=2097152
        ssl.keystore.type=PKCS12
        ssl.keystore.location=%4$s/broker.p12
        ssl.keystore.password=%5$s
        sasl.enabled.mechanisms=PLAIN
        listener.name.secure.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_fleet="%5$s";
        """
        .formatted(port, securePort, JavaProcess.freePort(), home, password);
  }
}
