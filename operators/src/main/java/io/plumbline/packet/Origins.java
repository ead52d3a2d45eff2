package io.plumbline.packet;

import io.plumbline.schema.Origin;
import io.plumbline.schema.Reject;

/** How the rejects table names Kafka's records, and the rows inside them. */
public final class Origins {
  private Origins() {}

  /** A whole record: its source is TOPIC/PARTITION, and its position the offset. */
  public static Reject reject(Origin origin, String kind, String reason, String payload) {
    return new Reject(origin.getPartition(), origin.getOffset(), kind, reason, payload);
  }

  /** The source of a record's rows, whose positions count from 1: TOPIC/PARTITION/OFFSET. */
  public static String ofRows(Origin origin) {
    return origin.getPartition() + "/" + origin.getOffset();
  }
}
