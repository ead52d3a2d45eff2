package io.plumbline.source.log;

import io.plumbline.packet.StreamKind;
import io.plumbline.source.InputException;
import io.plumbline.source.store.Locations;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a parser with a file's lines, in bounded memory. The formats are ASCII, so dropping zero
 * bytes and byte-order marks reads UTF-16 too.
 */
final class TextCursor implements Log.Cursor {
  private static final int MAX_LINE = 65_536;

  private final String source;
  private final Deque<Log.Item> ready = new ArrayDeque<>();
  private final TextLog.Parser parser;
  private final StringBuilder line = new StringBuilder();
  private @Nullable Input in;
  private boolean afterReturn;
  private boolean ended;
  private long number;

  TextCursor(String source, Function<Consumer<Log.Item>, TextLog.Parser> parsers) {
    this.source = source;
    parser = parsers.apply(ready::add);
  }

  @Override
  public Log.@Nullable Item next() {
    try {
      while (ready.isEmpty() && !ended) {
        if (in == null) {
          in = Input.open(Locations.path(source));
        }
        take(in.read());
      }
    } catch (IOException e) {
      ended = true;
      parser.end();
      ready.add(Log.Item.rejected(StreamKind.GNSS, source, number + 1, InputException.reason(e)));
    }
    return ready.poll();
  }

  private void take(int next) {
    if (next == 0) {
      return;
    }
    if (next < 0) {
      parser.unfinishedLine(line.toString(), ++number);
      ended = true;
      parser.end();
    } else if (next == '\r' || (next == '\n' && !afterReturn)) {
      parser.line(line.toString(), ++number);
      line.setLength(0);
    } else if (next != '\n' && next < 0x80 && line.length() < MAX_LINE) {
      line.append((char) next);
    }
    afterReturn = next == '\r';
  }

  @Override
  public long bytesRead() {
    return in == null ? 0 : Math.min(in.position(), in.size());
  }

  @Override
  public void close() {
    if (in != null) {
      in.close();
    }
  }
}
