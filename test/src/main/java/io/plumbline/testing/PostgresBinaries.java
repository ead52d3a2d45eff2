package io.plumbline.testing;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/**
 * PostgreSQL's programs. The machine's own come first. The jar that Maven fetched is a third
 * party's build, and is there so that the tests need only a JDK and Maven.
 */
final class PostgresBinaries {
  /** Debian keeps each version's programs off the PATH, in N/bin under this. */
  private static final Path DEBIAN = Path.of("/usr/lib/postgresql");

  private PostgresBinaries() {}

  /** The folder of the programs, which are unpacked under {@code spare} if none are installed. */
  static Path find(Path spare, boolean forNobody) throws IOException {
    Optional<Path> own = installed(System.getenv().getOrDefault("PATH", ""), DEBIAN, forNobody);
    if (own.isPresent()) {
      return own.get();
    }
    unpack(spare);
    return spare.resolve("bin");
  }

  /**
   * The first folder of {@code searchPath} that has a server, or else Debian's newest.
   *
   * @param forNobody whether to pass over those that only their owner can reach, as under /root
   */
  static Optional<Path> installed(String searchPath, Path debian, boolean forNobody)
      throws IOException {
    List<Path> folders = new ArrayList<>();
    Stream.of(searchPath.split(File.pathSeparator)).map(Path::of).forEach(folders::add);
    if (Files.isDirectory(debian)) {
      try (Stream<Path> versions = Files.list(debian)) {
        versions
            .map(version -> version.getFileName().toString())
            .filter(version -> version.matches("\\d{2,3}"))
            .sorted(Comparator.<String>comparingInt(Integer::parseInt).reversed())
            .forEach(version -> folders.add(debian.resolve(version).resolve("bin")));
      }
    }
    for (Path folder : folders) {
      if (Stream.of("initdb", "pg_ctl").map(folder::resolve).allMatch(Files::isExecutable)) {
        Path real = Objects.requireNonNull(folder.resolve("pg_ctl").toRealPath().getParent());
        // A package of clients alone may have those two, but no server.
        if (Files.isExecutable(real.resolve("postgres")) && (!forNobody || isOpenToAll(real))) {
          return Optional.of(real);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isOpenToAll(Path folder) throws IOException {
    for (Path each = folder; each != null; each = each.getParent()) {
      if (!Files.getPosixFilePermissions(each).contains(PosixFilePermission.OTHERS_EXECUTE)) {
        return false;
      }
    }
    return true;
  }

  /** Unpacks Maven's into a folder, for any user to run. */
  private static void unpack(Path folder) throws IOException {
    boolean mac = System.getProperty("os.name").toLowerCase(Locale.ROOT).contains("mac");
    String machine = System.getProperty("os.arch").replace("amd64", "x86_64");
    try (InputStream packed =
            DefaultPostgresBinaryResolver.INSTANCE.getPgBinary(mac ? "Darwin" : "Linux", machine);
        TarArchiveInputStream tar = new TarArchiveInputStream(new XZInputStream(packed))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        Path path = folder.resolve(entry.getName()).normalize();
        if (entry.isDirectory() || !path.startsWith(folder)) {
          continue;
        }
        Files.createDirectories(path.getParent());
        if (entry.isSymbolicLink()) {
          Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
        } else {
          Files.copy(tar, path);
        }
      }
    }
    try (var paths = Files.walk(folder)) {
      for (Path path : paths.filter(each -> !Files.isSymbolicLink(each)).toList()) {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
      }
    }
  }
}
