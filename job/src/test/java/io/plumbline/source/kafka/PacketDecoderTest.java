package io.plumbline.source.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.source.wire.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PacketDecoderTest {
  private static final double START = 1_700_000_000;

  private PacketDecoder decoder = decoder();

  private static PacketDecoder decoder(String... schemas) {
    PacketDecoder decoder = new PacketDecoder(List.of(schemas), 200_000);
    decoder.open(null);
    return decoder;
  }

  private static ByteBuffer doubles(double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asDoubleBuffer().put(values);
    return bytes;
  }

  private static Map<String, ByteBuffer> columns() {
    return Map.of("time", doubles(START, START + 0.1), "speed", doubles(3, 3.5));
  }

  private static byte[] record(Consumer<Packet> change) {
    Packet packet =
        Packet.newBuilder()
            .setVehicle("van")
            .setDrive("monday")
            .setStream("speed")
            .setColumns(columns())
            .setSequence(1)
            .build();
    change.accept(packet);
    return Wire.encode(packet);
  }

  private Packet decode(byte[] value) {
    return decoder.decode(new ConsumerRecord<>("packets", 3, 41, "van".getBytes(UTF_8), value));
  }

  private void assertRead(byte[] value) {
    Packet packet = decode(value);
    assertThat(packet.getRejects()).isEmpty();
    assertThat(Packets.rows(packet)).extracting(row -> row.values()[1]).containsExactly(3.0, 3.5);
  }

  private void assertRejected(byte[] value, String kind, String words) {
    Packet packet = decode(value);
    assertThat(packet.getVehicle()).isEqualTo("van");
    assertThat(Packets.rows(packet)).isEmpty();
    assertThat(packet.getRejects())
        .singleElement()
        .satisfies(reject -> assertThat(reject.getReason()).contains(words))
        .extracting(Reject::getSource, Reject::getPosition, Reject::getKind)
        .containsExactly("packets/3", 41L, kind);
    assertRead(record(unchanged -> {}));
  }

  @Test
  void aRowIsKnownByItsRecordAndItsPlaceInIt() {
    assertThat(Packets.rows(decode(record(packet -> {}))))
        .extracting(Row::source, Row::position)
        .map(origin -> origin.toList().get(0) + ":" + origin.toList().get(1))
        .containsExactly("packets/3/41:1", "packets/3/41:2");
  }

  @Test
  void theManualsExampleIsAPacket() throws IOException {
    String manual = Files.readString(Path.of("../docs/gateways.md"));
    String hex = manual.replaceAll("(?s).*```hex(.*?)```.*", "$1").replaceAll("\\s", "");

    assertRead(HexFormat.of().parseHex(hex));
  }

  @Test
  void aReleasedSchemaNeverChanges() {
    assertThat(Wire.RELEASED)
        .extracting(schema -> Long.toHexString(SchemaNormalization.parsingFingerprint64(schema)))
        .containsExactly("e414d4280847ce3a");
  }

  /** The encoder takes a packet's fields by their place. */
  @Test
  void theNewestReleasedSchemaIsThePacketButForItsOrigin() {
    List<Schema.Field> fields = Packet.getClassSchema().getFields();

    assertThat(Wire.RELEASED.get(Wire.RELEASED.size() - 1).getFields())
        .extracting(PacketDecoderTest::form)
        .isEqualTo(
            fields.stream()
                .filter(field -> !field.name().equals("origin"))
                .map(PacketDecoderTest::form)
                .toList());
  }

  private static String form(Schema.Field field) {
    return field.pos() + field.name() + SchemaNormalization.toParsingForm(field.schema());
  }

  @Test
  void aGatewaysOwnSchemaMayAddFieldsAndLeaveSomeOut(@TempDir Path folder) throws IOException {
    Schema own =
        SchemaBuilder.record("io.plumbline.schema.Packet")
            .fields()
            .requiredString("firmware")
            .requiredString("drive")
            .requiredString("vehicle")
            .requiredString("stream")
            .name("columns")
            .type(Schema.createMap(Schema.create(Schema.Type.BYTES)))
            .noDefault()
            .endRecord();
    GenericData.Record packet =
        new GenericRecordBuilder(own)
            .set("firmware", "7.2")
            .set("vehicle", "van")
            .set("drive", "monday")
            .set("stream", "speed")
            .set("columns", columns())
            .build();
    byte[] value = new BinaryMessageEncoder<>(GenericData.get(), own).encode(packet).array();
    assertRejected(value, "unreadable", "--schema");

    decoder = decoder(Wire.readSchema(Files.writeString(folder.resolve("own.avsc"), "" + own)));

    assertRead(value);
    assertRead(record(released -> {}));
  }

  @Test
  void aSchemaWithoutAVehicleIsRefused(@TempDir Path folder) throws IOException {
    Schema own = SchemaBuilder.record("Packet").fields().requiredString("drive").endRecord();
    Path file = Files.writeString(folder.resolve("own.avsc"), own.toString());

    assertThatThrownBy(() -> Wire.readSchema(file)).hasMessageContainingAll("own.avsc", "vehicle");
  }

  @Test
  void whatIsNoPacketIsRejectedAndTheNextStillDecodes() {
    byte[] good = record(packet -> {});
    byte[] hugeName = Arrays.copyOf(good, 15);
    System.arraycopy(HexFormat.of().parseHex("f0ffffff0e"), 0, hugeName, 10, 5);

    assertRejected(null, "unreadable", "C3 01");
    assertRejected("{\"speed\": 3}".getBytes(UTF_8), "unreadable", "C3 01");
    assertRejected(Arrays.copyOf(good, good.length - 20), "unreadable", "cut short");
    assertRejected(Arrays.copyOf(good, good.length + 1), "unreadable", "after the end");
    assertRejected(hugeName, "unreadable", "a length in it is wrong");
    assertRejected(new byte[200_001], "oversized", "--max-record-bytes");
  }

  @Test
  void aPacketThatBreaksARuleIsRejectedWhole() {
    ByteBuffer many = doubles(new double[10_001]);

    assertRejected(record(p -> p.setDrive("")), "unreadable", "1 to 200 characters");
    assertRejected(record(p -> p.setStream("sonar")), "unreadable", "no stream called sonar");
    assertRejected(record(p -> p.setStream("imu")), "unreadable", "no column ax");
    assertRejected(record(p -> p.setSettings(Map.of("imu.axis", ""))), "unreadable", "imu.axes");
    assertRejected(
        record(p -> p.setColumns(Map.of("time", doubles(START), "speed", doubles(1, 2)))),
        "unreadable",
        "column speed has 16 bytes");
    assertRejected(
        record(p -> p.setColumns(Map.of("time", many, "speed", many))), "oversized", "10000 rows");
  }

  @Test
  void noDamageMakesItFail() {
    Random dice = new Random(1);
    int rejected = 0;
    for (int i = 0; i < 5000; i++) {
      byte[] value = record(packet -> packet.setSettings(Map.of("kind", "aerial")));
      for (int n = dice.nextInt(3); n >= 0; n--) {
        value[10 + dice.nextInt(value.length - 10)] = (byte) dice.nextInt();
      }
      Packet packet = decode(value);
      rejected += packet.getRejects().isEmpty() ? 0 : 1;
      assertThat(Packets.rows(packet).size()).isIn(0, 2);
    }

    assertThat(rejected).isBetween(1000, 4999);
    assertRead(record(packet -> {}));
  }
}
