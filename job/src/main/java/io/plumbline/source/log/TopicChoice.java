package io.plumbline.source.log;

import static java.util.stream.Collectors.joining;

import io.plumbline.settings.Setting;
import io.plumbline.settings.Settings;
import io.plumbline.settings.TopicSettings;
import io.plumbline.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Picks each stream's topic: the one that its setting names, or else the only one that fits. */
public final class TopicChoice {
  private static final int MAX_LISTED = 20;

  private final Path log;
  private final Settings settings;
  private final List<String> complaints = new ArrayList<>();

  public TopicChoice(Path log, Settings settings) {
    this.log = log;
    this.settings = settings;
  }

  /**
   * The chosen topic's name; empty if there is none, or if {@link #requireClear} is to complain.
   *
   * @param role such as "the IMU"
   * @param possible the topics of the right type
   * @param fitting those of them that may be chosen unasked
   */
  public Optional<String> choose(
      Setting<String> setting, String role, List<String> possible, List<String> fitting) {
    String asked = settings.get(setting);
    if (asked.equals(TopicSettings.NONE) || possible.isEmpty()) {
      return Optional.empty();
    }
    if (!asked.isEmpty()) {
      return named(setting, role, possible, asked);
    }
    if (fitting.size() > 1) {
      complaints.add(
          "several topics could give %s: %s. Choose one, or none, with --set %s=%s or in a vehicle.yaml beside the log"
              .formatted(role, list(fitting), setting.key(), fitting.get(0)));
    }
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }

  /** For a stream that takes a list of topics. Unasked it takes them all, if {@code allFit}. */
  public List<String> chooseSeveral(
      Setting<String> setting, String role, List<String> possible, boolean allFit) {
    String asked = settings.get(setting);
    if (asked.isEmpty() && allFit) {
      return possible;
    }
    if (asked.isEmpty() || asked.equals(TopicSettings.NONE) || possible.isEmpty()) {
      return choose(setting, role, possible, possible).stream().toList();
    }
    return Stream.of(asked.replaceAll("^\\[|]$", "").split(",", -1))
        .flatMap(name -> named(setting, role, possible, name.strip()).stream())
        .toList();
  }

  private Optional<String> named(
      Setting<String> setting, String role, List<String> possible, String asked) {
    Optional<String> named =
        possible.stream()
            .filter(name -> name.equals(asked) || name.equals("/" + asked))
            .findFirst();
    if (named.isEmpty()) {
      complaints.add(
          "%s names %s, but the topics that could give %s are %s"
              .formatted(setting.key(), asked, role, list(possible)));
    }
    return named;
  }

  private static String list(List<String> names) {
    String more = names.size() > MAX_LISTED ? ", ..." : "";
    return names.stream().limit(MAX_LISTED).collect(joining(", ", "", more));
  }

  /** Throws one {@link InputException} for all the choices that could not be made. */
  public void requireClear() {
    if (!complaints.isEmpty()) {
      throw new InputException(log + ": " + String.join(".\nAlso, ", complaints));
    }
  }
}
