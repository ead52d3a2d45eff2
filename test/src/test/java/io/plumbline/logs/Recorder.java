package io.plumbline.logs;

import io.plumbline.logs.Encoder.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorOutputStream;

/** Writes bags in each way that recorders do. */
public enum Recorder {
  ROS1(Wire.ROS1, "none"),
  ROS1_BZ2(Wire.ROS1, "bz2"),
  ROS1_LZ4(Wire.ROS1, "lz4"),
  MCAP(Wire.CDR, ""),
  MCAP_LZ4(Wire.CDR_BIG_ENDIAN, "lz4-linked"),
  MCAP_ZSTD(Wire.CDR, "zstd"),
  MCAP_OF_ROS1(Wire.ROS1, "zstd"),
  DB3(Wire.CDR, ""),
  DB3_WITH_PACKED_MESSAGES(Wire.CDR, "zstd");

  static final int CHUNK_MESSAGES = 20;

  private final Wire wire;
  private final String compression;

  Recorder(Wire wire, String compression) {
    this.wire = wire;
    this.compression = compression;
  }

  public Path write(Path file, List<Sent> messages) throws IOException {
    Files.createDirectories(file.getParent());
    Map<String, Sent> topics = new LinkedHashMap<>();
    messages.forEach(message -> topics.putIfAbsent(message.topic(), message));
    List<Sent> firsts = List.copyOf(topics.values());
    if (name().startsWith("DB3")) {
      return db3(file, firsts, messages);
    }
    return Files.write(
        file, name().startsWith("ROS1") ? ros1(firsts, messages, true) : mcap(firsts, messages));
  }

  /** As a ROS 1 recorder leaves it if it is killed: with no index, and its last chunk open. */
  byte[] unclosed(List<Sent> topics, List<Sent> messages) throws IOException {
    return ros1(topics, messages, false);
  }

  private byte[] ros1(List<Sent> topics, List<Sent> messages, boolean closed) throws IOException {
    Encoder connections = Encoder.plain();
    for (Sent topic : topics) {
      connections
          .sized(fields("op", 7, "conn", id(topics, topic), "topic", topic.topic()))
          .sized(fields("type", topic.type()));
    }
    Encoder body = Encoder.plain();
    Encoder infos = Encoder.plain();
    List<List<Sent>> chunks = chunks(messages);
    for (List<Sent> chunk : chunks) {
      Encoder records = Encoder.plain().raw(body.size() == 0 ? connections.bytes() : new byte[0]);
      Encoder counts = Encoder.plain();
      for (Sent each : chunk) {
        records
            .sized(fields("op", 2, "conn", id(topics, each), "time", each.time()))
            .sized(each.encoded(wire));
        counts.number(4, id(topics, each)).number(4, 1);
      }
      byte[] packed = pack(compression, records.bytes());
      boolean open = !closed && chunks.indexOf(chunk) == chunks.size() - 1;
      body.sized(fields("op", 5, "compression", compression, "size", open ? 0 : records.size()));
      body.number(4, open ? 0 : packed.length).raw(packed);
      infos
          .sized(
              fields(
                  "op",
                  6,
                  "start_time",
                  chunk.get(0).time(),
                  "end_time",
                  chunk.get(chunk.size() - 1).time()))
          .sized(counts.bytes());
    }
    LongFunction<Encoder> start =
        indexAt ->
            Encoder.plain()
                .raw("#ROSBAG V2.0\n")
                .sized(
                    fields(
                        "op",
                        3,
                        "index_pos",
                        indexAt,
                        "conn_count",
                        topics.size(),
                        "chunk_count",
                        chunks.size()))
                .string("    ");
    Encoder file =
        start.apply(closed ? start.apply(0).size() + (long) body.size() : 0).raw(body.bytes());
    return (closed ? file.raw(connections.bytes()).raw(infos.bytes()) : file).bytes();
  }

  private static byte[] fields(Object... namesAndValues) {
    Encoder header = Encoder.plain();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Encoder field = Encoder.plain().raw(namesAndValues[i] + "=");
      Object value = namesAndValues[i + 1];
      if (value instanceof Integer number) {
        field.number(namesAndValues[i].equals("op") ? 1 : 4, number);
      } else if (value instanceof Long number) {
        field.number(8, number);
      } else if (value instanceof Double time) {
        field.number(4, time.longValue()).number(4, Math.round(time % 1 * 1e9));
      } else {
        field.raw((String) value);
      }
      header.sized(field.bytes());
    }
    return header.bytes();
  }

  /** With no summary, which is optional. Only packed chunks get a checksum. */
  private byte[] mcap(List<Sent> topics, List<Sent> messages) throws IOException {
    String magic = "\u0089MCAP0\r\n";
    Encoder file = Encoder.plain().raw(magic).raw(record(1, Encoder.plain().string("").string("")));
    for (Sent topic : topics) {
      int id = id(topics, topic);
      file.raw(
          record(3, Encoder.plain().number(2, id).string(typeName(topic)).string("").string("")));
      file.raw(
          record(
              4,
              Encoder.plain()
                  .number(2, id)
                  .number(2, id)
                  .string(topic.topic())
                  .string(wire == Wire.ROS1 ? "ros1" : "cdr")
                  .number(4, 0)));
    }
    for (List<Sent> chunk : chunks(messages)) {
      Encoder records = Encoder.plain();
      for (Sent each : chunk) {
        records.raw(
            record(
                5,
                Encoder.plain()
                    .number(2, id(topics, each))
                    .number(4, 0)
                    .number(8, ns(each))
                    .number(8, 0)
                    .raw(each.encoded(wire))));
      }
      file.raw(mcapChunk(compression, records.bytes(), records.size()));
    }
    file.raw(record(0x0F, Encoder.plain().number(4, 0)));
    return file.raw(record(2, Encoder.plain().raw(new byte[20]))).raw(magic).bytes();
  }

  static byte[] mcapChunk(String compression, byte[] records, long statedBytes) throws IOException {
    CRC32 crc = new CRC32();
    crc.update(records);
    byte[] packed = pack(compression, records);
    return record(
        6,
        Encoder.plain()
            .raw(new byte[16])
            .number(8, statedBytes)
            .number(4, compression.isEmpty() ? 0 : crc.getValue())
            .string(compression.replace("-linked", ""))
            .number(8, packed.length)
            .raw(packed));
  }

  private static byte[] record(int opcode, Encoder fields) {
    return Encoder.plain().number(1, opcode).number(8, fields.size()).raw(fields.bytes()).bytes();
  }

  private Path db3(Path file, List<Sent> topics, List<Sent> messages) throws IOException {
    try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement sql = db.createStatement()) {
      sql.execute("PRAGMA page_size = 512"); // so that few messages make a deep tree
      sql.execute("PRAGMA synchronous = OFF");
      db.setAutoCommit(false);
      sql.execute(
          "CREATE TABLE topics(id INTEGER PRIMARY KEY, name TEXT, type TEXT, serialization_format TEXT)");
      sql.execute(
          "CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id INTEGER, timestamp INTEGER, data BLOB)");
      for (Sent topic : topics) {
        sql.execute(
            "INSERT INTO topics VALUES (%d, '%s', '%s', 'cdr')"
                .formatted(id(topics, topic), topic.topic(), typeName(topic)));
      }
      PreparedStatement insert = db.prepareStatement("INSERT INTO messages VALUES (NULL, ?, ?, ?)");
      for (Sent each : messages) {
        insert.setInt(1, id(topics, each));
        insert.setLong(2, ns(each));
        insert.setBytes(3, pack(compression, each.encoded(wire)));
        insert.execute();
      }
      db.commit();
      return file;
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  static byte[] pack(String compression, byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (compression) {
          case "bz2" -> new BZip2CompressorOutputStream(packed, 1);
          case "lz4" -> new LZ4FrameOutputStream(packed, LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB);
          case "lz4-linked" ->
              new FramedLZ4CompressorOutputStream(
                  packed,
                  new FramedLZ4CompressorOutputStream.Parameters(
                      FramedLZ4CompressorOutputStream.BlockSize.K64, true, false, true));
          case "zstd" -> new ZstdCompressorOutputStream(packed);
          case "gzip" -> new GZIPOutputStream(packed);
          default -> packed;
        }) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private String typeName(Sent topic) {
    return wire == Wire.ROS1 ? topic.type() : topic.type().replace("/", "/msg/");
  }

  private static long ns(Sent message) {
    return Math.round(message.time() * 1e6) * 1000;
  }

  private static int id(List<Sent> topics, Sent message) {
    return 1 + topics.stream().map(Sent::topic).toList().indexOf(message.topic());
  }

  private static List<List<Sent>> chunks(List<Sent> messages) {
    return IntStream.iterate(0, i -> i < messages.size(), i -> i + CHUNK_MESSAGES)
        .mapToObj(i -> messages.subList(i, Math.min(messages.size(), i + CHUNK_MESSAGES)))
        .toList();
  }
}
