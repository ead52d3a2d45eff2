package io.plumbline.pipeline;

import io.plumbline.fleet.PassArchive;
import io.plumbline.packet.LineReduction;
import io.plumbline.packet.Packets;
import io.plumbline.packet.ScanReduction;
import io.plumbline.packet.Validation;
import io.plumbline.schema.CellDay;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Results;
import io.plumbline.settings.Layers;
import io.plumbline.sink.FleetTables;
import io.plumbline.stream.MapUse;
import io.plumbline.stream.MonitorFunction;
import io.plumbline.stream.PassFunction;
import io.plumbline.stream.PlaceFunction;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The whole job graph. Only its ends vary. Savepoints find their operators by these uids. */
public final class MonitorJob {
  private static final TypeInformation<Packet> PACKET = new AvroTypeInfo<>(Packet.class);
  private static final TypeInformation<Results> RESULTS = new AvroTypeInfo<>(Results.class);

  private MonitorJob() {}

  /** Adds the graph to {@code env}, with no map. */
  public static DataStreamSink<Results> build(
      StreamExecutionEnvironment env,
      Source<Packet, ?, ?> source,
      Layers settings,
      Sink<Results> sink) {
    return build(env, source, settings, MapUse.Unmapped.MONITOR, sink);
  }

  /** Adds the graph to {@code env}. There are no watermarks: each vehicle has its own clock. */
  public static DataStreamSink<Results> build(
      StreamExecutionEnvironment env,
      Source<Packet, ?, ?> source,
      Layers settings,
      MapUse maps,
      Sink<Results> sink) {
    return write(monitor(read(env, source), settings, new MonitorFunction(settings, maps)), sink);
  }

  static DataStream<Packet> read(StreamExecutionEnvironment env, Source<Packet, ?, ?> source) {
    env.configure(
        new Configuration()
            .set(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.STREAMING)
            .set(PipelineOptions.GENERIC_TYPES, false)
            .set(PipelineOptions.OBJECT_REUSE, true));
    return env.fromSource(source, WatermarkStrategy.noWatermarks(), "read", PACKET).uid("read");
  }

  /** All that lies between the ends. */
  static DataStream<Results> monitor(
      DataStream<Packet> packets, Layers settings, MonitorFunction monitors) {
    return packets
        .map(packet -> ScanReduction.apply(LineReduction.apply(packet), settings), PACKET)
        .name("reduce scans")
        .uid("reduce-scans")
        .map(Validation::apply, PACKET)
        .name("validate")
        .uid("validate")
        .keyBy(Packets::driveKey, Types.STRING)
        .process(monitors, RESULTS)
        .name("monitor")
        .uid("monitor");
  }

  static DataStreamSink<Results> write(DataStream<Results> results, Sink<Results> sink) {
    if (sink instanceof FleetTables tables) {
      diagnose(results, tables);
    }
    return results.sinkTo(sink).name("write").uid("write");
  }

  /** A branch of its own, so that no alarm waits for it. */
  private static void diagnose(DataStream<Results> results, FleetTables tables) {
    PassArchive archive = tables.archive();
    results
        .flatMap(new PassFunction(archive), new AvroTypeInfo<>(Pass.class))
        .name("passes")
        .uid("passes")
        .keyBy(Pass::getCell, Types.LONG)
        .process(new PlaceFunction(archive), new AvroTypeInfo<>(CellDay.class))
        .name("judge places")
        .uid("judge-places")
        .sinkTo(tables.placeSink())
        .name("write places")
        .uid("write-places")
        .setParallelism(1);
  }
}
