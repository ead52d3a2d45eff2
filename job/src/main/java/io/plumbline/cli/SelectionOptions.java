package io.plumbline.cli;

import io.plumbline.settings.NamePattern;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.IsoTime;
import io.plumbline.source.search.Selection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose among the drives of the inputs. */
final class SelectionOptions {
  @Option(
      names = "--vehicle",
      paramLabel = "NAME",
      description = "Only this vehicle; * stands for any text. May be repeated.")
  private List<String> vehicles = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description =
          "Only drives that end at this time or later, each taken whole. A date, an ISO 8601 time"
              + " (UTC if it has no offset) or Unix seconds.")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Only drives that start before this time, each taken whole.")
  private @Nullable String to;

  Selection selection() {
    double start = from == null ? Double.NEGATIVE_INFINITY : time("--from", from);
    double end = to == null ? Double.POSITIVE_INFINITY : time("--to", to);
    if (start >= end) {
      throw new InputException("--from must be before --to. A date alone means its start, in UTC");
    }
    return new Selection(vehicles.stream().map(NamePattern::new).toList(), start, end);
  }

  private static double time(String option, String text) {

    double time =
        text.matches("-?\\d{1,10}(\\.\\d+)?") ? Double.parseDouble(text) : IsoTime.parseTyped(text);
    if (Double.isNaN(time)) {
      throw new InputException(
          "%s %s: expected 2025-06-02, 2025-06-02T08:00:00Z or Unix seconds"
              .formatted(option, text));
    }
    return time;
  }
}
