package io.plumbline.source.rinex;

import static io.plumbline.packet.StreamKind.PSEUDORANGES;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Light;
import io.plumbline.geo.TimeScale;
import io.plumbline.packet.RangeRows;
import io.plumbline.packet.Row;
import io.plumbline.raim.RoughFix;
import io.plumbline.sample.Pseudoranges.Range;
import io.plumbline.schema.Reject;
import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.log.Log;
import io.plumbline.source.log.Text;
import io.plumbline.source.rinex.Observations.Observation;
import io.plumbline.source.rinex.RinexFile.Entry;
import io.plumbline.source.store.Locations;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns observations into rows of the pseudoranges stream, an epoch at a time. */
final class RinexCursor implements Log.Cursor {
  /** The atmosphere needs the receiver's place only roughly, so it is found this seldom. */
  private static final double PLACE_S = 10;

  /** RINEX 2 lets a receiver give signal strength on a scale of its own, mostly 1 to 9. */
  private static final double LEAST_CN0_DBHZ = 10;

  private static final double MOST_CN0_DBHZ = 65;

  private static final String UNSUPPORTED = "unsupported-signal";

  private final String source;
  private final Navigation navigation = new Navigation();
  private final Atmosphere atmosphere;
  private final Deque<Log.Item> ready = new ArrayDeque<>();

  /** What has been said about which satellite, so that it is said once. */
  private final Set<String> told = new HashSet<>();

  private @Nullable RinexFile file;
  private @Nullable Observations observations;
  private @Nullable Geodetic place;
  private double placeStamp = Double.NEGATIVE_INFINITY;
  private boolean ended;

  RinexCursor(String source, List<String> navigationFiles) {
    this.source = source;
    for (String each : navigationFiles) {
      try {
        navigation.read(
            Locations.path(each), record -> unreadable(each, record, "navigation record"));
      } catch (IOException e) {
        ready.add(Log.Item.rejected(PSEUDORANGES, each, 0, InputException.reason(e)));
      }
    }
    atmosphere = new Atmosphere(navigation.alpha, navigation.beta);
  }

  @Override
  public Log.@Nullable Item next() {
    try {
      while (ready.isEmpty() && !ended) {
        if (observations == null) {
          file = new RinexFile(Locations.path(source));
          observations = new Observations(file);
        }
        Entry record = observations.next();
        ended = record == null;
        if (record != null) {
          take(record, observations);
        }
      }
    } catch (IOException e) {
      ended = true;
      long line = file == null ? 0 : file.line();
      ready.add(Log.Item.rejected(PSEUDORANGES, source, line, InputException.reason(e)));
    }
    return ready.poll();
  }

  private void take(Entry record, Observations reader) {
    List<Row> rows;
    try {
      rows = rows(reader.parse(record), record);
    } catch (RuntimeException e) { // Orekit has no one exception for bad input.
      unreadable(source, record, "epoch");
      return;
    }
    if (!rows.isEmpty()) {
      ready.add(new Log.Item(PSEUDORANGES, new Feed.Batch(source, rows, null, List.of())));
    }
  }

  private List<Row> rows(List<Observation> epoch, Entry record) {
    List<Range> ranges = epoch.stream().map(this::range).filter(Objects::nonNull).toList();
    if (ranges.isEmpty()) {
      return List.of();
    }
    double stamp = epoch.get(0).stamp();
    if (place == null || Math.abs(stamp - placeStamp) >= PLACE_S) {
      place = RoughFix.of(ranges, place).orElse(place);
      placeStamp = stamp;
    }
    List<Row> rows = new ArrayList<>();
    for (Range range : ranges) {
      double frequencyHz = Signal.of(range.satellite().system()).orElseThrow().frequencyHz;
      double delayM =
          place == null ? 0 : atmosphere.delayM(stamp, place, range.satelliteEcefM(), frequencyHz);
      if (!Double.isNaN(delayM)) {
        Range corrected =
            new Range(
                range.satellite(),
                range.rangeM() - delayM,
                range.satelliteEcefM(),
                range.cn0DbHz());
        double[] values = RangeRows.values(TimeScale.GPS.toUtc(stamp), corrected);
        rows.add(new Row(PSEUDORANGES, values, source, record.line()));
      }
    }
    return rows;
  }

  /** With the satellite's clock removed; null if it cannot be used. */
  private @Nullable Range range(Observation seen) {
    Signal signal = Signal.of(seen.satellite().system()).orElse(null);
    if (signal == null) {
      return null; // The survey has named the constellation.
    }
    String type = signal.types.stream().filter(seen.values()::containsKey).findFirst().orElse(null);
    if (type == null) {
      if (seen.values().keySet().stream().anyMatch(name -> name.matches("[CP]\\d.?"))) {
        leaveOut(seen, UNSUPPORTED, "has ranges, but none on " + signal.title);
      }
      return null;
    }
    told.add(seen.satellite().label() + UNSUPPORTED); // Losing the signal later is no news.
    Ephemeris ephemeris = navigation.nearest(seen.satellite(), seen.stamp()).orElse(null);
    if (ephemeris == null) {
      leaveOut(seen, "no-ephemeris", "has no ephemeris in the navigation files");
      return null;
    }
    double ageHours = Math.abs(seen.stamp() - ephemeris.toe) / 3600;
    if (ageHours > signal.freshHours + 0.01) {
      String why =
          String.format(
              Locale.ROOT,
              "has a stale ephemeris: the nearest is %.1f h away, and the limit is %d h",
              ageHours,
              signal.freshHours);
      leaveOut(seen, "stale-ephemeris", why);
      return null;
    }
    if (!ephemeris.healthy) {
      leaveOut(seen, "unhealthy", "is marked unhealthy in its ephemeris");
      return null;
    }
    double codeM = seen.values().getOrDefault(type, Double.NaN);
    double strength = seen.values().getOrDefault("S" + type.substring(1), Double.NaN);
    Ephemeris.State state = ephemeris.at(seen.stamp() - codeM / Light.SPEED_MPS);
    return new Range(
        seen.satellite(),
        codeM + state.clockS() * Light.SPEED_MPS,
        state.ecefM(),
        strength >= LEAST_CN0_DBHZ && strength <= MOST_CN0_DBHZ ? strength : Double.NaN);
  }

  private void leaveOut(Observation seen, String kind, String why) {
    String name = seen.satellite().label();
    if (told.add(name + kind)) {
      String reason = name + " " + why + "; it is left out wherever that is so";
      Reject reject = new Reject(source, seen.line(), kind, reason, name);
      ready.add(
          new Log.Item(PSEUDORANGES, new Feed.Batch(source, List.of(), null, List.of(reject))));
    }
  }

  private void unreadable(String in, Entry record, String what) {
    String reason =
        "this %s, of %s, is damaged or cut short"
            .formatted(what, Text.count(record.lines().size(), "line"));
    ready.add(
        Log.Item.rejected(
            PSEUDORANGES, in, record.line(), reason, String.join(" ", record.lines())));
  }

  @Override
  public long bytesRead() {
    return file == null ? 0 : file.bytesRead();
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
