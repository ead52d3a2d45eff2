package io.plumbline.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.settings.Layers;
import io.plumbline.sink.Database;
import io.plumbline.source.Backlog;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Tells one run from another: a checkpoint serves only the same input, settings, map and tables.
 */
final class Fingerprint {
  private Fingerprint() {}

  static String of(Backlog backlog, Layers settings, @Nullable Path map, Database database) {
    StringJoiner text = new StringJoiner("\n");
    backlog.recordings().forEach(recording -> text.add(recording.edition()));
    backlog
        .drives()
        .forEach(
            drive ->
                text.add(drive.vehicle())
                    .add(drive.drive())
                    .add(sorted(settings.around(drive.vehicle(), Map.of()).values())));
    new TreeMap<>(settings.profiles().types())
        .forEach((type, values) -> text.add(type).add(sorted(values)));
    if (map != null) {
      File file = map.toAbsolutePath().normalize().toFile();
      text.add(file + " " + file.length() + " " + file.lastModified());
    }
    // A folder has its own checkpoints, and may be moved with them.
    text.add(database.isPostgres() ? database.toString() : "");
    return UUID.nameUUIDFromBytes(text.toString().getBytes(UTF_8)).toString();
  }

  private static String sorted(Map<String, String> values) {
    return new TreeMap<>(values).toString();
  }
}
