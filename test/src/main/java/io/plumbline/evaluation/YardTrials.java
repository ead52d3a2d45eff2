package io.plumbline.evaluation;

import io.plumbline.detect.Sensor;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** KSFD on the yard scenarios, whose vehicles have a compass and a radar and no GNSS. */
record YardTrials(long firstSeed, int seeds, String differentiator) {
  private static final List<Scenario> SCENARIOS =
      List.of(Scenario.KSFD_GROUND, Scenario.KSFD_AERIAL);
  private static final int SECONDS = 150;

  /** What became of one fault: its sensor's name, another's, unknown, or missed. */
  record Case(Scenario scenario, Fault fault, String verdict, double alarmS, double namedS) {
    boolean isRight() {
      return verdict.equals("right");
    }

    boolean isWrong() {
      return verdict.startsWith("wrong");
    }
  }

  List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (Scenario scenario : SCENARIOS) {
      for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
        // Each fleet ends with a healthy vehicle.
        for (int number = 1; ; number++) {
          SimulatedDrive drive = scenario.drive(seed, number, SECONDS);
          if (drive.faults().isEmpty()) {
            break;
          }
          cases.add(judge(scenario, drive));
        }
      }
    }
    return cases;
  }

  private Case judge(Scenario scenario, SimulatedDrive drive) {
    Fault fault = drive.faults().get(0);
    String sensor = fault.sensor().label();
    Blame blame = run(drive);
    List<String> named = blame.sensors();
    String verdict =
        named.stream()
            .filter(name -> !name.equals(sensor) && !name.equals("unknown"))
            .map(name -> "wrong: " + name)
            .findFirst()
            .orElse(named.contains(sensor) ? "right" : named.isEmpty() ? "missed" : "unknown");
    return new Case(
        scenario, fault, verdict, blame.alarmS(fault.start()), blame.namedS(sensor, fault.start()));
  }

  private Blame run(SimulatedDrive drive) {
    return Blame.of(drive, drive.settings().with("ksfd.differentiator", differentiator), List.of());
  }

  /** The incidents of healthy vehicles, half on the ground and half in the air. */
  List<String> falseIncidents(int vehicles, int seconds) {
    return IntStream.rangeClosed(1, vehicles)
        .mapToObj(n -> SCENARIOS.get(n % 2).drive(firstSeed, n, seconds).withFaults(List.of()))
        .flatMap(
            drive ->
                run(drive).incidents().stream().map(i -> drive.vehicle() + ": " + i.getSummary()))
        .toList();
  }

  String tables() {
    List<Case> cases = cases();
    Markdown table =
        new Markdown(
            "KSFD's confusion matrix, with " + differentiator,
            "Seeds %d to %d. Each cell counts the right sensor, and then what else was said."
                .formatted(firstSeed, firstSeed + seeds - 1),
            "Vehicle",
            "Sensor",
            "Bias",
            "Drift",
            "Sinusoid",
            "Noise");
    for (Scenario scenario : SCENARIOS) {
      Map<Sensor, List<Case>> bySensor =
          cases.stream()
              .filter(c -> c.scenario() == scenario)
              .collect(
                  Collectors.groupingBy(
                      c -> c.fault().sensor(), LinkedHashMap::new, Collectors.toList()));
      bySensor.forEach(
          (sensor, own) ->
              table.row(
                  scenario == Scenario.KSFD_GROUND ? "ground" : "aerial",
                  sensor.label(),
                  cell(own, Fault.Kind.STEP),
                  cell(own, Fault.Kind.RAMP),
                  cell(own, Fault.Kind.SINUSOID),
                  cell(own, Fault.Kind.NOISE)));
    }

    return table
        + String.format(
            Locale.ROOT,
            "%nOf %d faults, %d name the right sensor and %d a wrong one. Median alarm %.1f s, median name %.1f s.%nIncidents in 20 healthy hours: %d.%n",
            cases.size(),
            cases.stream().filter(Case::isRight).count(),
            cases.stream().filter(Case::isWrong).count(),
            median(cases.stream().map(Case::alarmS).toList()),
            median(cases.stream().map(Case::namedS).toList()),
            falseIncidents(40, 1800).size());
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  private static String cell(List<Case> cases, Fault.Kind kind) {
    Map<String, Long> counts =
        cases.stream()
            .filter(c -> c.fault().kind() == kind)
            .collect(Collectors.groupingBy(Case::verdict, TreeMap::new, Collectors.counting()));
    StringBuilder text = new StringBuilder().append(counts.getOrDefault("right", 0L));
    counts.remove("right");
    counts.forEach((verdict, count) -> text.append(", ").append(count).append(' ').append(verdict));
    return text.toString();
  }
}
