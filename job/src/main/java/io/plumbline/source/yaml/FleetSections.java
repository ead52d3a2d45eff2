package io.plumbline.source.yaml;

import io.plumbline.settings.JobSettings;
import io.plumbline.settings.NamePattern;
import io.plumbline.settings.Profiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.Tag;

/** The sections of a --config file that hold settings for some vehicles alone. */
final class FleetSections {
  static final String TYPES = "types";
  static final String VEHICLES = "vehicles";

  private static final Set<String> NOT_FOR_SOME =
      Set.of(JobSettings.VEHICLE.key(), JobSettings.DRIVE.key(), JobSettings.RETENTION.key());

  private final SettingsFile file;
  private final Map<String, Map<String, String>> types = new HashMap<>();
  private final Map<String, Map<String, String>> vehicles = new LinkedHashMap<>();

  /** Where each type is first asked for. It may be defined further down. */
  private final Map<String, Node> typesUsed = new LinkedHashMap<>();

  FleetSections(SettingsFile file) {
    this.file = file;
  }

  void add(String section, Node node) {
    if (node.getTag().equals(Tag.NULL)) {
      return;
    }
    if (!(node instanceof MappingNode entries)) {
      throw file.error(node, section + " holds names, each with its settings under it");
    }
    for (NodeTuple entry : entries.getValue()) {
      Node where = entry.getKeyNode();
      String name = file.scalar(where);
      Map<String, String> values = file.values(entry.getValueNode());
      for (String key : values.keySet()) {
        if (NOT_FOR_SOME.contains(key)
            || (section.equals(TYPES) && key.equals(JobSettings.TYPE.key()))) {
          throw file.error(where, "%s cannot be set under %s".formatted(key, section));
        }
      }
      if ((section.equals(TYPES) ? types : vehicles).put(name, values) != null) {
        throw file.error(where, "%s is under %s twice".formatted(name, section));
      }
      noteType(values, where);
    }
  }

  void noteType(Map<String, String> values, Node where) {
    String type = values.getOrDefault(JobSettings.TYPE.key(), "").strip();
    if (!type.isEmpty()) {
      typesUsed.putIfAbsent(type, where);
    }
  }

  Profiles profiles() {
    typesUsed.forEach(
        (type, where) -> {
          if (!types.containsKey(type)) {
            throw file.error(
                where,
                "unknown type %s; the section types has %s"
                    .formatted(
                        type,
                        types.isEmpty()
                            ? "none"
                            : String.join(", ", new TreeSet<>(types.keySet()))));
          }
        });
    List<Profiles.Group> groups = new ArrayList<>();
    Map<String, Map<String, String>> named = new HashMap<>();
    vehicles.forEach(
        (name, values) -> {
          if (name.contains("*")) {
            groups.add(new Profiles.Group(new NamePattern(name), values));
          } else {
            named.put(name, values);
          }
        });
    return new Profiles(types, groups, named);
  }
}
