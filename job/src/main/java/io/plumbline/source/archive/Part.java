package io.plumbline.source.archive;

import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.packet.Validation;
import io.plumbline.schema.Packet;
import io.plumbline.source.LastStamps;
import io.plumbline.source.Span;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** What one archive of mixed drives holds of one of them, as a first reading finds it. */
final class Part {

  final ArchiveFile file;
  final String vehicle;
  final String drive;

  private final Map<String, Long> packets = new HashMap<>();
  private final LastStamps firstStamps = new LastStamps();
  private final Map<String, LastStamps> lastStamps = new HashMap<>();
  private Span span = Span.EMPTY;
  private final long firstSequence;

  /** How often the count of packets starts, or is missing. */
  private long starts;

  Part(ArchiveFile file, Packet first) {
    this.file = file;
    vehicle = first.getVehicle();
    drive = first.getDrive();
    firstSequence = first.getSequence();
  }

  void add(Packet packet) {
    packets.merge(packet.getStream(), 1L, Long::sum);
    starts += packet.getSequence() == 0 ? 2 : packet.getSequence() == 1 ? 1 : 0;
    LastStamps last = lastStamps.computeIfAbsent(packet.getStream(), s -> new LastStamps());
    for (double stamp : stamps(packet).toArray()) {
      span = span.with(stamp);
      if (firstStamps.size() < LastStamps.COUNT) {
        firstStamps.add(stamp);
      }
      last.add(stamp);
    }
  }

  /** A drive's parts by their packets' numbers, if one count runs through them; else by time. */
  static List<Part> inOrder(List<Part> parts) {
    boolean counted = parts.stream().mapToLong(part -> part.starts).sum() <= 1;
    return parts.stream()
        .sorted(
            Comparator.comparingLong((Part part) -> counted ? part.firstSequence : 0)
                .thenComparingDouble(part -> part.firstStamps.median())
                .thenComparing(part -> part.file.source()))
        .toList();
  }

  static Span span(List<Part> parts) {
    return parts.stream().map(part -> part.span).reduce(Span.EMPTY, Span::with);
  }

  /** The whole drive, from its parts in order. */
  static MixedArchives.Drive join(List<Part> parts, String name) {
    Map<String, Long> packets = new TreeMap<>();
    Map<String, LastStamps> stamps = new HashMap<>();
    for (Part part : parts) {
      part.packets.forEach((stream, count) -> packets.merge(stream, count, Long::sum));
      part.lastStamps.forEach(
          (stream, last) -> stamps.computeIfAbsent(stream, s -> new LastStamps()).addAll(last));
    }
    Map<String, Double> lastTimes = new TreeMap<>();
    stamps.forEach((stream, last) -> lastTimes.put(stream, last.median()));
    return new MixedArchives.Drive(name, packets, lastTimes);
  }

  private static DoubleStream stamps(Packet packet) {
    return packet.getCloud() != null
        ? DoubleStream.of(packet.getCloud().getTime()).filter(Double::isFinite)
        : Packets.rows(packet).stream().filter(Validation::passes).mapToDouble(Row::time);
  }
}
