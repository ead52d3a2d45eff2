package io.plumbline.drill;

import com.fasterxml.jackson.databind.JsonNode;
import io.plumbline.pipeline.Warnings;
import io.plumbline.publish.Gateway;
import io.plumbline.publish.Pace;
import io.plumbline.publish.Publisher;
import io.plumbline.testing.Contents;
import io.plumbline.testing.FlinkRest;
import io.plumbline.testing.JavaProcess;
import io.plumbline.testing.LocalPostgres;
import io.plumbline.testing.Patience;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times alarms from their data to the table, and measures what the fleet costs meanwhile. */
@Command(name = "test/latency", mixinStandardHelpOptions = true, showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class Latency implements Callable<Integer> {
  private static final double TARGET_S = 2;
  private static final int WARM_UP_VEHICLES = 250;
  private static final int WARM_UP_SECONDS = 180;

  @Parameters(index = "0", hidden = true)
  private Path root;

  @Parameters(index = "1", hidden = true)
  private Path work;

  @Option(names = "--vehicles", description = "The size of the fleet.")
  private int vehicles = 1000;

  @Option(names = "--seconds", description = "How long it drives.")
  private int seconds = 180;

  @Option(names = "--interval", description = "The seconds of a stream in one packet.")
  private double intervalS = 0.5;

  @Option(names = "--lateness", description = "The setting input.lateness.")
  private double latenessS = 0.5;

  @Option(names = "--set", description = "Another setting of the job.")
  private Map<String, String> settings = new HashMap<>();

  @Option(names = "--flink", description = "A change to conf/flink/config.yaml.")
  private Map<String, String> flink = new HashMap<>();

  private final Figures figures = new Figures();

  public static void main(String[] args) {
    Warnings.hush();
    System.exit(new CommandLine(new Latency()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Path fleet = work.resolve("fleet");
    Path warmUp = work.resolve("warm-up");
    figures.note("Simulating the fleet, and starting the servers");
    Site.simulate(root, work, warmUp, 2, WARM_UP_VEHICLES, WARM_UP_SECONDS).succeed();
    JavaProcess simulation = Site.simulate(root, work, fleet, 1, vehicles, seconds);
    try (Site site = new Site(root, work, flink)) {
      site.useOpenPort();
      site.flink.addTaskManager(List.of());
      site.flink.awaitTaskManagers();
      settings.put("input.lateness", Double.toString(latenessS));
      String id =
          site.submit(
              List.of("--parallelism", 2),
              settings.entrySet().stream().map(setting -> "--set=" + setting).toList());
      simulation.succeed();
      warmUp(site, Site.gateways(warmUp, intervalS));
      measure(site, site.flink.job(id), Site.gateways(fleet, intervalS));
    }
    return figures.print();
  }

  /** A job runs for weeks, so the minutes in which its JVMs compile are left out. */
  private void warmUp(Site site, List<Gateway> fleet) throws InterruptedException {
    figures.note("Warming up on another fleet");
    try (Publisher publisher = new Publisher(site.kafka.client(), Site.TOPIC)) {
      publisher.play(fleet, Pace.FLAT_OUT);
    }
    awaitEnds(site, fleet.size());
    LocalPostgres.execute(site.url, "TRUNCATE drives, epochs, checks, incidents");
    Thread.sleep(10_000);
  }

  private static void awaitEnds(Site site, int drives) {
    Patience.await(
        "every drive to end",
        () -> Contents.number(site.tables, "SELECT sum(complete) FROM drives") == drives);
  }

  private void measure(Site site, FlinkRest job, List<Gateway> fleet) throws Exception {
    Arrivals listener = new Arrivals(site.url);
    double bytesBefore = tableBytes(site);
    Clock clock = new Clock(site, job);
    figures.note("Playing it at its recorded pace");
    try (Publisher publisher = new Publisher(site.kafka.client(), Site.TOPIC)) {
      publisher.play(fleet, clock);
      figures.add(
          "Fleet",
          "%d vehicles for %d s; %d packets a second"
              .formatted(vehicles, seconds, publisher.packets() / seconds));
      figures.add("Kafka, a vehicle-hour", perVehicleHour((double) publisher.bytes()));
    }
    awaitEnds(site, vehicles);
    List<Arrivals.Arrival> arrivals = listener.stop();
    figures.add("PostgreSQL, a vehicle-hour", perVehicleHour(tableBytes(site) - bytesBefore));
    figures.add(
        "Samples a second",
        "%.0f"
            .formatted(Contents.number(site.tables, "SELECT sum(samples) FROM drives") / seconds));
    figures.add("Packet interval, and allowance", intervalS + " s, " + latenessS + " s");
    figures.require(
        Contents.number(site.tables, "SELECT count(*) FROM rejects") == 0, "no row was rejected");
    Map<String, Double> dataStarts = dataStarts(site);
    for (String table : List.of("checks", "incidents")) {
      double[] delaysS =
          arrivals.stream()
              .filter(arrival -> arrival.table().equals(table))
              .mapToDouble(
                  arrival ->
                      clock.second(arrival.seenNs())
                          - (arrival.dataTime()
                              - dataStarts.getOrDefault(arrival.vehicle(), Double.NaN)))
              .sorted()
              .toArray();
      report(table, delaysS);
    }
  }

  private static double tableBytes(Site site) {
    return Contents.number(
        site.tables, "SELECT sum(pg_total_relation_size(relid)) FROM pg_stat_user_tables");
  }

  /** For each vehicle, what its clock showed as the play began. */
  private Map<String, Double> dataStarts(Site site) {
    Map<String, Double> starts = new HashMap<>();
    // The order in which the folders are found.
    for (String row :
        Contents.query(site.tables, "SELECT vehicle, start_time FROM drives ORDER BY vehicle")) {
      String[] cells = row.split("\\|", -1);
      starts.put(
          cells[0], Double.parseDouble(cells[1]) - Publisher.phaseS(starts.size(), vehicles));
    }
    return starts;
  }

  private void report(String table, double[] sortedS) {
    int n = sortedS.length;
    double p99S = n == 0 ? Double.NaN : sortedS[(int) Math.ceil(0.99 * n) - 1];
    figures.require(p99S <= TARGET_S, "99 % of the alarms in " + table + " came within 2 s");
    if (n > 0) {
      figures.add(
          "Delay of %d %s".formatted(n, table),
          "least %.2f s, median %.2f s, 99th percentile %.2f s, most %.2f s"
              .formatted(sortedS[0], sortedS[n / 2], p99S, sortedS[n - 1]));
    }
  }

  private String perVehicleHour(double bytes) {
    return "%.1f MB".formatted(bytes / 1e6 / vehicles / (seconds / 3600.0));
  }

  /** The recorded pace. It also reads the costs of that half of the drives which has the faults. */
  private final class Clock implements Pace {
    private final Site site;
    private final FlinkRest job;
    private long startNs;
    private Duration[] cpuBefore = {};
    private boolean costed;

    Clock(Site site, FlinkRest job) {
      this.site = site;
      this.job = job;
    }

    double second(long ns) {
      return (ns - startNs) / 1e9;
    }

    @Override
    public void await(double second) throws InterruptedException {
      startNs = startNs == 0 ? System.nanoTime() : startNs;
      if (cpuBefore.length == 0 && second >= 0.4 * seconds) {
        cpuBefore = cpu();
      } else if (!costed && second >= 0.9 * seconds) {
        costed = true;
        Duration[] cpuAfter = cpu();
        List<String> names = List.of("TaskManager", "broker", "gateways");
        for (int i = 0; i < names.size(); i++) {
          double usedS = cpuAfter[i].minus(cpuBefore[i]).toMillis() / 1000.0;
          figures.add("Cores of the " + names.get(i), "%.2f".formatted(usedS / (0.5 * seconds)));
        }
        new Thread(this::readCheckpoint).start();
      }
      TimeUnit.NANOSECONDS.sleep(startNs + (long) (1e9 * second) - System.nanoTime());
    }

    private Duration[] cpu() {
      return new Duration[] {
        site.flink.taskManagersCpuTime(),
        site.kafka.cpuTime(),
        ProcessHandle.current().info().totalCpuDuration().orElseThrow()
      };
    }

    private void readCheckpoint() {
      JsonNode last = job.get("/checkpoints").at("/latest/completed");
      figures.add(
          "Checkpoint",
          "%d kB a vehicle, in %d ms"
              .formatted(
                  last.path("state_size").asLong() / 1000 / vehicles,
                  last.path("end_to_end_duration").asLong()));
    }
  }
}
