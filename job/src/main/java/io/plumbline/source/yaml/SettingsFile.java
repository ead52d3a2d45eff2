package io.plumbline.source.yaml;

import static java.util.stream.Collectors.joining;

import io.plumbline.settings.Catalogue;
import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import io.plumbline.source.text.CodePage;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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

  public static boolean isNamedLikeOne(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.ya?ml(\\.txt)?");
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
    try {
      LoadSettings limits = LoadSettings.builder().build();
      return new Compose(limits).composeString(YamlText.read(file, maxBytes));
    } catch (MarkedYamlEngineException e) {
      throw new InputException(at(e.getProblemMark()) + "not valid YAML: " + e.getProblem(), e);
    } catch (YamlEngineException e) {
      throw new InputException(file + ": not YAML: " + e.getMessage(), e);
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
    Map.Entry<String, String> setting = checked(key, text, node);
    if (values.put(setting.getKey(), setting.getValue()) != null) {
      throw error(node, setting.getKey() + " is set twice");
    }
  }

  /** A name stays as it is written. A key or a number may have capitals or typographic signs. */
  private Map.Entry<String, String> checked(String key, String text, Node node) {
    IllegalArgumentException first = null;
    for (String name : List.of(key, CodePage.plain(key).toLowerCase(Locale.ROOT))) {
      for (String value : List.of(text, CodePage.plain(text))) {
        try {
          Catalogue.check(name, value);
          return Map.entry(name, value);
        } catch (IllegalArgumentException e) {
          first = first == null ? e : first;
        }
      }
    }
    String hint = text.matches("-?[0-9]+,[0-9]+") ? ", with a decimal point" : "";
    throw error(node, Objects.requireNonNull(first).getMessage() + hint);
  }

  String scalar(Node node) {
    if (node instanceof ScalarNode scalar) {
      return CodePage.legible(scalar.getValue())
          .orElseThrow(() -> error(node, "this text " + CodePage.UNKNOWN));
    }
    throw error(node, "expected a plain value");
  }

  private String at(Optional<Mark> mark) {
    return file + mark.map(where -> ":" + (where.getLine() + 1)).orElse("") + ": ";
  }
}
