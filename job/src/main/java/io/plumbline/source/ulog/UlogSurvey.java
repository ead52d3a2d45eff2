package io.plumbline.source.ulog;

import io.plumbline.geo.Vec3;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.FixType;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Setting;
import io.plumbline.settings.Settings;
import io.plumbline.settings.SetupSettings;
import io.plumbline.settings.TopicSettings;
import io.plumbline.source.InputException;
import io.plumbline.source.log.Log;
import io.plumbline.source.log.LogSurvey;
import io.plumbline.source.log.Text;
import io.plumbline.source.log.TopicChoice;
import io.plumbline.source.log.Wreck;
import io.plumbline.source.ulog.UlogFile.Data;
import io.plumbline.source.ulog.UlogFile.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out how a ULog is to be read: its topics, its clock and its vehicle. */
public final class UlogSurvey {
  public static final String MAGIC = "ULog\u0001\u00125";

  private static final int FIRST_FIXES = 201;
  private static final double GROUND_ROVER = 10;
  private static final double MAX_DELAY_S = 1;
  private static final double MAX_LEVER_ARM_M = 100;

  private final Map<String, Series> series = new TreeMap<>();
  private final Map<String, Long> counts = new HashMap<>();
  private final Set<String> ellipsoidal = new HashSet<>();
  private final List<Double> utcLeadsS = new ArrayList<>();
  private final Map<String, Double> parameters = new HashMap<>();
  private final Map<StreamKind, String> chosen = new EnumMap<>(StreamKind.class);
  private final List<String> origins = new ArrayList<>();
  private @Nullable String damage;

  private UlogSurvey() {}

  /** Reads the log through. An {@link InputException} says that a topic setting does not fit. */
  public static LogSurvey of(Path file, Settings settings) throws IOException {
    UlogSurvey survey = new UlogSurvey();
    try (UlogFile log = new UlogFile(file)) {
      survey.read(log);
    }
    TopicChoice choice = new TopicChoice(file, settings);
    survey.choose(choice, StreamKind.IMU, TopicSettings.IMU, "the IMU");
    survey.choose(choice, StreamKind.GNSS, TopicSettings.GNSS, "the fixes");
    survey.choose(choice, StreamKind.MAG, TopicSettings.MAG, "the magnetometer");
    choice.requireClear();
    return survey.result(file);
  }

  private void read(UlogFile log) {
    while (true) {
      try {
        Data data = log.next();
        if (data == null) {
          parameters.putAll(log.parameters);
          return;
        }
        look(data);
      } catch (IOException e) {
        damage = damage == null ? InputException.reason(e) : damage;
      }
    }
  }

  private void look(Data data) {
    String name = data.series().name();
    series.putIfAbsent(name, data.series());
    counts.merge(name, 1L, Long::sum);
    if (Px4.gives(data.series(), StreamKind.GNSS)) {
      if (Math.abs(Px4.ellipsoidalM(data)) > 0 && Px4.fixType(data) != FixType.NONE) {
        ellipsoidal.add(name);
      }
      if (utcLeadsS.size() < FIRST_FIXES && Double.isFinite(Px4.utcLeadS(data))) {
        utcLeadsS.add(Px4.utcLeadS(data));
      }
    }
  }

  private void choose(TopicChoice choice, StreamKind stream, Setting<String> setting, String role) {
    List<String> preferred = Px4.TOPICS.getOrDefault(stream, List.of());
    List<String> possible =
        series.values().stream()
            .filter(each -> Px4.gives(each, stream))
            .sorted(Comparator.comparingInt(each -> preferred.indexOf(each.topic())))
            .map(Series::name)
            .toList();
    choice
        .choose(setting, role, possible, possible.stream().limit(1).toList())
        .ifPresent(
            name -> {
              chosen.put(stream, name);
              String count = Text.count(counts.getOrDefault(name, 0L), "message");
              origins.add("%s from %s (%s)".formatted(role, name, count));
            });
  }

  private LogSurvey result(Path file) {
    Map<String, String> settings = new TreeMap<>();
    List<String> notes = new ArrayList<>();
    notes.add(
        chosen.isEmpty()
            ? "PX4 ULog with no IMU, GNSS or magnetometer topic"
            : "PX4 ULog: " + String.join(", ", origins));
    if (chosen.isEmpty() && damage != null) {
      return new Wreck(file.toString(), damage).survey(notes, unused());
    }
    boolean ground = parameter("MAV_TYPE") == GROUND_ROVER;
    settings.put(MonitorSettings.KIND.key(), ground ? "ground" : "aerial");
    settings.put(MonitorSettings.IMU_AXES.key(), "forward-right-down");
    Vec3 armM = place("EKF2_GPS_POS_").plus(place("SENS_GPS0_OFF")).minus(place("EKF2_IMU_POS_"));
    if (armM.norm() > 0 && armM.norm() < MAX_LEVER_ARM_M) {
      settings.put(MonitorSettings.GNSS_LEVER_ARM.key(), Text.vector(armM));
    }
    String fixes = chosen.get(StreamKind.GNSS);
    if (fixes != null && !ellipsoidal.contains(fixes)) {
      settings.put(SetupSettings.HEIGHT_DATUM.key(), "sea-level");
    }
    double delayS = (parameter("EKF2_GPS_DELAY") + parameter("SENS_GPS0_DELAY")) / 1e3;
    delayS = delayS > 0 && delayS < MAX_DELAY_S ? delayS : 0;
    utcLeadsS.sort(null);
    double bootTime = utcLeadsS.isEmpty() ? 0 : utcLeadsS.get(utcLeadsS.size() / 2) + delayS;
    if (utcLeadsS.isEmpty() && !chosen.isEmpty()) {
      notes.add("no fix gives the time in UTC, so times count from the autopilot's start");
    }
    Log log = new Ulog(file.toString(), chosen, bootTime, delayS, ellipsoidal.contains(fixes));
    return new LogSurvey(log, chosen.keySet(), settings, notes, unused());
  }

  /** The other sensors that a setting could choose. The autopilot's own states are no witnesses. */
  private List<String> unused() {
    return series.values().stream()
        .filter(each -> Stream.of(StreamKind.values()).anyMatch(kind -> Px4.gives(each, kind)))
        .map(Series::name)
        .filter(name -> !chosen.containsValue(name))
        .toList();
  }

  /** Three parameters, forward, right and down, as a place forward, left and up. */
  private Vec3 place(String prefix) {
    return new Vec3(parameter(prefix + "X"), -parameter(prefix + "Y"), -parameter(prefix + "Z"));
  }

  private double parameter(String name) {
    return parameters.getOrDefault(name, 0.0);
  }
}
