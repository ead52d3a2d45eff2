package io.plumbline.e2e;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.sink.Database;
import io.plumbline.testing.Contents;
import io.plumbline.testing.LocalPostgres;
import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each version has stored must still open. Every fixture holds the same minute of one van. */
class StoredFormatsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/stored");
  private static final String HINT =
      "a released migration never changes; for an unreleased one, run this test with -Dregenerate";

  private static final String SQLITE_SCHEMA = "SELECT sql FROM sqlite_master ORDER BY name";

  /** The embedded server comes without pg_dump. Views are made in the order that they were. */
  private static final String POSTGRES_SCHEMA =
      """
      SELECT statement || ';' FROM (
        SELECT 1, c.relname::text, format('CREATE TABLE %I (%s)', c.relname, string_agg(
            concat_ws(' ', quote_ident(attname), format_type(atttypid, atttypmod),
              'COLLATE ' || nullif(attcollation, 0)::regcollation,
              CASE WHEN attnotnull THEN 'NOT NULL' END, 'DEFAULT ' || pg_get_expr(adbin, adrelid)),
            ', ' ORDER BY attnum))
          FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped
          LEFT JOIN pg_attrdef ON adrelid = c.oid AND adnum = attnum
          WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace GROUP BY c.relname
        UNION ALL SELECT 2, conname::text,
            format('ALTER TABLE %s ADD %s', conrelid::regclass, pg_get_constraintdef(oid))
          FROM pg_constraint WHERE contype = 'p' AND connamespace = 'public'::regnamespace
        UNION ALL SELECT 3, indexname::text, indexdef
          FROM pg_indexes WHERE schemaname = 'public' AND indexname NOT LIKE '%pkey'
        UNION ALL SELECT 4, lpad(oid::text, 10),
            format('CREATE VIEW %I AS %s', relname, rtrim(pg_get_viewdef(oid), ';'))
          FROM pg_class WHERE relkind = 'v' AND relnamespace = 'public'::regnamespace
      ) AS parts (rank, name, statement) ORDER BY rank, name""";

  @TempDir Path folder;

  static Stream<Path> sqlite() throws IOException {
    return fixtures(".db");
  }

  static Stream<Path> postgresql() throws IOException {
    return fixtures(".sql");
  }

  static Stream<Path> archives() throws IOException {
    return fixtures(".avro");
  }

  private static Stream<Path> fixtures(String ending) throws IOException {
    try (Stream<Path> files = Files.list(FIXTURES)) {
      return files.filter(file -> file.toString().endsWith(ending)).toList().stream();
    }
  }

  private static void assertHoldsTheVan(Database database) {
    assertThat(Contents.query(database, "SELECT vehicle, samples, complete FROM drives"))
        .containsExactly("van|120|1");
    assertThat(Contents.number(database, "SELECT count(*) FROM epochs")).isEqualTo(60);
    assertThat(Contents.query(database, "SELECT sensor, start_time - 1700000000 FROM incidents"))
        .containsExactly("gnss|40.0");
    assertThat(Contents.query(database, "SELECT position, payload FROM rejects"))
        .containsExactly("62|garbage");
  }

  @ParameterizedTest
  @MethodSource("sqlite")
  void anSqliteDatabaseIsUpgradedWithItsRows(Path fixture) throws IOException {
    Files.copy(fixture, folder.resolve("plumbline.db"));
    Database fresh = Database.in(folder.resolve("fresh"));
    fresh.prepare();

    Database.in(folder).prepare();

    assertHoldsTheVan(Database.in(folder));
    assertThat(Contents.query(Database.in(folder), SQLITE_SCHEMA))
        .as(HINT)
        .isEqualTo(Contents.query(fresh, SQLITE_SCHEMA));
  }

  @ParameterizedTest
  @MethodSource("postgresql")
  void aPostgresDatabaseIsUpgradedWithItsRows(Path fixture) throws IOException {
    String url = LocalPostgres.shared().newDatabase();
    LocalPostgres.execute(url, Files.readString(fixture));
    Database fresh = Database.named(LocalPostgres.shared().newDatabase());
    fresh.prepare();

    Database.named(url).prepare();

    assertHoldsTheVan(Database.named(url));
    assertThat(firstLines(Database.named(url))).as(HINT).isEqualTo(firstLines(fresh));
  }

  /** All of a table or an index, and a view's name: PostgreSQL rewords a view that it reloads. */
  private static List<String> firstLines(Database database) {
    return Contents.query(database, POSTGRES_SCHEMA).stream()
        .map(statement -> statement.lines().findFirst().orElseThrow())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("archives")
  void anArchiveRuns(Path fixture) {
    Outcome.succeed("run", fixture, "--out", folder);

    assertHoldsTheVan(Database.in(folder));
  }

  @BeforeAll
  static void regenerateIfAsked(@TempDir Path work) throws IOException {
    if (System.getProperty("regenerate") == null) {
      return;
    }
    Outcome.succeed("archive", van(work.resolve("van")), "--out", work.resolve("packed"));
    Path archive = work.resolve("packed/van/van.avro");
    Files.createDirectories(FIXTURES);
    Files.copy(archive, FIXTURES.resolve("archive-1.avro"), REPLACE_EXISTING);

    String url = LocalPostgres.shared().newDatabase();
    String sqlite = "jdbc:sqlite:" + work.resolve("plumbline.db");
    Outcome.succeed("run", archive, "--out", work);
    Outcome.succeed("run", archive, "--out", url, "--checkpoints", work.resolve("checkpoints"));
    for (String database : List.of(url, sqlite)) {
      LocalPostgres.execute(database, "UPDATE inputs SET source = 'van.avro', run = ''");
      LocalPostgres.execute(database, "UPDATE rejects SET source = 'van.avro/gnss.csv'");
    }
    String name =
        "tables-" + Contents.query(Database.in(work), "SELECT count(*) FROM schema_version").get(0);
    Files.deleteIfExists(FIXTURES.resolve(name + ".db"));
    LocalPostgres.execute(sqlite, "VACUUM INTO '" + FIXTURES.resolve(name + ".db") + "'");
    Files.write(FIXTURES.resolve(name + ".sql"), dump(Database.named(url)));
  }

  /** It drives north at 11 m/s, and from 40 s to 45 s its fixes are 150 m to the east. */
  private static Path van(Path home) throws IOException {
    StringBuilder fixes = new StringBuilder("time,lat,lon,height\n");
    StringBuilder speeds = new StringBuilder("time,speed\n");
    IntStream.range(0, 60)
        .forEach(
            i -> {
              double lon = i >= 40 && i < 45 ? 11.002 : 11;
              fixes.append("%s,%s,%s,500\n".formatted(1_700_000_000 + i, 48 + i * 1e-4, lon));
              speeds.append(1_700_000_000 + i).append(",11.12\n");
            });
    Files.writeString(Files.createDirectories(home).resolve("gnss.csv"), fixes + "garbage\n");
    Files.writeString(home.resolve("speed.csv"), speeds);
    return home;
  }

  private static List<String> dump(Database database) {
    String tables = "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1";
    String rows =
        "SELECT format('INSERT INTO %1$s SELECT (%%L::%1$s).*;', t::text) FROM %1$s t ORDER BY t";
    return Stream.concat(
            Contents.query(database, POSTGRES_SCHEMA).stream(),
            Contents.query(database, tables).stream()
                .flatMap(table -> Contents.query(database, rows.formatted(table)).stream()))
        .toList();
  }
}
