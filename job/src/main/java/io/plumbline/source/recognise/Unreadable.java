package io.plumbline.source.recognise;

import io.plumbline.source.rinex.RinexLog;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Says what a file is that no reader takes, and what to do about it. */
public final class Unreadable {
  private static final int HEADER_BYTES = 256;
  private static final int TAR_MAGIC_AT = 257;
  private static final Map<String, String> PACKINGS =
      Map.of(
          "\u00FD7zXZ\0", "packed with xz",
          "BZh", "packed with bzip2",
          "PK\u0003\u0004", "a zip archive",
          "7z\u00BC\u00AF", "a 7z archive",
          "Rar!", "a RAR archive",
          "\u0004\"M\u0018", "packed with lz4");

  /** A CDR header, a stamp, and the length and the name of a frame. */
  private static final Pattern CDR_MESSAGE =
      Pattern.compile("(?s)\\x00\\x01\\x00.{9}.\\x00{3}[\\w/]*\\x00");

  private Unreadable() {}

  /** Text has no four zeros in a row, in any encoding; the headers of binary files do. */
  public static boolean isBinary(Path file) {
    int at = Head.of(file).indexOf("\0\0\0\0");
    return at >= 0 && at < HEADER_BYTES;
  }

  static boolean isArchive(String head) {
    return packing(head).isPresent();
  }

  private static Optional<String> packing(String head) {
    if (head.startsWith("ustar", TAR_MAGIC_AT)) {
      return Optional.of("a tar archive");
    }
    return PACKINGS.entrySet().stream()
        .filter(each -> head.startsWith(each.getKey()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Empty unless it is something that people may well expect to be read. */
  public static Optional<String> explain(Path file) {
    String head = Head.of(file);
    if (CDR_MESSAGE.matcher(head).lookingAt()) {
      return Optional.of(
          "this is one bare ROS 2 message in CDR. It lacks the bag that would name its type and topic; give a db3 or MCAP recording");
    }
    if (head.startsWith("#ROSRECORD") || head.startsWith("#ROSLOG")) {
      return Optional.of("this ROS bag is older than format 2.0; 'rosbag fix' converts it");
    }
    if (head.startsWith("SQLite format 3")) {
      return Optional.of("this SQLite file lacks the tables of a ROS 2 bag");
    }
    return packing(head)
        .map(what -> "this is " + what + "; unpack it, and give what it holds")
        .or(() -> RinexLog.explain(head));
  }
}
