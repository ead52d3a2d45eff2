package io.plumbline.settings;

import java.util.List;

/** The settings of all that surrounds the monitor: names, input and output. */
public final class JobSettings {
  /** Whether the declared units, axes and clocks are put to the test. */
  public enum Declarations {
    CHECK,
    TRUST
  }

  /** How many rows the epochs and checks tables keep. */
  public enum Detail {
    WORST,
    FULL
  }

  private static final int MAX_NAME_LENGTH = 200;
  private static final int MAX_PACKET_SIZE = 10_000;

  public static final Setting<String> VEHICLE =
      new Setting<>(
          "vehicle", "", "The vehicle's name. If empty, the folder's name.", JobSettings::name);

  public static final Setting<String> DRIVE =
      new Setting<>(
          "drive", "", "The drive's name. If empty, the folder's name.", JobSettings::name);

  public static final Setting<String> TYPE =
      new Setting<>(
          "type",
          "",
          "The vehicle's type: a name under types in the --config file, whose settings it takes.",
          JobSettings::name);

  public static final Setting<Declarations> SETUP =
      Setting.choice(
          "input.setup",
          Declarations.CHECK,
          "check tests the IMU's units and axes and the clocks against the motion, which can delay an early alarm. trust takes them as declared, so a mistake is blamed on a sensor.");

  public static final Setting<Double> LATENESS =
      Setting.number(
          "input.lateness",
          "2",
          0,
          60,
          "How many seconds a row may come after a newer one and still be put in its place.");

  public static final Setting<Double> MAX_PAUSE =
      Setting.number(
          "input.max-pause",
          "60",
          5,
          86_400,
          "How many seconds all streams may pause together before a new segment starts.");

  public static final Setting<Integer> PACKET_SIZE =
      new Setting<>(
          "input.packet-size",
          "500",
          "How many rows travel through the job together. It changes speed, never results.",
          JobSettings::packetSize);

  public static final Setting<Detail> DETAIL =
      Setting.choice(
          "output.detail",
          Detail.WORST,
          "worst keeps each second's worst epoch, and its worst check for each detector, sensor"
              + " and subject. full keeps them all.");

  /** In days; infinite for "forever". */
  public static final Setting<Double> RETENTION =
      new Setting<>(
          "output.retention",
          "forever",
          "How many days the database keeps epochs, checks, rejects and passes (15 at least), of all vehicles alike."
              + " Age is that of the data, so a backfill of older drives keeps only their other"
              + " tables.",
          JobSettings::days);

  static final List<Setting<?>> NAMES = List.of(VEHICLE, DRIVE, TYPE);
  static final List<Setting<?>> ENDS =
      List.of(SETUP, LATENESS, MAX_PAUSE, PACKET_SIZE, DETAIL, RETENTION);

  private JobSettings() {}

  private static String name(String text) {
    if (text.length() > MAX_NAME_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException(
          "expected one line of at most " + MAX_NAME_LENGTH + " characters");
    }
    return text.strip();
  }

  private static double days(String text) {
    if (text.strip().equals("forever")) {
      return Double.POSITIVE_INFINITY;
    }
    if (!text.strip().matches("[0-9]{1,6}(\\.[0-9]+)?") || Double.parseDouble(text) == 0) {
      throw new IllegalArgumentException("expected a number of days above 0, or forever");
    }
    return Double.parseDouble(text);
  }

  private static int packetSize(String text) {
    int size = text.strip().matches("[0-9]{1,9}") ? Integer.parseInt(text.strip()) : 0;
    if (size < 1 || size > MAX_PACKET_SIZE) {
      throw new IllegalArgumentException("expected a whole number from 1 to " + MAX_PACKET_SIZE);
    }
    return size;
  }
}
