package io.plumbline.pipeline;

import io.plumbline.drive.LiveLimits;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Results;
import io.plumbline.settings.Layers;
import io.plumbline.sink.Database;
import io.plumbline.sink.IncidentTopic;
import io.plumbline.source.kafka.PacketTopic;
import io.plumbline.stream.FleetWatch;
import io.plumbline.stream.MapUse;
import io.plumbline.stream.MonitorFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * {@link MonitorJob} with Kafka at its head, and the two side branches that only a live fleet
 * needs.
 *
 * @param incidentTopic null for none
 */
public record LiveJob(
    PacketTopic packets,
    Layers settings,
    MapUse maps,
    LiveLimits limits,
    Database database,
    @Nullable String incidentTopic) {

  void addTo(StreamExecutionEnvironment env) {
    DataStream<Packet> read = MonitorJob.read(env, packets.source());
    DataStream<Results> results =
        MonitorJob.monitor(read, settings, new MonitorFunction(settings, maps, limits));
    MonitorJob.write(results, database.sink(settings))
        .setParallelism(database.writers(env.getParallelism()));

    if (incidentTopic != null) {
      IncidentTopic.attach(results, packets.client(), incidentTopic);
    }

    read.process(new FleetWatch.Pulse(), Types.BOOLEAN)
        .name("pulse")
        .uid("pulse")
        .transform(
            "watch fleet", new AvroTypeInfo<>(Results.class), new FleetWatch(limits.silenceS()))
        .uid("watch-fleet")
        .setParallelism(1)
        .sinkTo(database.sink(Layers.NONE))
        .name("write silence")
        .uid("write-silence")
        .setParallelism(1);
  }
}
