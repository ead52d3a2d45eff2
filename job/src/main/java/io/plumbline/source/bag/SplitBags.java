package io.plumbline.source.bag;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.source.Span;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the files that a recorder made of one recording. */
public final class SplitBags {
  /** Recorders put a part's number last; that of ROS 1 may put the part's own date before it. */
  private static final Pattern PART =
      Pattern.compile("(.*?)(?:_?\\d{4}(?:-\\d\\d){5})?_(\\d{1,9})(\\..*)?");

  /** Parts follow on at once. Files that are further apart, or overlap, are separate drives. */
  private static final double MAX_GAP_S = 5;

  private static final double MAX_OVERLAP_S = 1;

  private static final int MAX_LIST_BYTES = 4 << 20;

  private record Part(Path file, String series, int number) {}

  private SplitBags() {}

  /** Each list is one recording, in order. The files are of one format. */
  public static List<List<Path>> join(BagFormat format, Collection<Path> files) {
    List<Part> parts =
        files.stream()
            .map(SplitBags::part)
            .sorted(
                Comparator.comparing(Part::series)
                    .thenComparing(Part::number)
                    .thenComparing(Part::file))
            .toList();
    Map<Path, Span> spans = new HashMap<>();
    Function<Part, Span> span =
        part -> spans.computeIfAbsent(part.file, file -> span(format, file));
    List<List<Part>> recordings = new ArrayList<>();
    for (Part part : parts) {
      List<Part> open =
          recordings.stream()
              .filter(earlier -> follows(earlier.get(earlier.size() - 1), part, span))
              .findFirst()
              .orElse(null);
      if (open == null) {
        recordings.add(new ArrayList<>(List.of(part)));
      } else {
        open.add(part);
      }
    }
    return recordings.stream().map(each -> each.stream().map(Part::file).toList()).toList();
  }

  /** Whether the file lies in a folder of its bag's own, as ROS 2 makes one. */
  public static boolean isInOwnFolder(Path file) {
    Path folder = file.getParent();
    Matcher name = PART.matcher(String.valueOf(file.getFileName()));
    return isListed(file)
        || (folder != null
            && name.matches()
            && name.group(1).equals(String.valueOf(folder.getFileName())));
  }

  /** ROS 2 lists a bag's files beside them when it closes the bag. */
  private static boolean isListed(Path file) {
    Path list = file.resolveSibling("metadata.yaml");
    if (!Files.isRegularFile(list)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(list)) {
      return new String(in.readNBytes(MAX_LIST_BYTES), UTF_8)
          .contains(String.valueOf(file.getFileName()));
    } catch (IOException e) {
      return false;
    }
  }

  private static Part part(Path file) {
    Matcher name = PART.matcher(String.valueOf(file.getFileName()));
    return name.matches()
        ? new Part(file, file.getParent() + "/" + name.group(1), Integer.parseInt(name.group(2)))
        : new Part(file, file.toString(), -1);
  }

  private static boolean follows(Part last, Part next, Function<Part, Span> span) {
    if (!last.series.equals(next.series) || last.number < 0 || last.number == next.number) {
      return false;
    }
    if (isListed(last.file) && isListed(next.file)) {
      return true;
    }
    if (next.number != last.number + 1) {
      return false;
    }
    double gapS = span.apply(next).start() - span.apply(last).end();
    return gapS > -MAX_OVERLAP_S && gapS < MAX_GAP_S;
  }

  private static Span span(BagFormat format, Path file) {
    Span span = Span.EMPTY;
    try (Bag bag = format.open(file)) {
      Optional<Bag.Index> index = bag.index();
      if (index.isPresent()) {
        return index.get().span();
      }
      for (Bag.Message each = bag.next(any -> true); each != null; each = bag.next(any -> true)) {
        span = span.with((double) each.timeNs() / 1e9);
      }
    } catch (IOException e) {
      // What came before the damage says where the file belongs.
    }
    return span;
  }
}
