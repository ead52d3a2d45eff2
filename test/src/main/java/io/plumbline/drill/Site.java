package io.plumbline.drill;

import io.plumbline.publish.Gateway;
import io.plumbline.settings.Layers;
import io.plumbline.sink.Database;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.testing.FlinkRest;
import io.plumbline.testing.JavaProcess;
import io.plumbline.testing.LocalKafka;
import io.plumbline.testing.LocalPostgres;
import io.plumbline.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A broker, PostgreSQL and a Flink cluster, each a process of its own. The job reaches Kafka
 * through TLS, and both servers with a password from its environment.
 */
final class Site implements AutoCloseable {
  static final String TOPIC = "plumbline-packets";

  final LocalKafka kafka;
  final LocalPostgres postgres;
  final LocalFlink flink;

  /** Of the live job's database, for the superuser. */
  final String url;

  final Database tables;
  private final Path root;
  private final Path work;

  /**
   * Starts all but the TaskManagers.
   *
   * @param root the checkout, with its jars built
   */
  Site(Path root, Path work, Map<String, String> flinkChanges) throws IOException {
    this.root = root;
    this.work = work;
    kafka = LocalKafka.start();
    Map<String, String> secrets =
        Map.of("KAFKA_PASSWORD", kafka.password(), "PLUMBLINE_DB_PASSWORD", kafka.password());
    flink =
        new LocalFlink(root.resolve("conf/flink"), flinkChanges, work.resolve("flink"), secrets);
    postgres = LocalPostgres.start();
    url = postgres.newDatabase();
    LocalPostgres.execute(
        url,
        "CREATE USER job PASSWORD '%s'; GRANT ALL ON SCHEMA public TO job"
            .formatted(kafka.password()));
    tables = Database.named(url);
    Files.writeString(
        work.resolve("kafka.properties"), kafka.secureSettings("${env:KAFKA_PASSWORD}"));
  }

  /** For a measure of the job, since this broker's TLS would take a share of the same cores. */
  void useOpenPort() throws IOException {
    Files.writeString(work.resolve("kafka.properties"), "bootstrap.servers=" + kafka.address());
  }

  /** Starts one of the standalone jar's commands. */
  static JavaProcess plumbline(Path root, Path work, String command, Object... arguments) {
    List<Object> all =
        new ArrayList<>(List.of("-jar", root.resolve("job/target/plumbline.jar"), command));
    all.addAll(List.of(arguments));
    return new JavaProcess(
        work.resolve(command + ".log"),
        Map.of("XDG_CACHE_HOME", work.toString()),
        List.of("-XX:+UseSerialGC", "-Xmx2g"),
        all);
  }

  /** Starts to write a fleet of which three in four have a fault. */
  static JavaProcess simulate(Path root, Path work, Path out, int seed, int vehicles, int seconds) {
    return plumbline(
        root,
        work,
        "simulate",
        "--scenario=mixed",
        "--seed=" + seed,
        "--vehicles=" + vehicles,
        "--seconds=" + seconds,
        "--out=" + out);
  }

  static List<Gateway> gateways(Path fleet, double intervalS) {
    return DriveFolders.find(List.of(fleet), Layers.NONE).stream()
        .map(drive -> new Gateway(drive, intervalS))
        .toList();
  }

  /** Submits {@code stream} with {@code flink run}, and waits until all its tasks are running. */
  String submit(List<?> flinkOptions, List<?> streamOptions) {
    List<Object> arguments = new ArrayList<>(List.of("run", "--detached"));
    arguments.addAll(flinkOptions);
    arguments.addAll(List.of(root.resolve("job/target/plumbline-flink.jar"), "stream"));
    arguments.addAll(List.of("--kafka-config", work.resolve("kafka.properties")));
    arguments.addAll(List.of("--out", url.replaceFirst("user=.*", "user=job")));
    arguments.addAll(streamOptions);
    String id = find("as job ([0-9a-f]{32})", flink.flink(arguments));
    FlinkRest job = flink.job(id);
    Patience.await(
        "the job to run",
        () -> {
          flink.requireAlive();
          return job.isRunning();
        });
    return id;
  }

  /** Stops a job with {@code flink stop}, and returns its savepoint. */
  String stop(String id) {
    return find("Savepoint completed. Path: (\\S+)", flink.flink(List.of("stop", id)));
  }

  private static String find(String pattern, String output) {
    Matcher found = Pattern.compile(pattern).matcher(output);
    if (!found.find()) {
      throw new IllegalStateException("Flink's client did not say " + pattern + ":\n" + output);
    }
    return found.group(1);
  }

  @Override
  public void close() {
    flink.close();
    kafka.close();
    postgres.close();
  }
}
