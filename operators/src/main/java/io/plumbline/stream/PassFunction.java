package io.plumbline.stream;

import io.plumbline.fleet.PassArchive;
import io.plumbline.fleet.Passes;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Results;
import java.io.IOException;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.util.Collector;

/** Takes the passes out of the results. A drive that is run again first withdraws its old ones. */
public final class PassFunction extends RichFlatMapFunction<Results, Pass> {
  private static final long serialVersionUID = 1L;

  private final PassArchive archive;

  public PassFunction(PassArchive archive) {
    this.archive = archive;
  }

  @Override
  public void flatMap(Results results, Collector<Pass> out) throws IOException {
    if (results.getFirst()) {
      for (Pass old : archive.ofDrive(results.getVehicle(), results.getDrive())) {
        old.setOutcome(Passes.WITHDRAWN);
        out.collect(old);
      }
    }
    for (Pass pass : results.getPasses()) {
      out.collect(archive.asStored(results.getVehicle(), results.getDrive(), pass));
    }
  }

  @Override
  public void close() {
    archive.close();
  }
}
