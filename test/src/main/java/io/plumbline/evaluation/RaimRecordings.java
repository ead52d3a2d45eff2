package io.plumbline.evaluation;

import static io.plumbline.score.FigureText.metres;

import io.plumbline.evaluation.RaimTables.Standing;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.score.Bound;
import io.plumbline.score.Rules;
import io.plumbline.score.Score;
import io.plumbline.score.Share;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** RAIM on the real recordings of pseudoranges, all in one run. */
final class RaimRecordings implements AutoCloseable {
  static final Geodetic GSI =
      Geodetic.fromEcef(new Vec3(-3976219.5082, 3382372.5671, 3652512.9849));
  static final Geodetic NAGOYA = new Geodetic(35.13469901, 136.97757549, 104.8626);

  /** The satellites that gsi-0759 has for the whole hour. */
  private static final List<String> IN_VIEW = List.of("G07", "G11", "G19", "G20", "G24", "G28");

  private static final int HALF = 60;

  /** gsi-0759 with ranges lengthened for half of the hour, from one of its epochs on. */
  record Biased(Map<String, Double> biasesM, int fromEpoch) {
    String vehicle() {
      return "gsi-" + fromEpoch + new TreeMap<>(biasesM).toString().replaceAll("[{}=, ]+", "_");
    }
  }

  /** What became of some of those: counts of epochs, but for {@code others}. */
  record Tally(Share excluded, long others, long exceeded, long trustedAndExceeded) {}

  private final Trial trial;
  private final Path tokyo;
  final RaimTables tables;

  private RaimRecordings(Trial trial, Path tokyo) throws SQLException {
    this.trial = trial;
    this.tokyo = tokyo;
    tables = new RaimTables(trial.results());
  }

  static RaimRecordings run(
      Path data, List<RaimVariant> variants, List<Biased> copies, String detail)
      throws IOException, SQLException {
    Trial trial = new Trial();
    try {
      Path tokyo = data.resolve("drives/tokyo-ranges");
      for (RaimVariant variant : variants) {
        variant.write(tokyo, trial.drives());
      }
      Path rinex = data.resolve("files/rinex").toAbsolutePath();
      Files.createSymbolicLink(trial.drives().resolve("rinex"), rinex);
      for (Biased copy : copies) {
        write(copy, rinex.resolve("gsi-0759"), trial.drives().resolve(copy.vehicle()));
      }
      trial.run(detail);
      return new RaimRecordings(trial, tokyo);
    } catch (IOException | SQLException | RuntimeException e) {
      trial.close();
      throw e;
    }
  }

  /** Each satellite of this file has one line an epoch, whose second value is C1. */
  private static void write(Biased copy, Path from, Path to) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(from.resolve("07590920.05o")));
    int epoch = -1;
    for (int at = 0; at < lines.size(); at++) {
      String start = lines.get(at);
      if (!start.startsWith(" 05  4  2 ")
          || ++epoch < copy.fromEpoch
          || epoch >= copy.fromEpoch + HALF) {
        continue;
      }
      for (int i = 0; 35 + 3 * i <= start.length(); i++) {
        Double biasM = copy.biasesM.get(start.substring(32 + 3 * i, 35 + 3 * i).replace(' ', '0'));
        if (biasM != null) {
          String line = lines.get(at + 1 + i);
          double rangeM = Double.parseDouble(line.substring(16, 30)) + biasM;
          String value = String.format(Locale.ROOT, "%14.3f", rangeM);
          lines.set(at + 1 + i, line.substring(0, 16) + value + line.substring(30));
        }
      }
    }
    Files.write(Files.createDirectories(to).resolve("07590920.05o"), lines);
    Files.createSymbolicLink(to.resolve("07590920.05n"), from.resolve("07590920.05n"));
  }

  Score tokyo(RaimVariant variant) {
    return trial.score(trial.drives().resolve(variant.label()), Rules.DEFAULTS).total();
  }

  static double rms(List<Standing> epochs, ToDoubleFunction<Vec3> size) {
    return Math.sqrt(
        epochs.stream()
            .mapToDouble(each -> Math.pow(size.applyAsDouble(each.errorM()), 2))
            .average()
            .orElse(Double.NaN));
  }

  Tally tally(List<Biased> copies) throws SQLException {
    long excluded = 0;
    long faulty = 0;
    long all = 0;
    List<Standing> exceeded = new ArrayList<>();
    for (Biased copy : copies) {
      List<Standing> epochs = tables.standing(copy.vehicle(), GSI);
      double from = epochs.get(copy.fromEpoch).time();
      double to = epochs.get(copy.fromEpoch + HALF - 1).time() + 1;
      for (String satellite : copy.biasesM.keySet()) {
        excluded += tables.exclusions(copy.vehicle(), satellite, from, to);
        faulty += HALF;
      }
      all += tables.exclusions(copy.vehicle());
      epochs.stream().filter(Standing::exceeded).forEach(exceeded::add);
    }
    return new Tally(
        new Share(excluded, faulty),
        all - excluded,
        exceeded.size(),
        exceeded.stream().filter(Standing::trusted).count());
  }

  /** The first, the middle and the last half of the hour, for each set of biases. */
  static List<Biased> inEachHalf(List<Map<String, Double>> biases) {
    return biases.stream()
        .flatMap(each -> List.of(0, HALF / 2, HALF).stream().map(from -> new Biased(each, from)))
        .toList();
  }

  static String tables(Path data) throws IOException, SQLException {
    Map<String, List<Biased>> cases = new LinkedHashMap<>();
    cases.put("20 m on G20", inEachHalf(List.of(Map.of("G20", 20.0))));
    for (double biasM : new double[] {20, -20, 100}) {
      cases.put(
          (int) biasM + " m on each of six",
          inEachHalf(IN_VIEW.stream().map(each -> Map.of(each, biasM)).toList()));
    }
    cases.put("100 m on G20, 70 m on G24", inEachHalf(List.of(Map.of("G20", 100.0, "G24", 70.0))));
    cases.put("100 m and 70 m on each pair", inEachHalf(pairs(100, 70)));
    cases.put("30 m and 20 m on each pair", inEachHalf(pairs(30, 20)));
    List<Biased> copies = cases.values().stream().flatMap(List::stream).distinct().toList();
    try (RaimRecordings real = run(data, List.of(RaimVariant.values()), copies, "full")) {
      return real.tokyoTable() + "\n" + real.standingTable() + "\n" + real.biasedTable(cases);
    }
  }

  private static List<Map<String, Double>> pairs(double firstM, double secondM) {
    return IN_VIEW.stream()
        .flatMap(
            a -> IN_VIEW.stream().filter(b -> !a.equals(b)).map(b -> Map.of(a, firstM, b, secondM)))
        .toList();
  }

  private Markdown tokyoTable() throws SQLException {
    Markdown table =
        new Markdown(
            "RAIM on `tokyo-ranges`",
            "Every epoch, horizontally.",
            "Method",
            "RMS",
            "Worst",
            "`hpl` given",
            "Exceeded",
            "Median `hpl`",
            "Median MDB",
            "Median separability",
            "Incidents");
    for (RaimVariant variant : RaimVariant.values()) {
      Score score = tokyo(variant);
      Bound bound = score.bounds().horizontal();
      table.row(
          variant.title,
          metres(score.fixes().errorM().rms()),
          metres(score.fixes().errorM().max()),
          bound.given().percent(),
          bound.exceeded().count(),
          metres(bound.medianM()),
          tables.median(variant.vehicle(tokyo), "raim-mdb", "%.1f m"),
          tables.median(variant.vehicle(tokyo), "raim-separability", "%.2f"),
          score.incidents());
    }
    return table;
  }

  private Markdown standingTable() throws SQLException {
    Markdown table =
        new Markdown(
            "RAIM on standing receivers",
            "RINEX as published, against the known position.",
            "Recording",
            "Epochs",
            "Horizontal RMS",
            "3D RMS",
            "Exclusions",
            "`hpl` exceeded");
    for (String name : List.of("gsi-0759", "nagoya")) {
      List<Standing> epochs = tables.standing(name, name.equals("nagoya") ? NAGOYA : GSI);
      table.row(
          "`" + name + "`",
          epochs.size(),
          metres(rms(epochs, Vec3::horizontalNorm)),
          metres(rms(epochs, Vec3::norm)),
          tables.exclusions(name),
          epochs.stream().filter(Standing::exceeded).count());
    }
    return table;
  }

  private Markdown biasedTable(Map<String, List<Biased>> cases) throws SQLException {
    Markdown table =
        new Markdown(
            "RAIM on `gsi-0759` with biases",
            "Each bias for the first, the middle and the last half of the hour.",
            "Bias",
            "Runs",
            "Biased ranges excluded",
            "Other exclusions",
            "`hpl` exceeded",
            "Of those, trusted");
    for (Map.Entry<String, List<Biased>> each : cases.entrySet()) {
      Tally tally = tally(each.getValue());
      table.row(
          each.getKey(),
          each.getValue().size(),
          tally.excluded,
          tally.others,
          tally.exceeded,
          tally.trustedAndExceeded);
    }
    return table;
  }

  @Override
  public void close() throws IOException, SQLException {
    try (trial) {
      tables.close();
    }
  }
}
