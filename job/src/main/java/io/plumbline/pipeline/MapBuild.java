package io.plumbline.pipeline;

import io.plumbline.landmark.MapBuilder;
import io.plumbline.map.MapSurvey;
import io.plumbline.map.MapWriter;
import io.plumbline.map.RegisteredCloud;
import io.plumbline.packet.StreamKind;
import io.plumbline.report.Progress;
import io.plumbline.schema.Results;
import io.plumbline.sink.LocalSink;
import io.plumbline.source.InputException;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.stream.MapUse;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Runs recordings through the job and writes a map of their landmarks. It fails as {@link LocalRun}
 * does, and then leaves the map's file as it was.
 */
public final class MapBuild {
  private final Launch launch = new Launch();
  private final List<Path> inputs;
  private final Path file;
  private @Nullable Path cloudFile;

  private MapBuild(List<Path> inputs, Path file) {
    this.inputs = List.copyOf(inputs);
    this.file = file;
  }

  public static MapBuild of(List<Path> inputs, Path mapFile) {
    return new MapBuild(inputs, mapFile);
  }

  /** As {@code --cloud}. */
  public MapBuild cloud(Path pcdFile) {
    cloudFile = pcdFile;
    return this;
  }

  /** As {@code --config}. */
  public MapBuild config(Path settings) {
    launch.config(settings);
    return this;
  }

  /** As {@code --set}. */
  public MapBuild set(String key, String value) {
    launch.set(key, value);
    return this;
  }

  public MapBuild parallelism(int tasks) {
    launch.parallelism(tasks);
    return this;
  }

  /** Builds without printing anything. */
  public void execute() {
    build(new PrintWriter(Writer.nullWriter()), Progress.none());
  }

  /** Builds, with progress on {@code err} and the summary on {@code out}. */
  public void execute(PrintWriter out, PrintWriter err) {
    build(out, Progress.on(err));
  }

  private void build(PrintWriter out, Progress progress) {
    List<DriveFolder> drives = DriveFolders.find(inputs, launch.layers());
    if (drives.stream().noneMatch(MapBuild::hasScans)) {
      throw new InputException(
          "the input has no scans. A map needs drives with lidar/ or poles.csv, KITTI raw drives, or bags with PointCloud2");
    }
    MapWriter writer = new MapWriter(file);
    RegisteredCloud cloud = cloud(drives);
    MapSurvey survey = survey(drives, cloud, progress);
    survey.printDrives(out);
    if (!survey.hasViews()) {
      throw new InputException(
          "no scan was taken from a trusted track, so there is no map. A drive needs an IMU"
              + " and good fixes as well; 'plumbline run' shows what it lacks");
    }
    if (cloud != null) { // Even a place without landmarks has one.
      cloud.write(out);
    }
    MapBuilder.Result map = survey.build();
    MapSurvey.printLeftOut(map, out);
    if (map.entries().isEmpty()) {
      throw new InputException(
          "no landmark was found, so there is no map. A pole must be seen in the same place in"
              + " several scans, from a vehicle that moves");
    }
    writer.write(map.entries());
    MapSurvey.printWritten(map, file, out);
  }

  private static boolean hasScans(DriveFolder drive) {
    return drive.files().containsKey(StreamKind.POLES)
        || drive.frames().containsKey(StreamKind.POLES);
  }

  private @Nullable RegisteredCloud cloud(List<DriveFolder> drives) {
    if (cloudFile == null) {
      return null;
    }
    if (cloudFile.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
      throw new InputException(file + ": --out and --cloud must name different files");
    }
    return new RegisteredCloud(cloudFile, drives);
  }

  private MapSurvey survey(
      List<DriveFolder> drives, @Nullable RegisteredCloud cloud, Progress progress) {
    MapSurvey survey = new MapSurvey();
    Consumer<Results> gather = survey::add;
    LogFile.silenceTerminal();
    LogFile log = LogFile.temporary();
    try (log;
        LocalSink sink = new LocalSink(cloud == null ? gather : gather.andThen(cloud::add))) {
      // A map takes one writer at a time.
      Launch.Graph graph =
          (env, source) ->
              MonitorJob.build(env, source, launch.layers(), MapUse.Unmapped.SURVEY, sink)
                  .setParallelism(1);
      launch.run(drives, new Configuration(), graph, progress, log);
    }
    if (survey.hasMonitorFailure()) {
      throw new RunFailure("the monitor failed on a drive, so there is no map. See " + log.path);
    }
    log.delete();
    return survey;
  }
}
