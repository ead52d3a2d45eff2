package io.plumbline.source.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.map.MapReader;
import io.plumbline.packet.Packets;
import io.plumbline.schema.Packet;
import io.plumbline.source.InputException;
import io.plumbline.source.Recording;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.csv.PlainCsv;
import io.plumbline.source.yaml.SettingsFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables and settings as people, Windows and spreadsheets save them. A ~ stands for a line end. */
class SavedFormsTest {
  private static final String FIXES =
      "time,lat,lon,height~1748851200.25,48.125,-11.5,1500.5~1748851201,48.5,-11.25,2";

  @TempDir Path folder;
  private final List<String> rejects = new ArrayList<>();

  private Path save(String name, byte[] bytes) throws IOException {
    return Files.write(Files.createTempDirectory(folder, "drive").resolve(name), bytes);
  }

  private Path save(String name, String text) throws IOException {
    return save(name, text.replace('~', '\n').getBytes(UTF_8));
  }

  private List<double[]> rows(Path input) {
    List<double[]> rows = new ArrayList<>();
    try (Recording.Reader reader = DriveFolders.find(List.of(input)).get(0).open()) {
      for (Packet packet = reader.next(); packet != null; packet = reader.next()) {
        Packets.rows(packet).forEach(row -> rows.add(row.values()));
        packet
            .getRejects()
            .forEach(each -> rejects.add(each.getPosition() + ": " + each.getReason()));
      }
    }
    return rows;
  }

  private void assertAreTheFixes(Path file) throws IOException {
    assertThat(rows(file.getParent()))
        .hasSize(2)
        .containsExactlyElementsOf(rows(save("gnss.csv", FIXES)));
    assertThat(rejects).isEmpty();
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sep=;~time;lat;lon;height~1748851200,25;48,125;-11,5;1.500,5~1748851201;48,5;-11,25;2",
        "time\tlat\tlon\tnote\theight~1748851200.25\t48.125\t-11.5\t\t1500.5~1748851201\t48.5\t-11.25\ta b\t2",
        "# time lat  lon height~1748851200.25  48.125 -11.5 1500.5~# lost~1748851201 48.5 -11.25 2 ",
        "time, lat and lon by height~Exported:,today~~,,,~"
            + FIXES
            + "~,,,~Total,96.625,-22.75,1502.5",
        "```csv~" + FIXES + "~```",
        "Altitude (m),Longitude [°],LATITUDE_deg,Time Stamp~\"1,500.5\",−11.5,48.125,1748851200.25~2,(11.25),４８.5,1748851201",
        "time,lat,lon,height~ms,deg,deg,cm~1748851200250,48.125,-11.5,150050~1748851201000,48.5,-11.25,200",
        "time,lat,lon,height~\"1748851200,25\",\"48,125\",\"-11,5\",\"1500,5\"~1748851201,\"48,5\",\"-11,25\",2",
        "time,lat,lon,height,note,sd_up~1748851200.25,48.125,-11.5,1500.5,\"two~lines\",NaN~1748851201,48.5,-11.25,2,,n/a",
        "%time,field.latitude,field.longitude,field.altitude~1748851200250000000,48.125,-11.5,1500.5~1748851201000000000,48.5,-11.25,2"
      })
  void aTableGivesTheCleanFilesRowsHoweverItIsLaidOut(String text) throws IOException {
    assertAreTheFixes(save("gnss.csv", text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "timestamp | 1748851200250 | 1748851201000",
        "time_us | 1748851200250000 | 1748851201000000",
        "#timestamp [ns] | 1.74885120025e18 | 1748851201000000000",
        "UTC | 2025/06/02 8:00:00.25 | 02.06.2025 08:00:01",
        "Time (yyyy-mm-dd hh:mm:ss) | 2025-06-02 08:00:00.25 | 2025-06-02T10:00:01+02:00",
        "date,time | 2025-06-02,08:00:00.25 | 2025-06-02,08:00:01",
        "GPS week,GPS seconds | 2369,115218.25 | 2369,115219",
        "week,tow (ms) | 2369,115218250 | 2369,115219000",
        "week,time | 2369,115218.25 | 2369,115219",
        "time | 2369 115218.25 | 2369 115219",
        "sec,nanosec | 1748851200,250000000 | 1748851201,0"
      })
  void everyFormOfTimeGivesTheVerySameSeconds(String name, String first, String second)
      throws IOException {
    assertAreTheFixes(
        save(
            "gnss.csv",
            FIXES
                .replace("time", name)
                .replace("1748851200.25", first)
                .replace("1748851201", second)));
  }

  @ParameterizedTest
  @CsvSource({
    "gnss.csv, UTF-16, false",
    "gnss.txt, UTF-16LE, false",
    "GNSS.CSV, X-UTF-32LE-BOM, false",
    "gnss.csv.txt, windows-1252, false",
    "gnss.csv.gz, UTF-8, true",
    "gnss.tsv, UTF-16BE, true"
  })
  void encodingsAndGzipAreToldFromTheContent(String name, String encoding, boolean packed)
      throws IOException {
    byte[] bytes =
        FIXES.replace("lat", "lat (°)").replace("~", "\r\n").getBytes(Charset.forName(encoding));
    Path file = save(name, packed ? gzip(bytes) : bytes);

    assertAreTheFixes(file);
    assertThat(DriveFolders.find(List.of(file)).get(0).span().end()).isEqualTo(1748851201);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "radar.csv | time,x,y,target~1,20,3,%s",
        "lines.csv | time,bearing,range,scanner~1,0.5,7,%s",
        "pseudoranges.csv | time,sat,range,sat_x,sat_y,sat_z~1,%s,2.1e7,2e7,1e7,1e7"
      })
  void aNumberThatNamesSomethingMayHaveADecimalPoint(String name, String text) throws IOException {
    assertThat(rows(save(name, text.formatted("12.0")).getParent()))
        .hasSize(1)
        .containsExactlyElementsOf(rows(save(name, text.formatted("12")).getParent()));
  }

  @Test
  void unitsInTheHeaderAreConvertedAndDownIsTurnedUp() throws IOException {
    String imu =
        "t,accel_x (g),AccY [mg],az_mps2,gyro_x (deg/s),gy_dps,w_RS_S_z [rad s^-1]~1,1,500,3,180,-90,2";
    double[] inSi = {1, 9.80665, 4.903325, 3, Math.PI, -Math.PI / 2, 2};

    assertThat(rows(save("log 3.csv", imu)).get(0)).containsExactly(inSi, within(1e-9));
    assertThat(rows(save("speed.csv", "time,Speed km/h~1,36")).get(0)[1])
        .isCloseTo(10, within(1e-9));
    assertThat(rows(save("gnss.csv", "time,lat,lon,alt,vn,ve,vd~1,2,3,4,5,6,7")).get(0))
        .containsSequence(6, 5, -7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "time;speed~1,5;2,5~2,5;1.234 | 3: speed is \"1.234\", whose '.' may be a decimal sign or part thousands",
        "time;speed~1,5;40.096.626 | 2: speed is \"40.096.626\", whose '.' may be",
        "time\tspeed~1\t1,234 | 2: speed is \"1,234\", whose ',' may be",
        "time,speed~1,5,2,5 | 2: expected 2 fields, found 4; decimal commas need semicolons",
        "time,speed~01/02/2025 08:00:00,3 | 2: the date in \"01/02/2025 08:00:00\" may have its day or its month first"
      })
  void aValueThatCanBeReadInTwoWaysIsRejectedWithItsCause(String text, String reason)
      throws IOException {
    rows(save("speed.csv", text));
    assertThat(rejects).singleElement().asString().startsWith(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "speed.csv | title~time,speed (rpm)~1,2 | :2: speed is in \"rpm\", and Plumbline reads it in m/s,",
        "speed.csv | time (GPS),speed~1,2 | :1: time is in \"GPS\"",
        "speed.csv | tow,speed~1,2 | GPS seconds need a column named week",
        "speed.csv | time,speed~1.74885E+09,2~1.74885E+09,2~1.74885E+09,2 | a spreadsheet has rounded the times",
        "speed.csv | time,speed~45810.33333,2~45810.33334,2~45810.33335,2 | a spreadsheet's day numbers",
        "speed.csv | PK\3\4 and so on | this is a workbook",
        "attitude.csv | time,heading~1,2 | A heading runs clockwise from north",
        "log.csv | time,x,y~1,2,3 | name it radar.csv or poles.csv",
        "truth.csv | time,lat,lon,height~1,2,3,4 | only score reads this file"
      })
  void aFileThatWouldBeMisreadIsRefusedWithItsCause(String name, String text, String cause)
      throws IOException {
    Path file = save(name, text);
    assertThatThrownBy(() -> rows(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aGzipFileThatIsCutOffGivesTheRowsBeforeTheCut() throws IOException {
    String rows =
        IntStream.range(0, 5000)
            .mapToObj(i -> i + "," + i % 97 + "\n")
            .collect(Collectors.joining());
    byte[] packed = gzip(("time,speed\n" + rows).getBytes(UTF_8));

    List<double[]> read = rows(save("speed.csv.gz", Arrays.copyOf(packed, packed.length / 2)));

    assertThat(read).hasSizeBetween(2000, 3000).allMatch(row -> row[1] == row[0] % 97);
    assertThat(rejects).singleElement().asString().contains("gzip data is cut off");
  }

  @Test
  void fixTypesGivenAsCodesAreLeftUnknownAndListed() throws IOException {
    Path file = save("gnss.csv", "time,lat,lon,height,fix~1,2,3,4,4");

    assertThat(rows(file).get(0)[11]).isNaN();
    assertThat(DriveFolders.find(List.of(file)).get(0).unused())
        .singleElement()
        .asString()
        .contains("column fix");
  }

  @Test
  void aNameInALegacyCodePageIsReadIfWesternAndOtherwiseRefused() throws IOException {
    byte[] western = "# Größe\nvehicle: Müller-Café\n".getBytes(Charset.forName("windows-1252"));
    Charset cyrillic = Charset.forName("windows-1251");
    Path map = save("map.csv", "id;lat;lon\nСтолб;48,5;11,5\n".getBytes(cyrillic));

    assertThat(SettingsFile.read(save("vehicle.yaml", western)))
        .containsEntry("vehicle", "Müller-Café");
    assertThat(SettingsFile.read(save("vehicle.yaml", "# Столб\nkind: aerial".getBytes(cyrillic))))
        .hasSize(1);
    assertThatThrownBy(() -> MapReader.read(map))
        .hasMessageContaining(":2: id is in a legacy code page");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gnss:\r\tlever-arm:\t[-1, 0, 2]\r",
        "```yaml~GNSS:~\u00a0\u00a0Lever-Arm\u00a0: [−1, 0, ２]~```"
      })
  void settingsSurviveEditorsAndCopying(String text) throws IOException {
    Path file = save("vehicle.yml", text);
    Files.writeString(file.resolveSibling("speed.csv"), "time,speed\n");

    assertThat(DriveFolders.find(List.of(file.getParent())).get(0).settings())
        .isEqualTo(Map.of("gnss.lever-arm", "[-1, 0, 2]"));
  }

  @Test
  void aTableThatIsToBeChangedIsWrittenAgainInOurForm() throws IOException {
    Path file = save("speed.csv", "Log~week;tow;Speed (cm/s);note~2369;115218,25;250,0;a, b");
    try (CsvReader csv = CsvReader.open(file, "time", "speed")) {
      PlainCsv plain = new PlainCsv(csv);
      csv.next();

      assertThat(plain.header()).isEqualTo("time,speed,note");
      assertThat(plain.row(Map.of())).isEqualTo("1748851200.25,2.5,\"a, b\"");
    }
  }
}
