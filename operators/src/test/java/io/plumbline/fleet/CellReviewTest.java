package io.plumbline.fleet;

import static io.plumbline.fleet.MemoryTables.CELL;
import static io.plumbline.fleet.MemoryTables.traffic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.schema.Blame;
import io.plumbline.schema.HeldPass;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellReviewTest {
  private static final double DAY_S = Passes.DAY_S;

  private final MemoryTables tables = new MemoryTables();

  /** As a run of its own, which remembers nothing but the tables. */
  private static CellReview run(List<Pass> passes, MemoryTables into) throws IOException {
    CellReview review =
        CellReview.of(CELL, passes.stream().map(CellReview::hold).toList(), into, 0);
    review.days().forEach(into::write);
    return review;
  }

  @ParameterizedTest
  @CsvSource({
    "xxx,                      lasting,   place",
    "x.xx..x.xxx.x,            lasting,   place",
    "......xxxx,               new,       place",
    "xxxxx..........,          new,       place",
    "........xxxxx..........., new,       place",
    "....x....,                healthy,   vehicle",
    "..A..A..A..A..A..A.,      healthy,   vehicle",
    "x,                        undecided, undecided",
    ".x.,                      undecided, undecided",
    "ABABABABABAB,             undecided, undecided",
    "AAAAAAAAAAAA,             undecided, undecided"
  })
  void manyThatFailAreThePlaceAndOneIsTheVehicle(String letters, String place, String blame)
      throws IOException {
    run(traffic(letters, 0, 10), tables);

    assertThat(tables.places()).extracting(Place::getVerdict).containsExactly(place);
    assertThat(tables.blames()).extracting(Blame::getVerdict).containsOnly(blame);
  }

  @Test
  void oneConvoyThatNoticedNothingDoesNotMakeACanyonNew() throws IOException {
    run(traffic(".....", 0, 1), tables);
    run(traffic("xxxxxxxxxx", 10, 10), tables);

    assertThat(tables.places()).extracting(Place::getVerdict).containsExactly("lasting");
  }

  @Test
  void interferenceIsDatedAndLeavesTheHoursAroundItHealthy() throws IOException {
    run(traffic(".".repeat(15) + "x".repeat(6) + ".".repeat(15), 0, 300), tables);

    assertThat(tables.places())
        .extracting(Place::getVerdict)
        .containsExactly("healthy", "new", "healthy");
    Place bad = tables.places().get(1);
    assertThat(bad.getSince()).isEqualTo(4500);
    assertThat(List.of(bad.getFaultyVehicles(), bad.getVehicles())).containsExactly(6, 12);
    assertThat(bad.getSummary()).contains("6 of 6 vehicles", "01:15:00 UTC to", "01:40:00");
  }

  @Test
  void aQuietStreetIsJudgedByTheDaysAroundItWhicheverRunBroughtThem() throws IOException {
    run(traffic("xxx", 9 * DAY_S, DAY_S), tables);
    assertThat(tables.places()).extracting(Place::getVerdict).containsOnly("lasting");

    run(traffic("......", 6 * DAY_S, DAY_S / 2), tables);
    assertThat(tables.places()).extracting(Place::getVerdict).endsWith("new", "new", "new");
  }

  @Test
  void chanceFailuresInHeavyTrafficMakeNoBadPlace() throws IOException {
    Random dice = new Random(1);
    StringBuilder letters = new StringBuilder();
    dice.doubles(3000).forEach(chance -> letters.append(chance < 0.02 ? 'x' : '.'));

    run(traffic(letters.toString(), 0, 20), tables);

    assertThat(tables.blames()).hasSizeGreaterThan(40);
    assertThat(tables.places()).extracting(Place::getSince).containsOnlyNulls();
  }

  @ParameterizedTest
  @CsvSource({
    "ddsdd,        stood 1.2 m from its place in the map for 4 of 5 vehicles",
    "sssssmmmm,    was missed by 4 of 4 vehicles",
    "ssdssssssdss, ",
    "mm,           ",
    "msmmsmsms,    ",
    "sssmmmmmsss,  "
  })
  void aLandmarkIsStaleUnlessItIsOnlyHiddenOrFewSaySo(String letters, String summary)
      throws IOException {
    run(traffic(letters, 0, 10), tables);

    assertThat(tables.places()).hasSize(summary == null ? 0 : 1);
    for (Place place : tables.places()) {
      assertThat(place.getVerdict()).isEqualTo("stale-map");
      assertThat(place.getSubject()).isEqualTo("pole");
      assertThat(place.getSummary()).contains(summary);
    }
  }

  @Test
  void neitherOrderNorBatchesNorReplaysNorWithdrawnPassesLeaveATrace() throws IOException {
    Set<String> verdicts = new HashSet<>();
    for (int seed = 0; seed < 30; seed++) {
      Random dice = new Random(seed);
      StringBuilder letters = new StringBuilder();
      for (int spell = 0; spell < 5; spell++) {
        String kinds = List.of(".", "...s", "xx.", "x.d", "........A").get(dice.nextInt(5));
        dice.ints(dice.nextInt(90), 0, kinds.length())
            .forEach(i -> letters.append(kinds.charAt(i)));
      }
      double stepS = List.of(600, 3000, 15_000).get(seed % 3);
      List<Pass> passes = traffic(letters.toString(), 0, stepS);
      MemoryTables atOnce = new MemoryTables();
      run(passes, atOnce);

      List<Pass> mistaken = traffic("x.xxx.xx", dice.nextInt(50) * stepS + 1, stepS);
      List<Pass> arrivals = new ArrayList<>(passes);
      arrivals.addAll(passes.subList(0, passes.size() / 4));
      arrivals.addAll(mistaken);
      Collections.shuffle(arrivals, dice);
      mistaken.forEach(p -> arrivals.add(Pass.newBuilder(p).setOutcome(Passes.WITHDRAWN).build()));
      MemoryTables piecemeal = new MemoryTables();
      for (int from = 0, to; from < arrivals.size(); from = to) {
        to = Math.min(arrivals.size(), from + dice.nextInt(1, 12));
        run(arrivals.subList(from, to), piecemeal);
      }

      assertThat(piecemeal.places()).as("seed " + seed).isEqualTo(atOnce.places());
      assertThat(piecemeal.blames()).as("seed " + seed).isEqualTo(atOnce.blames());
      atOnce.places().forEach(place -> verdicts.add(place.getVerdict()));
    }
    assertThat(verdicts).contains("healthy", "undecided", "lasting", "new", "stale-map");
  }

  @Test
  void aPassIsHeldUntilTheTablesHaveIt() throws IOException {
    List<HeldPass> held = run(traffic("xxx", 0, 10), tables).held();

    assertThat(CellReview.of(CELL, held, tables, CellReview.SETTLED_MS - 1).held()).hasSize(3);
    assertThat(CellReview.of(CELL, held, tables, CellReview.SETTLED_MS).held()).isEmpty();
    MemoryTables emptied = new MemoryTables();
    assertThat(CellReview.of(CELL, held, emptied, CellReview.SETTLED_MS).held()).hasSize(3);
    assertThat(CellReview.of(CELL, held, emptied, 3_600_000).held()).isEmpty();
  }

  @Test
  void stateOfALaterVersionIsRefused() {
    List<HeldPass> held = List.of(new HeldPass(2, traffic("x", 0, 1).get(0), null));

    assertThatThrownBy(() -> CellReview.of(CELL, held, tables, 0))
        .hasMessageContaining("saved by a newer Plumbline");
  }
}
