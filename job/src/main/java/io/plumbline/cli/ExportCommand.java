package io.plumbline.cli;

import io.plumbline.export.Export;
import io.plumbline.sink.Database;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Write the tables as files, for spreadsheets and map tools.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR|JDBC-URL",
      description = "A run's output folder, or jdbc:postgresql://HOST/DATABASE?user=NAME.")
  private Database database;

  @Option(
      names = "--format",
      paramLabel = "csv|geojson",
      defaultValue = "csv",
      description = "Every table as csv (the default), or tracks, incidents and places as geojson.")
  private Export.Format format;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Gets a file for each table. Default: DIR/export, or ./export for PostgreSQL.")
  private @Nullable Path folder;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      split = ",",
      description = "Only this table. May be repeated.")
  private List<String> tables = new ArrayList<>();

  @Mixin private SelectionOptions drives;

  @Option(
      names = "--bom",
      description = "Start CSV files with the mark that Excel needs for UTF-8.")
  private boolean byteOrderMark;

  @Override
  public void run() {
    Path target = folder != null ? folder : database.folder().orElse(Path.of("")).resolve("export");
    new Export(database, format, tables, drives.selection(), byteOrderMark)
        .into(target, spec.commandLine().getOut());
  }
}
