package io.plumbline.drill;

import io.plumbline.testing.FlinkRest;
import io.plumbline.testing.JavaProcess;
import io.plumbline.testing.Patience;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessSpec;
import org.apache.flink.runtime.clusterframework.TaskExecutorProcessUtils;
import org.apache.flink.runtime.util.config.memory.ProcessMemoryUtils;

/** A standalone Flink cluster on 127.0.0.1, started from Maven's jars as Flink's scripts would. */
final class LocalFlink implements AutoCloseable {
  /** What a distribution's lib folder has. Avro and Kafka must come with the job's jar. */
  private static final Pattern LIB =
      Pattern.compile(
          "(flink-(?!avro|connector-kafka)|slf4j-|commons-(io|lang3|text|compress|codec|math3|cli|collections)-"
              + "|kryo-|reflectasm-|minlog-|objenesis-|javassist-|async-profiler-|frocksdbjni-"
              + "|snakeyaml-engine-|snappy-java-|lz4-java-).*\\.jar");

  private final Path home;
  private final Configuration config;
  private final Map<String, String> environment;
  private final JavaProcess jobManager;
  private final List<JavaProcess> taskManagers = new ArrayList<>();
  private final FlinkRest rest;
  private int launches;

  /** Starts the JobManager with the settings in {@code conf}, under the {@code changes}. */
  LocalFlink(Path conf, Map<String, String> changes, Path home, Map<String, String> secrets)
      throws IOException {
    this.home = Files.createDirectories(home);
    int restPort = JavaProcess.freePort();
    rest = new FlinkRest("http://127.0.0.1:" + restPort);
    config = GlobalConfiguration.loadConfiguration(conf.toString());
    config.setString("rest.port", Integer.toString(restPort));
    config.setString("jobmanager.rpc.port", Integer.toString(JavaProcess.freePort()));
    config.setString("execution.checkpointing.dir", "file:" + home.resolve("checkpoints"));
    config.setString("execution.checkpointing.savepoint-dir", "file:" + home.resolve("savepoints"));
    changes.forEach(config::setString);
    Files.write(
        home.resolve("config.yaml"), ConfigurationUtils.convertConfigToWritableLines(config, true));
    environment = new HashMap<>(secrets);
    environment.put("FLINK_CONF_DIR", home.toString());
    environment.put("CLASSPATH", lib());
    jobManager =
        java(
            "jobmanager",
            JavaProcess.LIGHT,
            List.of(
                "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint",
                "--configDir",
                home));
  }

  private static String lib() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> LIB.matcher(new File(entry).getName()).matches())
        .collect(Collectors.joining(File.pathSeparator));
  }

  void addTaskManager(List<String> jvmOptions) {
    TaskExecutorProcessSpec memory = TaskExecutorProcessUtils.processSpecFromConfig(config);
    List<String> options = new ArrayList<>(jvmOptions);
    options.addAll(words(ProcessMemoryUtils.generateJvmParametersStr(memory)));
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "org.apache.flink.runtime.taskexecutor.TaskManagerRunner", "--configDir", home));
    arguments.addAll(words(TaskExecutorProcessUtils.generateDynamicConfigsStr(memory)));
    taskManagers.add(java("taskmanager", options, arguments));
  }

  /** Sends SIGKILL to the oldest. */
  void killTaskManager() {
    taskManagers.remove(0).close();
  }

  void awaitTaskManagers() {
    Patience.await(
        "the cluster",
        () -> {
          requireAlive();
          return rest.get("/overview").path("taskmanagers").asInt() == taskManagers.size();
        });
  }

  void requireAlive() {
    jobManager.requireAlive();
    taskManagers.forEach(JavaProcess::requireAlive);
  }

  /** Runs Flink's own command line to its end, and returns what it printed. */
  String flink(List<?> arguments) {
    List<Object> all = new ArrayList<>(List.of("org.apache.flink.client.cli.CliFrontend"));
    all.addAll(arguments);
    return java("client", JavaProcess.LIGHT, all).succeed();
  }

  FlinkRest job(String id) {
    return new FlinkRest(rest.url() + "/jobs/" + id);
  }

  Duration taskManagersCpuTime() {
    return taskManagers.stream().map(JavaProcess::cpuTime).reduce(Duration.ZERO, Duration::plus);
  }

  private JavaProcess java(String name, List<String> jvmOptions, List<?> arguments) {
    List<String> options = new ArrayList<>(jvmOptions);
    options.addAll(words(config.get(CoreOptions.FLINK_JVM_OPTIONS)));
    return new JavaProcess(
        home.resolve(name + "-" + ++launches + ".log"), environment, options, arguments);
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+"));
  }

  @Override
  public void close() {
    taskManagers.forEach(JavaProcess::close);
    jobManager.close();
  }
}
