package io.plumbline.stream;

import io.plumbline.drive.DriveState;
import io.plumbline.schema.SavedState;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.CompositeTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.formats.avro.typeutils.AvroSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a drive's state as an Avro {@link SavedState}. The heap backend keeps the live object, and
 * pays for this only at checkpoints.
 */
public final class DriveStateSerializer extends TypeSerializer<DriveState> {
  private static final long serialVersionUID = 1L;

  private final TypeSerializer<SavedState> saved;

  DriveStateSerializer() {
    this(new AvroSerializer<>(SavedState.class));
  }

  private DriveStateSerializer(TypeSerializer<SavedState> saved) {
    this.saved = saved;
  }

  @Override
  public void serialize(DriveState state, DataOutputView target) throws IOException {
    saved.serialize(state.save(), target);
  }

  @Override
  public DriveState deserialize(DataInputView source) throws IOException {
    return DriveState.restore(saved.deserialize(source));
  }

  @Override
  public DriveState deserialize(DriveState reuse, DataInputView source) throws IOException {
    return deserialize(source);
  }

  @Override
  public DriveState copy(DriveState from) {
    return DriveState.restore(from.save());
  }

  @Override
  public DriveState copy(DriveState from, DriveState reuse) {
    return copy(from);
  }

  @Override
  public void copy(DataInputView source, DataOutputView target) throws IOException {
    saved.copy(source, target);
  }

  @Override
  public DriveState createInstance() {
    return new DriveState();
  }

  @Override
  public TypeSerializer<DriveState> duplicate() {
    return new DriveStateSerializer(saved.duplicate());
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
    return other instanceof DriveStateSerializer that && saved.equals(that.saved);
  }

  @Override
  public int hashCode() {
    return saved.hashCode();
  }

  @Override
  public TypeSerializerSnapshot<DriveState> snapshotConfiguration() {
    return new Snapshot(this);
  }

  /** Stores the Avro schema that wrote the state. Savepoints hold this class's name. */
  public static final class Snapshot
      extends CompositeTypeSerializerSnapshot<DriveState, DriveStateSerializer> {
    public Snapshot() {}

    private Snapshot(DriveStateSerializer serializer) {
      super(serializer);
    }

    @Override
    protected int getCurrentOuterSnapshotVersion() {
      return 1;
    }

    @Override
    protected TypeSerializer<?>[] getNestedSerializers(DriveStateSerializer outer) {
      return new TypeSerializer<?>[] {outer.saved};
    }

    @Override
    @SuppressWarnings("unchecked") // The one that getNestedSerializers gave.
    protected DriveStateSerializer createOuterSerializerWithNestedSerializers(
        TypeSerializer<?>[] nested) {
      return new DriveStateSerializer((TypeSerializer<SavedState>) nested[0]);
    }
  }
}
