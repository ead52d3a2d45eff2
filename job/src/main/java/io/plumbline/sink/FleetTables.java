package io.plumbline.sink;

import io.plumbline.fleet.PassArchive;
import io.plumbline.schema.CellDay;
import org.apache.flink.api.connector.sink2.Sink;

/** A sink of results whose database also keeps the fleet's diagnosis. */
public interface FleetTables {
  PassArchive archive();

  /** Writes passes, places and the incidents' verdicts. One task is enough for it. */
  Sink<CellDay> placeSink();
}
