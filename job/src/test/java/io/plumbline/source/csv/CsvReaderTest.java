package io.plumbline.source.csv;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.source.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvReaderTest {
  @TempDir Path folder;

  /** Each row as "time speed", or "bad" and its line. */
  private List<String> read(byte[] bytes) throws IOException {
    List<String> rows = new ArrayList<>();
    Path file = Files.write(folder.resolve("speed.csv"), bytes);
    try (CsvReader csv = CsvReader.open(file, "time", "speed")) {
      while (csv.next()) {
        try {
          rows.add(csv.time(csv.column("time")) + " " + csv.number(csv.column("speed")));
        } catch (BadRowException e) {
          rows.add("bad " + csv.line());
        }
      }
    }
    return rows;
  }

  private List<String> read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,speed\n1,2.5\n2,3",
        "\uFEFFtime,speed\r\n1,2.5\r\n2,3\r\n",
        "time,speed\r1,2.5\r2,3\r",
        "\n Speed , TIME \n\n 2.5 ,\t1\n,\n+3e0,2\n\n",
        "\"time\",note,\"speed\"\n\"1\",\"a, \"\"b\"\"\", \"2.5\" \n2,6\" tyre,3\n",
        "time,speed,,\n1,2.5,,\n2,3\n"
      })
  void everydayFormsReadAlike(String text) throws IOException {
    assertThat(read(text)).containsExactly("1.0 2.5", "2.0 3.0");
  }

  @Test
  void aByteOrderMarkChoosesUtf16() throws IOException {
    assertThat(read("\uFEFFtime,speed\r\n1,2.5\r\n".getBytes(UTF_16LE))).containsExactly("1.0 2.5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2,\"3",
        "\"2,3",
        "2,\"3\"4",
        "2",
        "2,3,5",
        "2,\"3,5\"",
        "2,",
        "2,NaN",
        "2,Infinity",
        "2,1e999",
        "2,3f",
        "2,0x1p3",
        "2,1 000",
        "02/01/2024,3",
        "2024-02-30T00:00:00Z,3",
        "time,speed",
        "\0\0\0"
      })
  void aBadLineCostsThatLineAlone(String line) throws IOException {
    assertThat(read("time,speed\r\n1,2\r\n" + line + "\r\n3,4\r\n"))
        .containsExactly("1.0 2.0", "bad 3", "3.0 4.0");
  }

  @Test
  void aGiantLineCostsThatLineAlone() throws IOException {
    assertThat(read("time,speed\n2," + "0".repeat(3_000_000) + "7\n3,4\n"))
        .containsExactly("bad 2", "3.0 4.0");
  }

  @Test
  void theRowAfterBinaryGarbageIsRead() throws IOException {
    Random dice = new Random(1);
    for (int i = 0; i < 200; i++) {
      byte[] garbage = new byte[dice.nextInt(300)];
      dice.nextBytes(garbage);
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      file.write("time,speed\n".getBytes(UTF_8));
      file.write(garbage);
      file.write("\n3,4\n".getBytes(UTF_8));

      assertThat(read(file.toByteArray())).endsWith("3.0 4.0");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2018-08-02T16:14:48.299Z",
        "2018-08-02 16:14:48.299",
        "2018-08-02t09:14:48.299000-07:00",
        "2018-08-02 21:44:48.299 +0530",
        "2018-08-02T18:14:48.299+02",
        "\"2018-08-02T16:14:48,299Z\"",
        "20180802T161448.299Z"
      })
  void anIsoTimeIsTheVeryDoubleOfItsUnixSeconds(String time) throws IOException {
    assertThat(read("time,speed\n" + time + ",1")).containsExactly(1533226488.299 + " 1.0");
  }

  @Test
  void anEmptyFileHasNoRows() throws IOException {
    assertThat(read("")).isEmpty();
    assertThat(read("time,speed\n")).isEmpty();
  }

  @Test
  void aHeaderThatCannotServeIsNamed() {
    assertThatThrownBy(() -> read("\ntime,velocity\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("speed.csv:2: missing column speed");
    assertThatThrownBy(() -> read("time,speed,Speed\n"))
        .hasMessageContaining("two columns are named speed");
  }
}
