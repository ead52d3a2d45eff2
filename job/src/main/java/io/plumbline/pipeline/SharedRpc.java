package io.plumbline.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.runtime.rpc.RpcSystem;
import org.apache.flink.util.Reference;
import org.jspecify.annotations.Nullable;

/**
 * The code of Flink's RPC, for all of this JVM's embedded clusters. Left alone, each would unpack
 * it, load it and compile it again, which takes longer than a short job.
 */
final class SharedRpc {
  private static @Nullable RpcSystem loaded;

  private SharedRpc() {}

  static synchronized Reference<RpcSystem> borrow() {
    if (loaded == null) {
      loaded = load();
    }
    return Reference.borrowed(loaded);
  }

  /** It is never closed: a stream needs it to stop, even while the JVM shuts down. */
  private static RpcSystem load() {
    try {
      Path folder = Files.createTempDirectory("plumbline-rpc-");
      folder.toFile().deleteOnExit();
      RpcSystem system =
          RpcSystem.load(new Configuration().set(CoreOptions.TMP_DIRS, folder.toString()));
      try (Stream<Path> unpacked = Files.list(folder)) {
        unpacked.forEach(file -> file.toFile().deleteOnExit());
      }
      return system;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
