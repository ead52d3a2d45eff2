package io.plumbline.map;

import io.plumbline.landmark.LandmarkMap;
import io.plumbline.stream.MapUse;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A map file that each JVM of a job reads once, however many tasks use it. Only the path is
 * serialised, and the memory is freed when the last task that uses it is gone.
 */
public final class SharedMap implements MapUse {
  private static final long serialVersionUID = 1L;
  private static final Map<UUID, WeakReference<LandmarkMap>> LOADED = new HashMap<>();

  /** Tells this job's copies from those of a later job, which may find the file changed. */
  private final UUID key = UUID.randomUUID();

  private final String file;
  private transient @Nullable LandmarkMap map;

  /** Reads the file at once, so that a bad one is refused before a job starts. */
  public SharedMap(Path file) {
    this.file = file.toAbsolutePath().toString();
    map = load(file);
  }

  @Override
  public LandmarkMap open() {
    if (map == null) {
      map = load(Path.of(file));
    }
    return map;
  }

  private LandmarkMap load(Path path) {
    synchronized (LOADED) {
      LOADED.values().removeIf(reference -> reference.refersTo(null));
      WeakReference<LandmarkMap> known = LOADED.get(key);
      LandmarkMap loaded = known == null ? null : known.get();
      if (loaded == null) {
        loaded = MapReader.read(path);
        LOADED.put(key, new WeakReference<>(loaded));
      }
      return loaded;
    }
  }
}
