package io.plumbline.stream;

import io.plumbline.drive.DriveMonitor;
import io.plumbline.schema.SavedState;
import io.plumbline.settings.Settings;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.CompositeTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.formats.avro.typeutils.AvroSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a drive's monitor as an Avro {@link SavedState}. The heap backend keeps the live object,
 * and pays for this only at checkpoints.
 */
public final class DriveMonitorSerializer extends TypeSerializer<DriveMonitor> {
  private static final long serialVersionUID = 1L;

  private final TypeSerializer<SavedState> saved;

  DriveMonitorSerializer() {
    this(new AvroSerializer<>(SavedState.class));
  }

  private DriveMonitorSerializer(TypeSerializer<SavedState> saved) {
    this.saved = saved;
  }

  @Override
  public void serialize(DriveMonitor monitor, DataOutputView target) throws IOException {
    saved.serialize(monitor.save(), target);
  }

  @Override
  public DriveMonitor deserialize(DataInputView source) throws IOException {
    return DriveMonitor.restore(saved.deserialize(source));
  }

  @Override
  public DriveMonitor deserialize(DriveMonitor reuse, DataInputView source) throws IOException {
    return deserialize(source);
  }

  @Override
  public DriveMonitor copy(DriveMonitor from) {
    return DriveMonitor.restore(from.save());
  }

  @Override
  public DriveMonitor copy(DriveMonitor from, DriveMonitor reuse) {
    return copy(from);
  }

  @Override
  public void copy(DataInputView source, DataOutputView target) throws IOException {
    saved.copy(source, target);
  }

  @Override
  public DriveMonitor createInstance() {
    return new DriveMonitor(Settings.DEFAULTS);
  }

  @Override
  public TypeSerializer<DriveMonitor> duplicate() {
    return new DriveMonitorSerializer(saved.duplicate());
  }

  @Override
  public boolean isImmutableType() {
    return false;
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DriveMonitorSerializer that && saved.equals(that.saved);
  }

  @Override
  public int hashCode() {
    return saved.hashCode();
  }

  @Override
  public TypeSerializerSnapshot<DriveMonitor> snapshotConfiguration() {
    return new Snapshot(this);
  }

  /** Stores the Avro schema that wrote the state. Savepoints hold this class's name. */
  public static final class Snapshot
      extends CompositeTypeSerializerSnapshot<DriveMonitor, DriveMonitorSerializer> {
    public Snapshot() {}

    private Snapshot(DriveMonitorSerializer serializer) {
      super(serializer);
    }

    @Override
    protected int getCurrentOuterSnapshotVersion() {
      return 1;
    }

    @Override
    protected TypeSerializer<?>[] getNestedSerializers(DriveMonitorSerializer outer) {
      return new TypeSerializer<?>[] {outer.saved};
    }

    @Override
    @SuppressWarnings("unchecked") // The one that getNestedSerializers gave.
    protected DriveMonitorSerializer createOuterSerializerWithNestedSerializers(
        TypeSerializer<?>[] nested) {
      return new DriveMonitorSerializer((TypeSerializer<SavedState>) nested[0]);
    }
  }
}
