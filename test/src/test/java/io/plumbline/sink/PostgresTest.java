package io.plumbline.sink;

import static io.plumbline.sink.Rig.checks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.source.InputException;
import io.plumbline.testing.LocalPostgres;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PostgresTest {
  private final LocalPostgres server = LocalPostgres.shared();

  private static FutureTask<Void> inBackground(Callable<Void> work) {
    FutureTask<Void> task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }

  private static void assertRefused(String url, String message) {
    assertThatThrownBy(() -> Database.named(url).prepare())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("s3cret");
  }

  @Test
  void aFlushWaitsOutACrashOfTheServer() throws Exception {
    Rig rig = Rig.on(server.newDatabase());
    try (ResultSink.Writer writer = rig.writer()) {
      writer.write(checks("a", true, 1), null);
      writer.flush(false);
      writer.write(checks("a", false, 2), null);

      server.crash();
      FutureTask<Void> flush =
          inBackground(
              () -> {
                writer.flush(false);
                return null;
              });
      try {
        assertRefused(server.url("postgres"), "no PostgreSQL answers there");
        assertThat(flush).isNotDone();
      } finally {
        server.resume();
      }
      flush.get();
    }

    assertThat(rig.column("SELECT time FROM checks ORDER BY 1")).containsExactly("1.0", "2.0");
  }

  /** With no session to try again, a deadlock or a clash of migrations would be an exception. */
  @Test
  void writersThatStartTogetherAndShareDrivesNeverDeadlock() throws Exception {
    Rig rig = Rig.on(server.newDatabase());
    List<FutureTask<Void>> writers = new ArrayList<>();
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      List<String> vehicles = new ArrayList<>(List.of("a", "b", "c", "d", "e", "f"));
      writers.add(
          inBackground(
              () -> {
                try (var db = rig.database().write()) {
                  for (int round = 0; round < 15; round++) {
                    Collections.shuffle(vehicles, random);
                    Batch batch = new Batch();
                    vehicles.forEach(name -> batch.add(checks(name, random.nextBoolean(), 1, 2)));
                    rig.database().inTransaction(db, () -> batch.writeTo(db));
                  }
                }
                return null;
              }));
    }
    for (FutureTask<Void> writer : writers) {
      writer.get();
    }

    assertThat(rig.column("SELECT 1 FROM checks")).hasSize(12);
  }

  @Test
  void aDatabaseThatCannotServeIsRefusedInPlainWords() {
    String other = server.newDatabase();
    LocalPostgres.execute(other, "CREATE TABLE schema_version (id TEXT)");
    String newer = server.newDatabase();
    Database.named(newer).prepare();
    LocalPostgres.execute(newer, "INSERT INTO schema_version VALUES (999)");
    LocalPostgres.execute(newer, "CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0");

    assertRefused(other, "holds no Plumbline results");
    assertRefused(newer, "a newer Plumbline");
    assertRefused(server.url("latin"), "ENCODING 'UTF8'");
    assertRefused(server.url("misspelt"), "database \"misspelt\" does not exist");
  }

  @Test
  void otherProgramsTablesAreLeftAlone() throws Exception {
    String url = server.newDatabase();
    LocalPostgres.execute(url, "CREATE TABLE depots AS SELECT 'north' AS name");
    Rig rig = Rig.on(url);

    rig.write(checks("a", true, 1));

    assertThat(rig.column("SELECT name FROM depots, checks")).containsExactly("north");
  }

  @Test
  void aFleetsNewestAndOpenIncidentsAreFoundByIndex() throws Exception {
    String url = server.newDatabase();
    Rig rig = Rig.on(url);
    rig.write(checks("a", true));
    LocalPostgres.execute(
        url,
        """
        INSERT INTO incidents (vehicle, drive, segment, number, start_time, end_time, raised_time,
            sensor, subject, kind, detectors, summary)
          SELECT 'a', 'am', 0, n, n, nullif(n, 7), n, '', '', '', '', ''
          FROM generate_series(1, 10000) n;
        INSERT INTO findings (vehicle, drive, segment, time, kind, subject, message)
          SELECT vehicle, drive, 0, start_time, 'time-offset', '', '' FROM incidents;
        ANALYZE""");

    assertThat(plan(rig, "incident_log ORDER BY start_time DESC LIMIT 25"))
        .contains("incidents_by_time");
    assertThat(plan(rig, "open_incidents")).contains("unended_incidents");
    assertThat(plan(rig, "findings WHERE kind = 'monitor-failure'")).contains("findings_by_kind");
  }

  private static String plan(Rig rig, String from) throws Exception {
    return String.join("\n", rig.column("EXPLAIN SELECT * FROM " + from));
  }

  @ParameterizedTest
  @ValueSource(strings = {"&password=s3cret", "&sslpassword=s3cret"})
  void aPasswordInTheUrlIsRefusedUnsaid(String parameter) {
    String url = server.url("postgres");

    assertRefused(url + parameter, "PLUMBLINE_DB_PASSWORD");
    assertRefused(url.replace("//", "//me:s3cret@"), "PLUMBLINE_DB_PASSWORD");
    assertRefused(url.replace("jdbc:", "") + parameter, "a URL such as jdbc:postgresql:");
  }
}
