package io.plumbline.settings;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Every setting there is. */
public final class Catalogue {
  public static final List<Setting<?>> ALL =
      Stream.of(
              JobSettings.NAMES,
              MonitorSettings.ALL,
              SetupSettings.ALL,
              LidarSettings.ALL,
              GmmSettings.ALL,
              TopicSettings.ALL,
              JobSettings.ENDS)
          .flatMap(List::stream)
          .toList();

  private Catalogue() {}

  /**
   * Checks one key and its value.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static void check(String key, String text) {
    Setting<?> setting =
        ALL.stream()
            .filter(known -> known.key().equals(GmmSettings.listed(key)))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "unknown setting "
                            + key
                            + "; did you mean "
                            + nearest(GmmSettings.listed(key))
                            + "?"));
    try {
      var unused = setting.parser().apply(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(key + " is \"" + text + "\": " + e.getMessage(), e);
    }
  }

  private static String nearest(String key) {
    String typed = key.toLowerCase(Locale.ROOT);
    return ALL.stream()
        .map(Setting::key)
        .min(Comparator.comparingInt(known -> distance(typed, known)))
        .orElseThrow();
  }

  /** Leaving out a key's section, or all but its section, counts as one slip. */
  private static int distance(String typed, String known) {
    LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
    int least = edits.apply(typed, known);
    for (String part : known.split("\\.", -1)) {
      least = Math.min(least, 1 + edits.apply(typed, part));
    }
    return least;
  }
}
