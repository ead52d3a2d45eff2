package io.plumbline.sink;

import io.plumbline.fleet.PassArchive;
import io.plumbline.fleet.Passes;
import io.plumbline.schema.Pass;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Reads the {@code passes} table. A job's tasks in one JVM share a connection. */
record StoredPasses(Database database, UUID job) implements PassArchive {
  private static final Map<UUID, Session> SESSIONS = new ConcurrentHashMap<>();

  @Override
  public List<Long> days(long cell, long first, long last) throws IOException {
    String sql = "SELECT DISTINCT day FROM passes WHERE cell = ? AND day BETWEEN ? AND ?";
    List<Long> days = new ArrayList<>();
    query(
        db -> {
          days.clear();
          try (PreparedStatement select = Records.prepare(db, sql, cell, first, last);
              ResultSet rows = select.executeQuery()) {
            while (rows.next()) {
              days.add(rows.getLong(1));
            }
          }
        });
    return days;
  }

  @Override
  public List<Pass> inCell(long cell, long day) throws IOException {
    return where("cell = ? AND day = ?", cell, day);
  }

  @Override
  public List<Pass> ofDrive(String vehicle, String drive) throws IOException {
    return where("vehicle = ? AND drive = ?", StoredText.name(vehicle), StoredText.name(drive));
  }

  @Override
  public Pass asStored(String vehicle, String drive, Pass pass) {
    return Pass.newBuilder(pass)
        .setVehicle(StoredText.name(vehicle))
        .setDrive(StoredText.name(drive))
        .setSubject(
            Passes.landmarks(pass).stream()
                .map(id -> StoredText.key("subject", id))
                .collect(Collectors.joining(Passes.ID_SEPARATOR)))
        .build();
  }

  /** A task that is still running connects again. */
  @Override
  public void close() {
    Session session = session();
    synchronized (session) {
      session.close();
    }
  }

  private List<Pass> where(String condition, Object... values) throws IOException {
    List<Pass> passes = new ArrayList<>();
    query(db -> passes.addAll(Records.select(db, Pass::new, "passes WHERE " + condition, values)));
    return passes;
  }

  private void query(Session.Work work) throws IOException {
    Session session = session();
    try {
      synchronized (session) {
        session.run(work);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("stopped while reading " + database);
    }
  }

  private Session session() {
    return SESSIONS.computeIfAbsent(job, unused -> new Session(database));
  }
}
