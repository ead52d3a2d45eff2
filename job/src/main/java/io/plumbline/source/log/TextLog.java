package io.plumbline.source.log;

import io.plumbline.packet.StreamKind;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;

/** A log in lines of text that gives fixes. */
public interface TextLog extends Log {
  /** Takes a log's lines in order. */
  interface Parser {
    void line(String text, long number);

    /** The last line, if no line break ends it. It may be cut off. */
    default void unfinishedLine(String text, long number) {
      line(text, number);
    }

    default void end() {}
  }

  String source();

  Parser parser(Consumer<Item> out);

  @Override
  default Cursor open(Set<StreamKind> wanted) {
    return new TextCursor(source(), this::parser);
  }

  /** Passes a whole file through a parser that gives nothing out. Damage ends it quietly. */
  static void read(Path file, Parser parser) {
    try (Cursor lines = new TextCursor(file.toString(), out -> parser)) {
      var unused = lines.next();
    }
  }
}
