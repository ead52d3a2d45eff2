package io.plumbline.source.bag;

import io.plumbline.source.Span;
import io.plumbline.source.log.Damage;
import io.plumbline.source.log.Input;
import io.plumbline.source.log.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** A bag of ROS 2's sqlite3 storage: a table of topics and a table of messages. */
final class Db3 implements Bag {
  private final long size;
  private final Map<Long, Topic> topics = new HashMap<>();
  private @Nullable Path copy;
  private final Connection db;
  private @Nullable ResultSet rows;
  private @Nullable PreparedStatement dataQuery;
  private boolean ended;
  private long number;
  private long bytesRead;

  Db3(Path file) throws IOException {
    size = Files.size(file);
    try {
      db = connect(readable(file));
    } catch (SQLException e) {
      deleteCopy();
      throw new Damage("SQLite cannot open it: " + e.getMessage());
    } catch (IOException e) {
      deleteCopy();
      throw e;
    }
    try (Statement sql = db.createStatement()) {
      // With this, SQLite reads a file that is shorter than its header says. Nothing is written.
      sql.execute("PRAGMA writable_schema = ON");
      sql.execute("PRAGMA cell_size_check = ON");
      readTopics(sql);
    } catch (SQLException e) {
      close();
      throw new Damage("its table of topics cannot be read: " + e.getMessage());
    }
  }

  /** SQLite needs a plain local file, and must write to recover what a write-ahead log holds. */
  private Path readable(Path file) throws IOException {
    Path wal = file.resolveSibling(file.getFileName() + "-wal");
    boolean hasWal = Files.isRegularFile(wal) && Files.size(wal) > 0;
    try (Input in = Input.open(file)) {
      if (!hasWal && !in.isPacked() && file.getFileSystem().equals(FileSystems.getDefault())) {
        return file;
      }
      copy = Files.createTempDirectory("plumbline-");
      Path plain = copy.resolve("bag");
      try (OutputStream out = Files.newOutputStream(plain)) {
        while (in.hasMore()) {
          ByteBuffer block = in.upTo(1 << 16);
          out.write(block.array(), 0, block.remaining());
        }
      } catch (Damage e) {
        if (String.valueOf(e.getMessage()).contains("the limit")) {
          throw e;
        }
      }
      if (hasWal) {
        Files.copy(wal, copy.resolve("bag-wal"));
      }
      return plain;
    }
  }

  private Connection connect(Path file) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(copy == null);
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    String uri = file.toUri().toASCIIString() + (copy == null ? "?immutable=1" : "");
    return config.createConnection("jdbc:sqlite:" + uri);
  }

  private void readTopics(Statement sql) throws SQLException {
    String tables =
        "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name IN ('topics', 'messages')";
    try (ResultSet row = sql.executeQuery(tables)) {
      if (!row.next() || row.getInt(1) != 2) {
        throw new SQLException("the tables topics and messages are not both there");
      }
    }
    String query = "SELECT id, name, type, serialization_format FROM topics LIMIT " + MAX_TOPICS;
    try (ResultSet row = sql.executeQuery(query)) {
      while (row.next()) {
        topics.put(row.getLong(1), new Topic(text(row, 2), text(row, 3), text(row, 4)));
      }
    }
  }

  private static String text(ResultSet row, int column) throws SQLException {
    return Text.plain(String.valueOf(row.getString(column)));
  }

  @Override
  public Optional<Index> index() {
    Map<Topic, Long> counts = new HashMap<>();
    Span span = Span.EMPTY;
    try (Statement sql = db.createStatement();
        ResultSet row =
            sql.executeQuery(
                "SELECT topic_id, count(*), min(timestamp), max(timestamp) FROM messages NOT INDEXED GROUP BY 1")) {
      while (row.next()) {
        Topic topic = topics.get(row.getLong(1));
        if (topic != null) {
          counts.merge(topic, row.getLong(2), Long::sum);
          span = span.with(row.getLong(3) / 1e9).with(row.getLong(4) / 1e9);
        }
      }
      return Optional.of(new Index(counts, span));
    } catch (SQLException e) {
      return Optional.empty();
    }
  }

  @Override
  public @Nullable Message next(Predicate<Topic> wanted) throws IOException {
    try {
      if (rows == null && !ended) {
        rows =
            db.createStatement()
                .executeQuery(
                    "SELECT topic_id, timestamp, length(data), id FROM messages NOT INDEXED ORDER BY id");
      }
      while (!ended && rows != null && rows.next()) {
        Topic topic = topics.get(rows.getLong(1));
        long length = rows.getLong(3);
        bytesRead += length;
        number++;
        if (topic == null) {
          throw new Damage("a message belongs to no topic");
        }
        if (length > Input.MAX_MESSAGE_BYTES) {
          throw new Damage("a message of %s is over the limit of 64 MiB".formatted(topic.name()));
        }
        if (wanted.test(topic)) {
          return new Message(topic, rows.getLong(2), data(rows.getLong(4)));
        }
      }
      ended = true;
      bytesRead = size;
      return null;
    } catch (SQLException e) {
      ended = true;
      number++;
      throw new Damage("the file is cut off or damaged here; all before that was read");
    }
  }

  /** Asked for apart, so that SQLite never fetches the images and such that nothing reads. */
  private ByteBuffer data(long id) throws SQLException {
    if (dataQuery == null) {
      dataQuery = db.prepareStatement("SELECT data FROM messages WHERE id = ?");
    }
    dataQuery.setLong(1, id);
    try (ResultSet row = dataQuery.executeQuery()) {
      byte[] data = row.next() ? row.getBytes(1) : null;
      return ByteBuffer.wrap(data == null ? new byte[0] : data);
    }
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public long bytesRead() {
    return Math.max(0, Math.min(bytesRead, size));
  }

  @Override
  public void close() {
    try {
      db.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    } finally {
      deleteCopy();
    }
  }

  private void deleteCopy() {
    if (copy != null) {
      FileUtils.deleteQuietly(copy.toFile());
    }
  }
}
