package io.plumbline.source.kafka;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.common.config.provider.EnvVarConfigProvider;
import org.apache.kafka.common.config.provider.FileConfigProvider;

/**
 * The settings of Kafka's clients. They go into the job graph, so they hold no secret, but only
 * references such as {@code ${env:NAME}}, which each client resolves as it connects.
 */
public final class ClientSettings {
  private static final Pattern SECRET_KEY =
      Pattern.compile("(?i).*(password|secret|jaas\\.config|keystore\\.key|passphrase)");
  private static final Pattern SPELLED_OUT =
      Pattern.compile("(?i)(password|secret)\\s*=\\s*+[\"']?+(?!\\$\\{)");
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{env:([^}]*)}");

  private final Map<String, String> values = new TreeMap<>();

  /** Adds a properties file. A secret in it is replaced by a reference to the file. */
  public ClientSettings file(Path file) {
    Properties read = new Properties();
    try (Reader text = Files.newBufferedReader(file)) {
      read.load(text);
    } catch (IOException e) {
      throw InputException.of(file, e);
    } catch (IllegalArgumentException e) {
      throw new InputException(file + ": not a properties file: " + e.getMessage(), e);
    }
    for (String key : read.stringPropertyNames()) {
      String value = read.getProperty(key);
      boolean literal = SECRET_KEY.matcher(key).matches() && !value.contains("${");
      set(key, literal ? "${file:" + file.toAbsolutePath() + ":" + key + "}" : value);
    }
    return this;
  }

  public ClientSettings set(String key, String value) {
    if (SECRET_KEY.matcher(key).matches()
        && (!value.contains("${") || SPELLED_OUT.matcher(value).find())) {
      throw new InputException(
          key + " holds a secret, which others could read here. Write ${env:NAME} in its place");
    }
    for (Matcher variable = VARIABLE.matcher(value); variable.find(); ) {
      if (System.getenv(variable.group(1)) == null) {
        throw new InputException(
            "%s needs the environment variable %s, which is not set"
                .formatted(key, variable.group(1)));
      }
    }
    values.put(key, value.strip());
    return this;
  }

  /** HOST:PORT, separated by commas. */
  public String brokers() {
    String brokers = values.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
    if (brokers == null) {
      throw new InputException("no broker: give --brokers HOST:PORT");
    }
    return brokers;
  }

  /** The settings, laid over these defaults. */
  public Properties over(Map<String, String> defaults) {
    Properties properties = new Properties();
    properties.putAll(defaults);
    properties.putAll(values);
    provide(properties, "env", EnvVarConfigProvider.class);
    provide(properties, "file", FileConfigProvider.class);
    return properties;
  }

  private void provide(Properties properties, String name, Class<?> provider) {
    if (values.values().stream().anyMatch(value -> value.contains("${" + name + ":"))
        && properties.putIfAbsent("config.providers." + name + ".class", provider.getName())
            == null) {
      properties.merge("config.providers", name, (others, ours) -> others + "," + ours);
    }
  }
}
