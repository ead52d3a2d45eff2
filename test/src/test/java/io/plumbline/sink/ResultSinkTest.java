package io.plumbline.sink;

import static io.plumbline.sink.Rig.checks;
import static io.plumbline.sink.Rig.incident;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.schema.CellDay;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Results;
import io.plumbline.sink.Rig.Engine;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the sink promises on both engines. */
class ResultSinkTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aReplayDoublesNothingAndAnIncidentIsUpdated(Engine engine) throws Exception {
    Rig rig = Rig.on(engine, folder);
    String vehicle = "van'); DROP TABLE checks; --";

    rig.write(checks(vehicle, true, 0.0, -0.0), incident(vehicle, null), incident(vehicle, 4.0));
    rig.write(checks(vehicle, false, 0.0), incident(vehicle, 5.0));

    assertThat(rig.column("SELECT vehicle FROM checks WHERE alarm = 1")).containsExactly(vehicle);
    assertThat(rig.column("SELECT statistic FROM checks")).containsExactly("0.30000000000000004");
    assertThat(rig.column("SELECT end_time FROM incidents")).containsExactly("5.0");
  }

  @ParameterizedTest
  @EnumSource
  void aDriveThatBeginsAgainLosesItsOwnRowsAlone(Engine engine) throws Exception {
    Rig rig = Rig.on(engine, folder);
    rig.write(checks("a", true, 1), incident("a", null), checks("b", true, 2));

    rig.write(checks("a", false, 3), checks("a", true, 4), checks("a", false, 5));

    assertThat(rig.column("SELECT time FROM checks ORDER BY 1"))
        .containsExactly("2.0", "4.0", "5.0");
    assertThat(rig.column("SELECT 1 FROM incidents")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void anEarlyAlarmIsThereUntilItsSecondsWorstReplacesIt(Engine engine) throws Exception {
    Rig rig = Rig.on(engine, folder);
    Results early = checks("a", false);
    early.setEarlyAlarms(checks("a", false, 1.1).getChecks());
    Results worst = checks("a", false, 1.7);
    worst.setWithdrawnAlarms(early.getEarlyAlarms());

    rig.write(early);
    assertThat(rig.column("SELECT time FROM checks")).containsExactly("1.1");

    rig.write(early, worst);
    assertThat(rig.column("SELECT time FROM checks")).containsExactly("1.7");
  }

  @ParameterizedTest
  @EnumSource
  void aLoneAlarmIsWrittenAfterAFifthOfASecond(Engine engine) throws Exception {
    Rig rig = Rig.on(engine, folder);
    rig.database().prepare();
    try (ResultSink.Writer writer = rig.writer()) {
      for (int alarms = 1; alarms <= 2; alarms++) {
        writer.write(checks("a", false, alarms), null);
        rig.clock().advance(199);
        assertThat(rig.column("SELECT 1 FROM checks")).hasSize(alarms - 1);
        rig.clock().advance(1);
        assertThat(rig.column("SELECT 1 FROM checks")).hasSize(alarms);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void whatIsNotFiniteIsNullOrElseAReject(Engine engine) throws Exception {
    Rig rig = Rig.on(engine, folder);
    Results results = checks("a", true, 1, Double.NaN);
    results.getChecks().get(0).setStatistic(Double.NaN);
    results.getChecks().get(0).setThreshold(Double.POSITIVE_INFINITY);

    rig.write(results);

    assertThat(rig.column("SELECT coalesce(statistic, threshold) FROM checks"))
        .containsExactly("null");
    assertThat(rig.column("SELECT source FROM rejects")).containsExactly("checks");
  }

  @ParameterizedTest
  @EnumSource
  void anyTextIsStoredAndNamesStayApart(Engine engine) throws Exception {
    Rig rig = Rig.on(engine, folder);
    // Random, since PostgreSQL compresses a key before it measures it.
    String noise = new String(new Random(1).ints(5000, 0x4E00, 0x9FFF).toArray(), 0, 5000);
    List<String> names =
        List.of(
            "a\0", "a\uFFFD", "a\uD800", "a?", "🚐", noise + 1, noise + 2, noise.substring(0, 200));

    for (String name : names) {
      Results results = checks(name, true, 1);
      results.setDrive(name);
      results.getChecks().get(0).setSubject(name);
      results.getRejects().add(new Reject(noise.substring(0, 400), 1L, "late", "", ""));
      results.getRejects().add(new Reject(name, 1L, "unreadable", name, "x\0y"));
      rig.write(results);
    }

    assertThat(rig.column("SELECT vehicle FROM checks"))
        .hasSameSizeAs(names)
        .contains("🚐", noise.substring(0, 200));
    assertThat(rig.column("SELECT payload FROM rejects WHERE kind = 'unreadable'"))
        .hasSameSizeAs(names)
        .containsOnly("x\uFFFDy");
  }

  @ParameterizedTest
  @EnumSource
  void whatBelongsToNoDriveMakesNoDrive(Engine engine) throws Exception {
    Rig rig = Rig.on(engine, folder);
    Results results = checks("", false);
    results.setDrive("");
    results.getRejects().add(new Reject("packets/0", 7L, "unreadable", "not Avro", ""));

    rig.write(results);

    assertThat(rig.column("SELECT position FROM rejects")).containsExactly("7");
    assertThat(rig.column("SELECT 1 FROM drives")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aReaderCannotWrite(Engine engine) throws Exception {
    Rig rig = Rig.on(engine, folder);
    rig.write(checks("a", true, 1));

    assertThatThrownBy(() -> rig.column("DELETE FROM checks RETURNING time"))
        .isInstanceOf(SQLException.class)
        .hasMessageMatching("(?s).*read-?only.*");
  }

  @ParameterizedTest
  @EnumSource
  void retentionKeepsThePassesThatTodayIsJudgedBy(Engine engine) throws Exception {
    Rig rig = Rig.on(engine, folder);
    rig.write(checks("a", true, 1));
    PlaceBatch batch = new PlaceBatch();
    for (long day : List.of(4L, 5L, 19L)) {
      Pass pass =
          new Pass(1L, day, "a", "am", 0, 0, -1, day * 86_400.0, "healthy", "", null, null, null);
      batch.add(new CellDay(1L, day, List.of(pass), List.of(), List.of()));
    }

    try (Session session = new Session(rig.database())) {
      session.commit(batch::writeTo);
      new Retention(3).prune(session, Instant.ofEpochSecond(20 * 86_400 + 1));
    }

    assertThat(rig.column("SELECT day FROM passes ORDER BY 1")).containsExactly("5", "19");
  }

  @ParameterizedTest
  @EnumSource
  void retentionTakesOldDetailAndLeavesIncidents(Engine engine) throws Exception {
    Rig rig = Rig.on(engine, folder);
    double day = 86_400;
    Results ended = checks("ended", true, 1, 2 * day);
    ended.getTotals().setEndTime(2 * day);
    Results going = checks("going", true, day, 7 * day - 1, 7 * day, 400 * day);
    going.getTotals().setEndTime(400 * day);
    for (Results results : List.of(ended, going)) {
      results.getRejects().add(new Reject("imu.csv", 2L, "late", "", ""));
    }
    ended.setIncidents(incident("ended", 3.0).getIncidents());
    rig.write(ended, going);

    try (Session session = new Session(rig.database())) {
      new Retention(3).prune(session, Instant.ofEpochSecond(10 * 86_400));
    }

    assertThat(rig.column("SELECT time / 86400 FROM checks ORDER BY 1"))
        .containsExactly("7.0", "400.0");
    assertThat(rig.column("SELECT vehicle FROM rejects")).containsExactly("going");
    assertThat(rig.column("SELECT vehicle FROM incidents")).containsExactly("ended");
    assertThat(rig.column("SELECT vehicle FROM drives")).hasSize(2);
  }
}
