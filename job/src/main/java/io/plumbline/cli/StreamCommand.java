package io.plumbline.cli;

import io.plumbline.drive.LiveLimits;
import io.plumbline.map.SharedMap;
import io.plumbline.pipeline.LiveJob;
import io.plumbline.pipeline.LiveRun;
import io.plumbline.sink.Database;
import io.plumbline.source.InputException;
import io.plumbline.source.kafka.PacketDecoder;
import io.plumbline.source.kafka.PacketTopic;
import io.plumbline.source.kafka.Topics;
import io.plumbline.source.wire.Wire;
import io.plumbline.stream.MapUse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "stream",
    description = "Monitor a live fleet from Kafka, on an embedded cluster or through 'flink run'.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class StreamCommand implements Runnable {
  private static final double MAX_WAIT_S = 30 * 86_400;

  @Spec private CommandSpec spec;

  @Mixin private KafkaOptions kafka;

  @Option(
      names = "--out",
      paramLabel = "DIR|JDBC-URL",
      required = true,
      description = "A folder for plumbline.db, or a PostgreSQL database.")
  private Database out;

  @Option(
      names = "--incident-topic",
      paramLabel = "NAME",
      description = "Also send each incident to this topic, as JSON.")
  private @Nullable String incidentTopic;

  @Mixin private MapOption map;

  @Option(
      names = "--checkpoints",
      paramLabel = "DIR",
      description =
          "Where an embedded job keeps the checkpoint that it goes on from. Default: state/ in the output folder.")
  private @Nullable Path state;

  @Option(
      names = "--start",
      paramLabel = "earliest|latest",
      description = "Where in the topic a job with no checkpoint begins. Default: earliest.")
  private PacketTopic.Start start = PacketTopic.Start.EARLIEST;

  @Option(
      names = "--stop-at-end",
      description = "Read what the topic holds now, end every drive and exit. No state is kept.")
  private boolean stopsAtEnd;

  @Option(
      names = "--silence",
      paramLabel = "SECONDS",
      defaultValue = "30",
      description =
          "Report a vehicle, or the fleet, that has sent nothing for this long. Default: ${DEFAULT-VALUE}.")
  private double silenceS;

  @Option(
      names = "--end-after",
      paramLabel = "SECONDS",
      defaultValue = "21600",
      description =
          "End a drive that has sent nothing for this long, and free its state. Default: ${DEFAULT-VALUE}.")
  private double endS;

  @Option(
      names = "--max-rate",
      paramLabel = "HZ",
      defaultValue = "2000",
      description =
          "Reject a stream's packets past this many samples in a second of its clock. Default: ${DEFAULT-VALUE}.")
  private int maxRateHz;

  @Option(
      names = "--max-record-bytes",
      paramLabel = "N",
      description = "Reject larger records. Default: ${DEFAULT-VALUE}.")
  private int maxRecordBytes = Topics.MAX_RECORD_BYTES;

  @Option(
      names = "--schema",
      paramLabel = "FILE",
      description = "A further Avro schema (.avsc) that gateways write their packets with.")
  private List<Path> schemas = new ArrayList<>();

  @Mixin private JobOptions options;

  @Option(
      names = "--flink",
      paramLabel = "KEY=VALUE",
      description = "One of Flink's own settings, such as execution.checkpointing.interval=30s.")
  private List<String> flink = new ArrayList<>();

  @Override
  public void run() {
    require(silenceS >= 1 && silenceS <= MAX_WAIT_S, "--silence must be from 1 s to 30 days");
    require(
        endS >= silenceS && endS <= MAX_WAIT_S, "--end-after must be from --silence to 30 days");
    require(maxRateHz >= 1 && maxRateHz <= 1_000_000, "--max-rate must be from 1 to 1000000");
    require(maxRecordBytes >= 1, "--max-record-bytes must be 1 or more");
    require(!kafka.topic().equals(incidentTopic), "--incident-topic must differ from --topic");
    LiveRun run = new LiveRun();
    KafkaOptions.split("--flink", flink, run::flink);
    options.passTo(run::parallelism, run::config, run::set);
    if (state != null) {
      run.state(state);
    }
    PacketDecoder decoder =
        new PacketDecoder(schemas.stream().map(Wire::readSchema).toList(), maxRecordBytes);
    run.execute(
        new LiveJob(
            new PacketTopic(kafka.client(), kafka.topic(), start, stopsAtEnd, decoder),
            run.layers(),
            map.file().<MapUse>map(SharedMap::new).orElse(MapUse.Unmapped.MONITOR),
            new LiveLimits(silenceS, endS, maxRateHz),
            out,
            incidentTopic == null
                ? null
                : KafkaOptions.topicName("--incident-topic", incidentTopic)),
        spec.commandLine().getErr());
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new InputException(message);
    }
  }
}
