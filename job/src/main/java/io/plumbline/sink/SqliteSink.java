package io.plumbline.sink;

import io.plumbline.schema.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/**
 * Writes results to an output folder's database. Rows are upserted under keys that depend on the
 * input alone, so a replay from a checkpoint changes nothing.
 */
public final class SqliteSink implements Sink<Results> {
  private static final long serialVersionUID = 1L;
  private static final int ROWS_A_TRANSACTION = 20_000;

  private final String folder;

  public SqliteSink(Path folder) {
    this.folder = folder.toAbsolutePath().toString();
  }

  @Override
  public SinkWriter<Results> createWriter(WriterInitContext context) {
    return new Writer(ResultDatabase.write(Path.of(folder)));
  }

  static final class Writer implements SinkWriter<Results> {
    private final Connection db;
    private final List<Results> waiting = new ArrayList<>();
    private int waitingRows;

    Writer(Connection db) {
      this.db = db;
    }

    @Override
    public void write(Results results, Context context) throws IOException {
      waiting.add(results);
      for (Table table : Table.ALL) {
        waitingRows += table.rows().apply(results).size();
      }
      if (waitingRows >= ROWS_A_TRANSACTION) {
        flush(false);
      }
    }

    @Override
    public void flush(boolean endOfInput) throws IOException {
      try {
        ResultDatabase.inTransaction(db, this::writeWaiting);
      } catch (SQLException e) {
        throw new IOException("cannot write the results: " + e.getMessage(), e);
      }
      waiting.clear();
      waitingRows = 0;
    }

    private void writeWaiting() throws SQLException {
      for (Table table : Table.ALL) {
        try (PreparedStatement delete = db.prepareStatement(table.deleteSql());
            PreparedStatement upsert = db.prepareStatement(table.upsertSql())) {
          for (Results results : waiting) {
            if (results.getFirst()) {
              delete.setString(1, results.getVehicle());
              delete.setString(2, results.getDrive());
              delete.executeUpdate();
            }
            table.upsert(upsert, results);
          }
        }
      }
    }

    @Override
    public void close() throws SQLException {
      db.close();
    }
  }
}
