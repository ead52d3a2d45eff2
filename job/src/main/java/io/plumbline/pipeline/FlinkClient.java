package io.plumbline.pipeline;

import io.plumbline.source.InputException;
import org.apache.flink.configuration.ConfigConstants;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.plugin.PluginUtils;

/** Tells a start by {@code flink run}, REST or application mode from one by {@code java -jar}. */
public final class FlinkClient {
  private static final String CALLER = "org.apache.flink.client.program.PackagedProgram";

  private FlinkClient() {}

  /**
   * Whether Flink called our main method on this thread, and so has a cluster to submit to. Asking
   * Flink itself would load most of it for every command.
   */
  public static boolean isPresent() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals(CALLER)));
  }

  /**
   * Does what Flink's client would: loads the file systems of FLINK_PLUGINS_DIR, if that is set.
   */
  public static void loadFileSystemPlugins() {
    if (System.getenv(ConfigConstants.ENV_FLINK_PLUGINS_DIR) == null || isPresent()) {
      return;
    }
    try {
      Configuration config = GlobalConfiguration.loadConfiguration();
      FileSystem.initialize(config, PluginUtils.createPluginManagerFromRootFolder(config));
    } catch (IllegalConfigurationException e) {
      throw new InputException("FLINK_CONF_DIR: " + e.getMessage(), e);
    }
  }
}
