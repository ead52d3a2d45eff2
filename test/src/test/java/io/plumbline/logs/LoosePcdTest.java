package io.plumbline.logs;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Cloud;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoosePcdTest {
  private static final String SCAN =
      "# .PCD v.5\nCOLUMNS x y z\nSIZE 4 4 4\nTYPE F F F\nPOINTS 1\nDATA ascii\n1 2 3\n";

  @TempDir Path dir;

  @Test
  void aPcdIsKnownByItsContentsAndSaysWhatItLacks() throws IOException {
    Read read = Read.of(Files.writeString(dir.resolve("scan.dat"), SCAN));

    assertThat(read.rows(StreamKind.POLES)).containsExactly(new double[] {0, 1, 2, 3});
    assertThat(read.notes()).contains("with 1 point", "gives no time", "no GNSS fixes");
  }

  @Test
  void scansThatADriverNamedAreOneDriveUnlessTheInputHoldsAnother() throws IOException {
    Files.writeString(dir.resolve("front_1700000000250000000.pcd"), SCAN);
    Files.writeString(dir.resolve("front_1700000000125000.pcd"), SCAN);

    assertThat(Read.of(dir).clouds())
        .extracting(Cloud::getTime)
        .containsExactly(Sent.T0 + 0.125, Sent.T0 + 0.25);

    Recorder.ROS1.write(dir.resolve("run.bag"), Sent.everything(0, 1));
    assertThat(Read.of(dir).drive().drive()).isEqualTo("run.bag");
  }
}
