package io.plumbline.map;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.geo.Geodetic;
import io.plumbline.landmark.Landmark;
import io.plumbline.landmark.MapBuilder.Entry;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapFileTest {
  private static final Geodetic HERE = new Geodetic(49, 8.4, 0);

  @TempDir Path folder;

  @Test
  void threeColumnsInAnyOrderAreAMapAndIdsStayText() throws IOException {
    Path file = file("Lon,ID,Lat,owner;8.4,007,49,city;8.4,7,49.0001,;8.4,\"=1,2\",49.0002,");

    assertThat(MapReader.read(file).near(HERE, 50))
        .containsExactlyInAnyOrder(
            new Landmark("007", 49, 8.4, 0.1),
            new Landmark("7", 49.0001, 8.4, 0.1),
            new Landmark("=1,2", 49.0002, 8.4, 0.1));
  }

  @Test
  void theFirstVersionIsWrittenAndReadToTheLetter() throws IOException {
    Landmark pole = new Landmark("p-u0tyz4h2k", 49.000000001, 8.4, 0.25);
    Path file = folder.resolve("new/map.csv");

    new MapWriter(file).write(List.of(new Entry(pole, 31, 2)));

    assertThat(file)
        .hasContent(
            """
            id,lat,lon,sd,sightings,passes,format_version
            p-u0tyz4h2k,49.000000001,8.400000000,0.250,31,2,1
            """);
    assertThat(file.getParent().toFile().list()).containsExactly("map.csv");
    assertThat(MapReader.read(file).near(HERE, 1)).containsExactly(pole);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,x,y;a,1,2                       | :1: missing column lat, lon
          id,lat,lon                         | : the map has no landmark
          id,lat,lon;a,49,8;b,139,35         | :3: lat is 139.0, not from -90 to 90
          id,lat,lon;a,NaN,8                 | :2: lat is "NaN", not a finite number
          id,lat,lon;a,49,8;b,49             | :3: expected 3 fields, found 2
          id,lat,lon;,49,8                   | :2: id must have 1 to 64 characters
          id,lat,lon;a,49,8;b,49,9;a,50,8    | :4: an earlier landmark has the id "a"
          id,lat,lon,sd;a,49,8,-1            | :2: sd is -1.0, not from 0 to 100
          id,lat,lon,format_version;a,49,8,2 | :2: format_version is 2, and this Plumbline reads 1
          """)
  void aBadMapIsRefusedByFileAndLine(String lines, String message) throws IOException {
    Path file = file(lines);

    assertThatThrownBy(() -> MapReader.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file + message);
  }

  @Test
  void anOversizedFileIsRefusedUnread() throws IOException {
    Path file = file("id,lat,lon");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((1L << 30) + 1);
    }

    assertThatThrownBy(() -> MapReader.read(file)).hasMessageContaining("at most 1 GiB");
  }

  @Test
  void tasksShareOneMapThatIsNotInTheJobGraphAndALaterJobReadsItAgain() throws Exception {
    Path file = file("id,lat,lon;lamp-by-the-church,49,8.4");
    SharedMap shared = new SharedMap(file);
    file("id,lat,lon;new,49,8.4");

    assertThat(new String(InstantiationUtil.serializeObject(shared), ISO_8859_1))
        .doesNotContain("church");
    assertThat(InstantiationUtil.clone(shared).open()).isSameAs(shared.open());
    assertThat(new SharedMap(file).open().near(HERE, 1))
        .extracting(Landmark::id)
        .containsExactly("new");
  }

  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("map.csv"), lines.replace(';', '\n'));
  }
}
