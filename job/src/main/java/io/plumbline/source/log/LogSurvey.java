package io.plumbline.source.log;

import io.plumbline.packet.StreamKind;
import io.plumbline.source.Feed;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a first look at a log found.
 *
 * @param settings those that the log implies
 * @param notes for the user: what it holds, where each stream comes from, and what it lacks
 * @param unused what it holds that nothing reads
 */
public record LogSurvey(
    Log log,
    Set<StreamKind> streams,
    Map<String, String> settings,
    List<String> notes,
    List<String> unused) {

  public LogSurvey {
    if (!streams.contains(StreamKind.GNSS) && !streams.contains(StreamKind.PSEUDORANGES)) {
      notes =
          Stream.concat(
                  notes.stream(),
                  Stream.of("it gives no GNSS fixes, so there is no position to judge"))
              .toList();
    }
  }

  public Map<StreamKind, Feed.Origin> origins() {
    Map<StreamKind, Feed.Origin> origins = new EnumMap<>(StreamKind.class);
    streams.forEach(stream -> origins.put(stream, new LogFeed.Source(log, stream)));
    return origins;
  }
}
