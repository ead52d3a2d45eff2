package io.plumbline.source.bag;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of bag, told apart by their first bytes. */
public enum BagFormat {
  ROS1("ROS 1 bag", "#ROSBAG V2.0\n"),
  MCAP("MCAP file", "\u0089MCAP0\r\n"),
  DB3("ROS 2 bag", "SQLite format 3\0");

  private final String title;
  private final String magic;

  BagFormat(String title, String magic) {
    this.title = title;
    this.magic = magic;
  }

  /** From a file's first page, with one character for each byte. */
  public static Optional<BagFormat> of(String head) {
    return Stream.of(values())
        .filter(format -> head.startsWith(format.magic))
        .filter(format -> format != DB3 || head.contains("serialization_format"))
        .findFirst();
  }

  public String title() {
    return title;
  }

  int magicBytes() {
    return magic.length();
  }

  public Bag open(Path file) throws IOException {
    return switch (this) {
      case ROS1 -> new Ros1Bag(file);
      case MCAP -> new Mcap(file);
      case DB3 -> new Db3(file);
    };
  }
}
