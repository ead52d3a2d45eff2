package io.plumbline.source.bag;

import io.plumbline.source.Span;
import io.plumbline.source.log.Damage;
import io.plumbline.source.log.Input;
import io.plumbline.source.log.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** A bag of ROS 2's sqlite3 storage: a table of topics and a table of messages. */
final class Db3 implements Bag {
  private static final String TABLES =
      "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name IN ('topics', 'messages')";
  private static final String TOPICS =
      "SELECT id, name, type, serialization_format FROM topics LIMIT " + MAX_TOPICS;
  private static final String COUNTS =
      "SELECT topic_id, count(*), min(timestamp), max(timestamp) FROM messages NOT INDEXED GROUP BY 1";

  /** Without the data, so that SQLite never fetches the images and such that nothing reads. */
  private static final String ROWS =
      "SELECT id, topic_id, timestamp, length(data) FROM messages NOT INDEXED ORDER BY id";

  private static final String DATA = "SELECT data FROM messages WHERE id = ?";

  private final long size;
  private final LocalCopy local;
  private final Map<Long, Topic> topics = new HashMap<>();
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final Connection db;
  private final Db3Pages pages;
  private @Nullable ResultSet rows;
  private @Nullable PreparedStatement data;
  private boolean salvaging;
  private boolean ended;
  private long lastId = Long.MIN_VALUE;
  private long number;
  private long bytesRead;

  Db3(Path file) throws IOException {
    size = Files.size(file);
    local = LocalCopy.of(file);
    opened.push(local);
    try {
      db = connect();
      opened.push(db);
      readTopics();
      pages = new Db3Pages(local.file());
      opened.push(pages);
    } catch (SQLException | IOException e) {
      close();
      throw new Damage("it is cut off or damaged before the end of its table of topics");
    }
  }

  private Connection connect() throws SQLException {
    boolean original = local.folder() == null;
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(original);
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    String uri = local.file().toUri().toASCIIString() + (original ? "?immutable=1" : "");
    return config.createConnection("jdbc:sqlite:" + uri);
  }

  private void readTopics() throws SQLException {
    try (Statement sql = db.createStatement()) {
      // With this, SQLite reads a file that is shorter than its header says. Nothing is written.
      sql.execute("PRAGMA writable_schema = ON");
      sql.execute("PRAGMA cell_size_check = ON");
      if (local.folder() != null) {
        sql.execute("PRAGMA wal_checkpoint");
      }
      ResultSet tables = sql.executeQuery(TABLES);
      if (!tables.next() || tables.getInt(1) != 2) {
        throw new SQLException("a table is missing");
      }
      for (ResultSet row = sql.executeQuery(TOPICS); row.next(); ) {
        topics.put(row.getLong(1), new Topic(text(row, 2), text(row, 3), text(row, 4)));
      }
    }
  }

  private static String text(ResultSet row, int column) throws SQLException {
    return Text.plain(String.valueOf(row.getString(column)));
  }

  @Override
  public Optional<Index> index() {
    if (pages.isCutOff()) {
      return Optional.empty();
    }
    Map<Topic, Long> counts = new HashMap<>();
    Span span = Span.EMPTY;
    try (Statement sql = db.createStatement();
        ResultSet row = sql.executeQuery(COUNTS)) {
      while (row.next()) {
        Topic topic = topics.get(row.getLong(1));
        if (topic != null) {
          counts.merge(topic, row.getLong(2), Long::sum);
          span = span.with((double) row.getLong(3) / 1e9).with((double) row.getLong(4) / 1e9);
        }
      }
      return Optional.of(new Index(counts, span));
    } catch (SQLException e) {
      return Optional.empty();
    }
  }

  @Override
  public @Nullable Message next(Predicate<Topic> wanted) throws IOException {
    if (ended) {
      return null;
    }
    // SQLite would fill a page that is cut off with zeros.
    if (salvaging || pages.isCutOff()) {
      return salvage(wanted);
    }
    try {
      return query(wanted);
    } catch (SQLException e) {
      salvaging = true;
      number++;
      throw new Damage("the file is damaged here; the messages that are whole are still read");
    }
  }

  private @Nullable Message query(Predicate<Topic> wanted) throws SQLException, Damage {
    if (rows == null || data == null) {
      data = db.prepareStatement(DATA);
      rows = db.createStatement().executeQuery(ROWS);
    }
    while (rows.next()) {
      long id = rows.getLong(1);
      Topic topic = topics.get(rows.getLong(2));
      long length = rows.getLong(4);
      lastId = id;
      bytesRead += length;
      number++;
      if (topic == null) {
        throw new Damage("a message belongs to no topic");
      }
      if (length > Input.MAX_MESSAGE_BYTES) {
        throw new Damage("a message of %s is over the limit of 64 MiB".formatted(topic.name()));
      }
      if (wanted.test(topic)) {
        return new Message(topic, rows.getLong(3), blob(data, id));
      }
    }
    ended = true;
    return null;
  }

  /** Empty if it is damaged, which makes it a message that is too short. */
  private static ByteBuffer blob(PreparedStatement query, long id) {
    byte[] bytes;
    try {
      query.setLong(1, id);
      try (ResultSet row = query.executeQuery()) {
        bytes = row.next() ? row.getBytes(1) : null;
      }
    } catch (SQLException e) {
      bytes = null;
    }
    return ByteBuffer.wrap(bytes == null ? new byte[0] : bytes);
  }

  private @Nullable Message salvage(Predicate<Topic> wanted) throws IOException {
    ended = true;
    for (Db3Pages.Stored row = pages.next(); row != null; row = pages.next()) {
      Topic topic = topics.get(row.topicId());
      if (topic != null && row.id() > lastId) {
        number++;
        bytesRead += row.data().remaining();
        if (wanted.test(topic)) {
          ended = false;
          return new Message(topic, row.timeNs(), row.data());
        }
      }
    }
    if (pages.isCutOff()) {
      number++;
      throw Damage.cutOff(size);
    }
    return null;
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public long bytesRead() {
    return ended ? size : Math.max(0, Math.min(bytesRead, size));
  }

  @Override
  public void close() {
    while (!opened.isEmpty()) {
      try {
        opened.pop().close();
      } catch (Exception e) {
        // Nothing was written, so nothing is lost.
      }
    }
  }
}
