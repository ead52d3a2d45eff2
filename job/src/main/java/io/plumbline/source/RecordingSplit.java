package io.plumbline.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * A recording, and how far it has been sent.
 *
 * @param splitId the recording's source
 */
record RecordingSplit(String splitId, long packetsSent) implements SourceSplit {
  private static final int VERSION = 1;

  private static void requireKnown(int version) throws IOException {
    if (version > VERSION) {
      throw new IOException("This position was saved by a newer Plumbline: version " + version);
    }
  }

  static final class Serializer implements SimpleVersionedSerializer<RecordingSplit> {
    @Override
    public int getVersion() {
      return VERSION;
    }

    @Override
    public byte[] serialize(RecordingSplit split) {
      byte[] id = split.splitId().getBytes(UTF_8);
      return ByteBuffer.allocate(Long.BYTES + id.length)
          .putLong(split.packetsSent())
          .put(id)
          .array();
    }

    @Override
    public RecordingSplit deserialize(int version, byte[] bytes) throws IOException {
      requireKnown(version);
      return new RecordingSplit(
          new String(bytes, Long.BYTES, bytes.length - Long.BYTES, UTF_8),
          ByteBuffer.wrap(bytes).getLong());
    }
  }

  static final class ListSerializer implements SimpleVersionedSerializer<List<RecordingSplit>> {
    @Override
    public int getVersion() {
      return VERSION;
    }

    @Override
    public byte[] serialize(List<RecordingSplit> splits) throws IOException {
      DataOutputSerializer out = new DataOutputSerializer(256);
      SimpleVersionedSerialization.writeVersionAndSerializeList(new Serializer(), splits, out);
      return out.getCopyOfBuffer();
    }

    @Override
    public List<RecordingSplit> deserialize(int version, byte[] bytes) throws IOException {
      requireKnown(version);
      return SimpleVersionedSerialization.readVersionAndDeserializeList(
          new Serializer(), new DataInputDeserializer(bytes));
    }
  }
}
