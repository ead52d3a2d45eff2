package io.plumbline.source.yaml;

import static java.util.stream.Collectors.joining;

import io.plumbline.settings.Catalogue;
import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** A YAML file of settings. Values stay as they were written, so vehicle 007 is not 7. */
public final class SettingsFile {
  private static final int MAX_BYTES = 65_536;
  private static final int MAX_CONFIG_BYTES = 2 << 20;
  private static final int MAX_DEPTH = 4;

  private final Path file;

  private SettingsFile(Path file) {
    this.file = file;
  }

  /** The file's checked values by dotted key. An {@link InputException} names the line at fault. */
  public static Map<String, String> read(Path file) {
    SettingsFile settings = new SettingsFile(file);
    return settings.parse(MAX_BYTES).map(settings::values).orElse(Map.of());
  }

  /** Reads a --config file, which may also have settings for types and for single vehicles. */
  public static Layers layers(Path file) {
    SettingsFile settings = new SettingsFile(file);
    return settings.parse(MAX_CONFIG_BYTES).map(settings::layers).orElse(Layers.NONE);
  }

  Map<String, String> values(Node node) {
    Map<String, String> values = new LinkedHashMap<>();
    collect("", node, 0, values);
    return values;
  }

  InputException error(Node where, String message) {
    return new InputException(at(where.getStartMark()) + message);
  }

  private Layers layers(Node root) {
    if (!(root instanceof MappingNode sections)) {
      return new Layers(values(root), Map.of());
    }
    Map<String, String> common = new LinkedHashMap<>();
    FleetSections fleet = new FleetSections(this);
    for (NodeTuple entry : sections.getValue()) {
      String key = scalar(entry.getKeyNode());
      if (key.equals(FleetSections.TYPES) || key.equals(FleetSections.VEHICLES)) {
        fleet.add(key, entry.getValueNode());
      } else {
        collect(key, entry.getValueNode(), 1, common);
        fleet.noteType(common, entry.getKeyNode());
      }
    }
    return new Layers(common, fleet.profiles(), Map.of());
  }

  private Optional<Node> parse(int maxBytes) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new InputException(file + ": settings may take " + maxBytes + " bytes at most");
      }
      return new Compose(LoadSettings.builder().build())
          .composeInputStream(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw InputException.of(file, e);
    } catch (MarkedYamlEngineException e) {
      throw new InputException(at(e.getProblemMark()) + "not valid YAML: " + e.getProblem(), e);
    } catch (YamlEngineException e) {
      boolean encoding = e.getCause() instanceof CharacterCodingException;
      throw new InputException(
          file + (encoding ? ": not UTF-8; save it as that" : ": not YAML: " + e.getMessage()), e);
    } catch (StackOverflowError e) {
      throw new InputException(file + ": nested too deeply to be settings", e);
    }
  }

  private void collect(String key, Node node, int depth, Map<String, String> values) {
    if (node.getTag().equals(Tag.NULL)) {
      return;
    }
    if (node instanceof MappingNode section && depth < MAX_DEPTH) {
      for (NodeTuple entry : section.getValue()) {
        String name = scalar(entry.getKeyNode());
        collect(key.isEmpty() ? name : key + "." + name, entry.getValueNode(), depth + 1, values);
      }
      return;
    }
    if (key.isEmpty()) {
      throw error(node, "expected lines such as \"kind: ground\"");
    }
    String text =
        node instanceof SequenceNode list
            ? list.getValue().stream().map(this::scalar).collect(joining(", ", "[", "]"))
            : scalar(node);
    try {
      Catalogue.check(key, text);
    } catch (IllegalArgumentException e) {
      throw new InputException(at(node.getStartMark()) + e.getMessage(), e);
    }
    if (values.put(key, text) != null) {
      throw error(node, key + " is set twice");
    }
  }

  String scalar(Node node) {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue();
    }
    throw error(node, "expected a plain value");
  }

  private String at(Optional<Mark> mark) {
    return file + mark.map(where -> ":" + (where.getLine() + 1)).orElse("") + ": ";
  }
}
