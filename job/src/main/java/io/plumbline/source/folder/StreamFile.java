package io.plumbline.source.folder;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Reject;
import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.LastStamps;
import io.plumbline.source.Span;
import io.plumbline.source.csv.BadRowException;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.csv.Excerpt;
import io.plumbline.source.store.Locations;
import io.plumbline.source.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** One stream's file, read a few rows at a time. A file that fails ends there, with a reject. */
final class StreamFile implements Feed {

  private final StreamKind stream;
  private final String source;
  private @Nullable CsvReader csv;
  private @Nullable RowParser parser;
  private boolean ended;

  StreamFile(StreamKind stream, String source) {
    this.stream = stream;
    this.source = source;
  }

  /** The times of a file's first and last rows. */
  static Span span(StreamKind stream, Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      if (TextFile.isGzip(file)) {
        try (StreamFile whole = new StreamFile(stream, file.toString())) {
          return whole.span();
        }
      }
      Path excerpt = Files.createTempFile("plumbline-", ".csv");
      try (StreamFile ends = new StreamFile(stream, excerpt.toString())) {
        Excerpt.copy(in, Files.size(file), excerpt);
        return ends.span();
      } finally {
        Files.delete(excerpt);
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  @Override
  public Batch read(int lines) {
    Batch batch = new Batch(source, new ArrayList<>(), null, new ArrayList<>());
    try {
      if (csv == null || parser == null) {
        csv = RowParser.open(Locations.path(source), stream);
        parser = new RowParser(csv, stream, source);
      }
      for (int i = 0; i < lines && !ended; i++) {
        ended = !csv.next();
        if (!ended) {
          parse(csv, parser, batch);
        }
      }
    } catch (InputException e) {
      ended = true;
      String reason = "the rest of the file cannot be read: " + e.getMessage();
      batch
          .rejects()
          .add(new Reject(source, csv == null ? 0 : csv.line(), "unreadable", reason, ""));
    }
    return batch;
  }

  @Override
  public double finalStamp() {
    LastStamps last = new LastStamps();
    try (StreamFile again = new StreamFile(stream, source)) {
      while (!again.ended) {
        for (Row row : again.read(1_000).validRows()) {
          last.add(row.time());
        }
      }
    }
    return last.median();
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public long bytesRead() {
    return csv == null ? 0 : csv.bytesRead();
  }

  @Override
  public void close() {
    if (csv != null) {
      csv.close();
    }
  }

  private void parse(CsvReader csv, RowParser parser, Batch batch) {
    try {
      batch.rows().add(parser.parse());
    } catch (BadRowException e) {
      batch.rejects().add(e.reject(source, csv));
    }
  }
}
