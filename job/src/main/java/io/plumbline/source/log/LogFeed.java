package io.plumbline.source.log;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Reject;
import io.plumbline.source.Feed;
import io.plumbline.source.LastStamps;
import io.plumbline.source.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleConsumer;

/** One stream of a log. */
final class LogFeed implements Feed {

  /** Where the stream is kept. */
  record Source(Log log, StreamKind stream) implements Feed.Origin {
    @Override
    public Feed open() {
      return new LogFeed(this, new SharedPass(log));
    }

    @Override
    public Feed openBeside(Collection<Feed> others) {
      for (Feed other : others) {
        if (other instanceof LogFeed sibling && sibling.pass.admits(log)) {
          return new LogFeed(this, sibling.pass);
        }
      }
      return open();
    }
  }

  private final Source origin;
  private final StreamKind stream;
  private final SharedPass pass;
  private String source = "";

  private LogFeed(Source origin, SharedPass pass) {
    this.origin = origin;
    this.pass = pass;
    stream = origin.stream();
    pass.join(stream);
  }

  /** Rows of one file, or one cloud. It stops short rather than read far ahead of other streams. */
  @Override
  public Batch read(int maxRows) {
    List<Row> rows = new ArrayList<>();
    List<Reject> rejects = new ArrayList<>();
    for (Batch item = pass.peek(stream); item != null; item = pass.peek(stream)) {
      boolean first = rows.isEmpty() && rejects.isEmpty();
      if (!first && (item.cloud() != null || !item.source().equals(source))) {
        break;
      }
      pass.remove(stream);
      source = item.source();
      if (item.cloud() != null) {
        return item;
      }
      rows.addAll(item.rows());
      rejects.addAll(item.rejects());
      if (rows.size() + rejects.size() >= maxRows
          || (pass.isCrowded() && !pass.hasQueued(stream))) {
        break;
      }
    }
    return new Batch(source, rows, null, rejects);
  }

  @Override
  public boolean hasEnded() {
    return pass.hasEnded(stream);
  }

  @Override
  public double finalStamp() {
    LastStamps last = new LastStamps();
    forEachStamp(last::add);
    return last.median();
  }

  @Override
  public Span span() {
    Span[] span = {Span.EMPTY};
    forEachStamp(time -> span[0] = span[0].with(time));
    return span[0];
  }

  private void forEachStamp(DoubleConsumer action) {
    try (Feed again = origin.open()) {
      while (!again.hasEnded()) {
        Batch batch = again.read(1_000);
        Cloud cloud = batch.cloud();
        if (cloud != null) {
          action.accept(cloud.getTime());
        }
        batch.validRows().forEach(row -> action.accept(row.time()));
      }
    }
  }

  @Override
  public long bytesRead() {
    return pass.bytesRead(stream);
  }

  @Override
  public void close() {
    pass.close(stream);
  }
}
