package io.plumbline.evaluation;

import io.plumbline.align.Aligner;
import io.plumbline.align.ClockJump;
import io.plumbline.pipeline.AlignedReading;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Reject;
import io.plumbline.settings.Settings;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** All that the job would give the monitor of one drive, in memory. */
public record AlignedDrive(
    Settings settings, List<Sample> samples, List<ClockJump> jumps, List<Reject> rejects)
    implements Aligner.Output {

  public static AlignedDrive read(Path folder) {
    DriveFolder drive = DriveFolders.find(List.of(folder)).get(0);
    Settings settings = drive.inForce();
    AlignedDrive out =
        new AlignedDrive(settings, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    AlignedReading.read(drive, out);
    return out;
  }

  public <T extends Sample> List<T> samples(Class<T> type) {
    return samples.stream().filter(type::isInstance).map(type::cast).toList();
  }

  @Override
  public void sample(Sample sample) {
    samples.add(sample);
  }

  @Override
  public void jump(ClockJump jump) {
    jumps.add(jump);
  }

  @Override
  public void reject(Reject reject) {
    rejects.add(reject);
  }
}
