package io.plumbline.source.rinex;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The one open signal that is read of each constellation. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
enum Signal {
  GPS('G', "GPS L1", 1575.42e6, 2, "C1C", "C1", "C1W", "C1P", "P1", "C1X", "C1L", "C1S"),
  GALILEO('E', "Galileo E1", 1575.42e6, 4, "C1C", "C1X", "C1B", "C1"),
  /** RINEX 3.02 calls band 2 band 1. */
  BEIDOU('C', "BeiDou B1I", 1561.098e6, 2, "C2I", "C2X", "C2Q", "C1I"),
  QZSS('J', "QZSS L1", 1575.42e6, 2, "C1C", "C1X", "C1L", "C1S", "C1");

  final char system;
  final String title;
  final double frequencyHz;

  /** How far from its reference time an ephemeris is used. */
  final int freshHours;

  /** The observation types of its code, best first. */
  final List<String> types;

  Signal(char system, String title, double frequencyHz, int freshHours, String... types) {
    this.system = system;
    this.title = title;
    this.frequencyHz = frequencyHz;
    this.freshHours = freshHours;
    this.types = List.of(types);
  }

  static Optional<Signal> of(char system) {
    return Arrays.stream(values()).filter(signal -> signal.system == system).findFirst();
  }
}
