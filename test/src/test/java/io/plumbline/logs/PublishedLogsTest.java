package io.plumbline.logs;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.plumbline.schema.Cloud;
import io.plumbline.source.InputException;
import io.plumbline.source.bag.Bag;
import io.plumbline.source.bag.BagFormat;
import io.plumbline.testing.RealData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs as their makers published them. */
class PublishedLogsTest {
  @TempDir Path dir;
  private Path data;

  @BeforeEach
  void findTheRecordings() {
    data = RealData.folder();
  }

  private Path file(String name) {
    return data.resolve("files").resolve(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ros/husky/test1.bag | imu 11865, speed 3952, gnss 989 | wheel speed from /husky
          ros/laser/demo.bag | lines 360 | no GNSS fixes
          ros/novatel/bestpos.db3 | gnss 11 | the fixes from /novatel/oem7/fix
          ros/ouster/test.mcap | imu 17, poles 2 | lidar.rotation: [0.0000, 0.0000, 180.0000]
          ulog/mission1.ulg | imu 5858, mag 1946, gnss 216 | sensor_combined
          ulog/sample_log_small.ulg | imu 1298, mag 319, gnss 32 | sensor_combined
          nmea/bundg_zeus_9.log | gnss 149 | NMEA
          nmea/haicom-305N.log | gnss 74 | 6 epochs without
          nmea/nmea-rtk.log | gnss 122 | NMEA
          nmea/telit-he910.log | gnss 187 | NMEA
          nmea/ublox-neo-m9n-nmea.log | gnss 61 | NMEA
          pcd/pcl/lamppost.pcd | poles 1 | 1,771 points
          pcd/pcl/room_scan1.pcd | poles 1 | 112,586 points
          pcd/nebula/vlp16_1673400472138016708.pcd | poles 1 | no GNSS fixes
          pcd/nebula/xt16_1732848128093928016.pcd | poles 1 | no GNSS fixes
          """)
  void eachIsReadWholeAndSaysWhatItHoldsOrLacks(String name, String rows, String note) {
    Read read = Read.of(file(name));

    assertThat(read.rejects()).isEmpty();
    assertThat(
            read.streams().entrySet().stream()
                .map(each -> each.getKey().label() + " " + each.getValue().size()))
        .containsExactlyInAnyOrder(rows.split(", ", -1));
    assertThat(read.notes()).contains(note);
  }

  @ParameterizedTest
  @CsvSource({
    "ros/ros2-clouds, packed with xz; unpack it",
    "ros/mcap-conformance.tar.gz, a tar archive; unpack it",
    "ros/cdr-cloud, one bare ROS 2 message",
    "ros/cdr-cloud/dds_message.bin, one bare ROS 2 message"
  })
  void whatIsNoLogGetsAPlainStatement(String name, String statement) {
    assertThatThrownBy(() -> Read.of(file(name)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(statement);
  }

  @Test
  void theBareCloudIsReadOnceItIsInABag() throws IOException {
    byte[] message = Files.readAllBytes(file("ros/cdr-cloud/dds_message.bin"));
    byte[] body = Arrays.copyOfRange(message, 4, message.length);
    Sent sent = new Sent("/points", "sensor_msgs/PointCloud2", 0, out -> out.raw(body));

    Cloud cloud = Read.of(Recorder.MCAP.write(dir.resolve("bag"), List.of(sent))).clouds().get(0);

    ByteBuffer times = cloud.getPointTimes().order(LITTLE_ENDIAN);
    assertThat(times.remaining()).isEqualTo(64_000 * Double.BYTES);
    while (times.hasRemaining()) {
      assertThat(times.getDouble()).isCloseTo(cloud.getTime(), within(0.11));
    }
  }

  @Test
  void theRtklibSolutionGivesTheFixesOfTheDriveThatWasMadeFromIt() throws IOException {
    Files.copy(data.resolve("drives/colorado/gnss.csv"), dir.resolve("gnss.csv"));

    assertThat(Read.of(file("rtklib-pos")).all()).hasSize(2197).isEqualTo(Read.of(dir).all());
  }

  @Test
  void allMcapConformanceFilesGiveTheirExpectedMessages() throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(
            new GZIPInputStream(Files.newInputStream(file("ros/mcap-conformance.tar.gz"))))) {
      for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        files.put(entry.getName(), tar.readAllBytes());
      }
    }
    List<String> names = files.keySet().stream().filter(name -> name.endsWith(".mcap")).toList();
    ObjectMapper json = new ObjectMapper();
    int messages = 0;
    for (String name : names) {
      List<Bag.Message> read = new ArrayList<>();
      try (Bag bag = BagFormat.MCAP.open(Files.write(dir.resolve("bag"), files.get(name)))) {
        for (Bag.Message each = bag.next(any -> true); each != null; each = bag.next(any -> true)) {
          read.add(each);
        }
        bag.index()
            .ifPresent(
                index ->
                    assertThat(index.counts())
                        .as(name)
                        .containsExactly(entry(read.get(0).topic(), (long) read.size())));
      }
      assertThat(read)
          .as(name)
          .isEqualTo(expected(json.readTree(files.get(name.replace(".mcap", ".json")))));
      messages += read.size();
    }
    assertThat(names).hasSize(416);
    assertThat(messages).isGreaterThan(1_000);
  }

  private static List<Bag.Message> expected(JsonNode listing) {
    Map<String, String> types = new HashMap<>(Map.of("0", ""));
    Map<String, Bag.Topic> topics = new HashMap<>();
    List<Bag.Message> messages = new ArrayList<>();
    for (JsonNode record : listing.get("records")) {
      Map<String, JsonNode> fields = new HashMap<>();
      record.get("fields").forEach(field -> fields.put(field.get(0).asText(), field.get(1)));
      Function<String, String> text = name -> fields.get(name).asText();
      switch (record.get("type").asText()) {
        case "Schema" -> types.put(text.apply("id"), text.apply("name"));
        case "Channel" ->
            topics.put(
                text.apply("id"),
                new Bag.Topic(
                    text.apply("topic"),
                    types.get(text.apply("schema_id")),
                    text.apply("message_encoding")));
        case "Message" -> {
          ByteBuffer bytes = ByteBuffer.allocate(fields.get("data").size());
          fields.get("data").forEach(each -> bytes.put((byte) each.asInt()));
          messages.add(
              new Bag.Message(
                  topics.get(text.apply("channel_id")),
                  Long.parseLong(text.apply("log_time")),
                  bytes.flip()));
        }
        default -> {}
      }
    }
    return messages;
  }
}
