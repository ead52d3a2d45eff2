package io.plumbline.source.recognise;

import io.plumbline.settings.Settings;
import io.plumbline.source.bag.BagFormat;
import io.plumbline.source.bag.SplitBags;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.source.log.LogSurvey;
import io.plumbline.source.nmea.NmeaSurvey;
import io.plumbline.source.rinex.RinexLog;
import io.plumbline.source.ros.RosSurvey;
import io.plumbline.source.rtklib.SolutionLog;
import io.plumbline.source.scan.ScanFormat;
import io.plumbline.source.ulog.UlogSurvey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The formats that are recognised by their contents. */
public enum LogFormat {
  ROS1(BagFormat.ROS1),
  MCAP(BagFormat.MCAP),
  DB3(BagFormat.DB3),
  ULOG(null),
  PCD(null),
  RINEX(null),
  RTKLIB(null),
  NMEA(null);

  private final @Nullable BagFormat bag;

  LogFormat(@Nullable BagFormat bag) {
    this.bag = bag;
  }

  /**
   * What a survey may need to know of the drive.
   *
   * @param settings those in force without the log's own
   * @param declared the keys of those that will override the log's own
   * @param otherTime a time of the drive's other streams, or NaN
   */
  public record Context(Settings settings, Set<String> declared, DoubleSupplier otherTime) {}

  public static Optional<LogFormat> of(Path file) {
    String head = Head.of(file);
    BagFormat bag = BagFormat.of(head).orElse(null);
    if (bag != null) {
      return Stream.of(values()).filter(format -> format.bag == bag).findFirst();
    }
    if (head.startsWith(UlogSurvey.MAGIC)) {
      return Optional.of(ULOG);
    }
    if (ScanFormat.isPcd(head)) {
      return Optional.of(PCD);
    }
    if (Unreadable.isArchive(head)) {
      return Optional.empty();
    }
    if (RinexLog.isObservations(head)) {
      return Optional.of(RINEX);
    }
    String text = head.replaceAll("[^\\x01-\\x7F]+", "");
    if (SolutionLog.recognises(text)) {
      return Optional.of(RTKLIB);
    }
    return NmeaSurvey.recognises(text) ? Optional.of(NMEA) : Optional.empty();
  }

  /** Whether it holds nothing but fixes, and so can be a drive folder's GNSS. */
  public boolean isFixesAlone() {
    return this == RTKLIB || this == NMEA;
  }

  /** Sorts files of this format into recordings, each with its parts in order. */
  public List<List<Path>> recordings(Collection<Path> files) {
    if (bag != null) {
      return SplitBags.join(bag, files);
    }
    return this == PCD ? LooseScans.join(files) : files.stream().map(List::of).toList();
  }

  /** Whether a recording that begins with this file goes by its folder's name. */
  public boolean fillsItsFolder(List<Path> parts) {
    if (this == RINEX) {
      return beside(parts.get(0), RinexLog::isObservations).size() == 1;
    }
    return this == PCD
        ? parts.size() > 1
        : bag != null && this != ROS1 && SplitBags.isInOwnFolder(parts.get(0));
  }

  /** The files of a file's folder whose first bytes are of a kind. */
  private static List<Path> beside(Path file, Predicate<String> kind) {
    return FrameFeed.files(Objects.requireNonNull(file.getParent()), "").stream()
        .filter(each -> kind.test(Head.of(each)))
        .sorted()
        .toList();
  }

  /** Finds what one recording holds. An {@link InputException} says what the user must decide. */
  public LogSurvey survey(List<Path> parts, Context drive) throws IOException {
    if (bag != null) {
      return RosSurvey.of(bag, parts, drive.settings, drive.declared);
    }
    return switch (this) {
      case ULOG -> UlogSurvey.of(parts.get(0), drive.settings);
      case RINEX -> RinexLog.survey(parts.get(0), beside(parts.get(0), RinexLog::isNavigation));
      case RTKLIB -> SolutionLog.survey(parts.get(0));
      case NMEA -> NmeaSurvey.of(parts.get(0), drive.otherTime);
      default -> LooseScans.survey(parts);
    };
  }
}
