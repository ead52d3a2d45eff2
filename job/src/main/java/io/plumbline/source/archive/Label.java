package io.plumbline.source.archive;

import io.plumbline.source.InputException;
import io.plumbline.source.Span;
import io.plumbline.source.wire.PacketRules;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** What the header of one whole drive's archive says, so that choosing it takes no more reading. */
record Label(String vehicle, String drive, Span span) {
  static final int VERSION = 1;

  private static final String VERSION_KEY = "plumbline.version";
  private static final String VEHICLE = "plumbline.vehicle";
  private static final String DRIVE = "plumbline.drive";
  private static final String START = "plumbline.start_time";
  private static final String END = "plumbline.end_time";

  /** Empty for an archive of any mix of drives. A header with no version has version 1. */
  static Optional<Label> of(Path file, Map<String, String> header) {
    String version = header.getOrDefault(VERSION_KEY, "1");
    if (!version.matches("[1-9][0-9]{0,8}") || Integer.parseInt(version) > VERSION) {
      throw new InputException(
          "%s: a newer Plumbline wrote this (archive version %s; this one knows %d). Upgrade"
              .formatted(file, version, VERSION));
    }
    if (!header.containsKey(DRIVE)) {
      return Optional.empty();
    }
    Span span = Span.EMPTY.with(time(file, header, START)).with(time(file, header, END));
    return Optional.of(new Label(name(file, header, VEHICLE), name(file, header, DRIVE), span));
  }

  Map<String, String> header() {
    Map<String, String> header = new LinkedHashMap<>();
    header.put(VERSION_KEY, String.valueOf(VERSION));
    header.put(VEHICLE, vehicle);
    header.put(DRIVE, drive);
    if (span.start() <= span.end()) {
      header.put(START, BigDecimal.valueOf(span.start()).toPlainString());
      header.put(END, BigDecimal.valueOf(span.end()).toPlainString());
    }
    return header;
  }

  private static String name(Path file, Map<String, String> header, String key) {
    String name = header.getOrDefault(key, "");
    if (!PacketRules.isName(name)) {
      throw new InputException(
          "%s: its %s must be one line of 1 to 200 characters".formatted(file, key));
    }
    return name;
  }

  private static double time(Path file, Map<String, String> header, String key) {
    try {
      return Double.parseDouble(header.getOrDefault(key, "NaN"));
    } catch (NumberFormatException e) {
      throw new InputException("%s: its %s must be Unix seconds".formatted(file, key), e);
    }
  }
}
