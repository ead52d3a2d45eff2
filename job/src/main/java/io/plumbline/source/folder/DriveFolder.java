package io.plumbline.source.folder;

import static java.util.Objects.requireNonNull;

import io.plumbline.packet.StreamKind;
import io.plumbline.settings.Layers;
import io.plumbline.settings.Settings;
import io.plumbline.source.Feed;
import io.plumbline.source.RecordedDrive;
import io.plumbline.source.Recording;
import io.plumbline.source.Span;
import io.plumbline.source.store.Locations;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One drive's folder or log, whose headers and settings have been checked.
 *
 * @param source the real path of the folder, or of the log's first file
 * @param renamed whether the drive's name was made longer, to keep it apart from another input
 * @param settings those of its vehicle.yaml, over those that its format implies
 * @param files the path of each stream's CSV file
 * @param frames the other streams, which lie in a log or have a file for each moment
 * @param unused the data files and columns that nothing reads
 * @param notes what its log holds and lacks, if it has one
 * @param bytes the size of {@code files} and {@code frames}
 */
public record DriveFolder(
    String source,
    String vehicle,
    String drive,
    boolean renamed,
    Map<String, String> settings,
    Layers layers,
    Map<StreamKind, String> files,
    Map<StreamKind, Feed.Origin> frames,
    List<String> unused,
    List<String> notes,
    long bytes)
    implements Recording {

  public Path path() {
    return Locations.path(source);
  }

  /** Where the files that go with it lie, such as truth.csv. */
  public Path folder() {
    return Files.isDirectory(path()) ? path() : requireNonNull(path().getParent());
  }

  /** Its own settings, among the job's. */
  public Settings inForce() {
    return layers.around(vehicle, settings);
  }

  public RecordedDrive described() {
    return new RecordedDrive(vehicle, drive, source, renamed, unused, notes);
  }

  /** From the first and the last stamps of its streams. It reads little else. */
  public Span span() {
    Span span = Span.EMPTY;
    for (Map.Entry<StreamKind, String> file : files.entrySet()) {
      span = span.with(StreamFile.span(file.getKey(), Locations.path(file.getValue())));
    }
    for (Feed.Origin origin : frames.values()) {
      try (Feed feed = origin.open()) {
        span = span.with(feed.span());
      }
    }
    return span;
  }

  @Override
  public String edition() {
    return source + " " + bytes + " " + new TreeMap<>(settings);
  }

  @Override
  public Reader open() {
    return new FolderReader(this);
  }

  /** A new feed for each stream. It holds no file open until it is read. */
  Map<StreamKind, Feed> feeds() {
    Map<StreamKind, Feed> feeds = new EnumMap<>(StreamKind.class);
    files.forEach((stream, file) -> feeds.put(stream, new StreamFile(stream, file)));
    frames.forEach((stream, origin) -> feeds.put(stream, origin.openBeside(feeds.values())));
    return feeds;
  }

  DriveFolder renamedTo(String name) {
    return new DriveFolder(
        source, vehicle, name, true, settings, layers, files, frames, unused, notes, bytes);
  }
}
