package io.plumbline.source.ros;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.source.bag.Bag.Topic;
import io.plumbline.source.bag.BagFormat;
import io.plumbline.source.log.LogSurvey;
import io.plumbline.source.log.Text;
import io.plumbline.source.log.TopicChoice;
import io.plumbline.source.log.Wreck;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out how a bag is to be read. */
public final class RosSurvey {
  private static final int MAX_UNUSED = 100;

  private RosSurvey() {}

  /**
   * Finds the topics of one bag.
   *
   * @param declared the keys of the settings that will override what the bag implies
   * @throws InputException if it is not clear which topics to read
   */
  public static LogSurvey of(
      BagFormat format, List<Path> parts, Settings settings, Set<String> declared) {
    Preview preview = new Preview(format, parts);
    Map<Topic, MessageType> chosen = choose(preview, new TopicChoice(parts.get(0), settings));
    Map<MessageType, String> frames = new EnumMap<>(MessageType.class);
    chosen.forEach((topic, type) -> frames.put(type, preview.frame(topic)));
    Mountings mountings =
        new Mountings(
            preview.transforms,
            frames,
            settings.get(MonitorSettings.IMU_AXES),
            declared.contains(MonitorSettings.IMU_AXES.key()));
    List<RosLog.Channel> channels = new ArrayList<>();
    chosen.forEach(
        (topic, type) -> {
          channels.add(new RosLog.Channel(type, topic, mountings.turn(type)));
          if (type == MessageType.SWEEP) {
            mountings.addScanner(RosLog.scannerName(topic), preview.frame(topic));
          }
        });

    List<String> notes = new ArrayList<>(List.of(contents(format, parts, preview, chosen)));
    mountings.settings.keySet().removeAll(declared);
    if (!mountings.settings.isEmpty()) {
      notes.add(
          mountings.settings.entrySet().stream()
              .map(setting -> setting.getKey() + ": " + setting.getValue())
              .collect(joining(", ", "its transforms give ", "")));
    }
    notes.addAll(mountings.notes);
    mountings.unplaced.values().stream()
        .filter(leverArm -> !settings.values().containsKey(leverArm.key()))
        .forEach(
            leverArm -> {
              mountings.settings.put(leverArm.key(), leverArm.defaultText());
              notes.add("no transform gives " + leverArm.key() + ", so it is taken as zero");
            });
    if (chosen.isEmpty() && preview.damage != null) {
      return new Wreck(parts.get(0).toString(), preview.damage)
          .survey(notes, unused(preview, List.of()));
    }
    return new LogSurvey(
        new RosLog(format, parts.stream().map(Path::toString).toList(), channels),
        chosen.values().stream().map(type -> type.stream).collect(toSet()),
        mountings.settings,
        notes,
        unused(preview, chosen.keySet()));
  }

  private static Map<Topic, MessageType> choose(Preview preview, TopicChoice choice) {
    Map<Topic, MessageType> chosen = new LinkedHashMap<>();
    for (MessageType type : MessageType.values()) {
      Map<String, Topic> possible = new TreeMap<>();
      preview.counts.keySet().stream()
          .filter(topic -> MessageType.of(topic).equals(Optional.of(type)))
          .forEach(topic -> possible.put(topic.name(), topic));
      List<String> fitting =
          possible.values().stream()
              .filter(topic -> !preview.objections.containsKey(topic))
              .map(Topic::name)
              .toList();
      List<String> names = List.copyOf(possible.keySet());
      // Scans in different frames are of different scanners, and so are all wanted.
      boolean apart =
          possible.values().stream().map(preview::frame).distinct().count() == names.size();
      List<String> picked =
          type == MessageType.SWEEP
              ? choice.chooseSeveral(type.setting, type.role, names, apart)
              : choice.choose(type.setting, type.role, names, fitting).stream().toList();
      picked.forEach(name -> chosen.put(requireNonNull(possible.get(name)), type));
    }
    choice.requireClear();
    return chosen;
  }

  private static String contents(
      BagFormat format, List<Path> parts, Preview preview, Map<Topic, MessageType> chosen) {
    String title = format.title() + (parts.size() > 1 ? " in " + parts.size() + " parts" : "");
    if (chosen.isEmpty()) {
      return Stream.of(MessageType.values())
          .map(type -> type.rosName.substring(type.rosName.indexOf('/') + 1))
          .collect(joining(", ", title + " with no message to read, of the ROS types ", ""));
    }
    return chosen.entrySet().stream()
        .map(
            each ->
                "%s from %s (%s)"
                    .formatted(
                        each.getValue().role,
                        each.getKey().name(),
                        Text.count(preview.counts.getOrDefault(each.getKey(), 0L), "message")))
        .collect(joining(", ", title + ": ", ""));
  }

  private static List<String> unused(Preview preview, Collection<Topic> chosen) {
    return preview.counts.keySet().stream()
        .filter(topic -> !chosen.contains(topic) && !MessageType.isTransforms(topic))
        .sorted(Comparator.comparing(topic -> !preview.objections.containsKey(topic)))
        .limit(MAX_UNUSED)
        .map(topic -> topic.name() + why(topic, preview.objections.get(topic)))
        .toList();
  }

  private static String why(Topic topic, @Nullable String objection) {
    if (objection != null) {
      return " (" + objection + ")";
    }
    return MessageType.hasRosEncoding(topic) ? "" : " (its encoding is not ros1 or cdr)";
  }
}
