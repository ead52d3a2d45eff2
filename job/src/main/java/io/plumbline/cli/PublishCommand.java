package io.plumbline.cli;

import io.plumbline.pipeline.FlinkClient;
import io.plumbline.pipeline.Warnings;
import io.plumbline.publish.Gateway;
import io.plumbline.publish.Pace;
import io.plumbline.publish.Publisher;
import io.plumbline.publish.Schedule;
import io.plumbline.report.Progress;
import io.plumbline.report.Words;
import io.plumbline.settings.Layers;
import io.plumbline.source.Backlog;
import io.plumbline.source.InputException;
import io.plumbline.source.Recording;
import io.plumbline.source.kafka.ClientSettings;
import io.plumbline.source.kafka.Topics;
import io.plumbline.source.search.Search;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "publish",
    description = "Send recorded drives to Kafka, for 'stream' to read.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class PublishCommand implements Callable<Integer> {
  private static final String FLAT_OUT = "flat-out";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "A drive's folder, a log, an Avro archive, or a tree of them.")
  private List<String> inputs;

  @Mixin private KafkaOptions kafka;
  @Mixin private SelectionOptions selection;

  @Option(
      names = "--pace",
      paramLabel = "PACE",
      description =
          "flat-out (the default); recorded, which plays all drives at once as live gateways; or a multiple of recorded, such as 10.")
  private String pace = FLAT_OUT;

  @Option(
      names = "--interval",
      paramLabel = "SECONDS",
      defaultValue = "0.5",
      description =
          "At a pace, how much of a stream one packet holds. Keep it within the job's input.lateness. Default: ${DEFAULT-VALUE}.")
  private double intervalS;

  @Override
  public Integer call() throws InterruptedException {
    double factor = factor();
    if (!(intervalS >= 0.01 && intervalS <= 60)) {
      throw new InputException("--interval must be from 0.01 to 60");
    }
    ClientSettings client = kafka.client();
    String topic = kafka.topic();
    PrintWriter err = spec.commandLine().getErr();
    Warnings.hush();
    FlinkClient.loadFileSystemPlugins();
    Backlog backlog = Search.find(inputs, Layers.NONE, selection.selection());
    List<? extends Recording> drives = backlog.recordings();
    if (Double.isFinite(factor) && drives.size() != backlog.drives().size()) {
      throw new InputException(
          "--pace needs each drive in files of its own. Send this archive flat-out, or choose one drive");
    }
    try (Topics topics = new Topics(client)) {
      topics.ensure(topic, err::println);
    }
    try (Publisher publisher = new Publisher(client, topic)) {
      if (Double.isInfinite(factor)) {
        sendFlatOut(drives, publisher, err);
      } else {
        List<Gateway> gateways = drives.stream().map(each -> new Gateway(each, intervalS)).toList();
        publisher.play(gateways, Pace.times(factor));
      }
      spec.commandLine()
          .getOut()
          .printf(
              Locale.ROOT,
              "Sent %s to %s in %s, %.1f MB.%n",
              Words.count(backlog.drives().size(), "drive"),
              topic,
              Words.count(publisher.packets(), "packet"),
              publisher.bytes() / 1e6);
    }
    return 0;
  }

  private static void sendFlatOut(
      List<? extends Recording> drives, Publisher publisher, PrintWriter err)
      throws InterruptedException {
    try (Progress progress = Progress.on(err)) {
      for (int i = 0; i < drives.size(); i++) {
        publisher.play(List.of(Schedule.flatOut(drives.get(i))), Pace.FLAT_OUT);
        progress.show(i + 1, drives.size());
      }
    }
  }

  private double factor() {
    if (pace.equals(FLAT_OUT)) {
      return Double.POSITIVE_INFINITY;
    }
    String number = pace.equals("recorded") ? "1" : pace;
    if (!number.matches("\\d{1,6}(\\.\\d{1,3})?") || Double.parseDouble(number) == 0) {
      throw new InputException("--pace must be flat-out, recorded or a number above 0");
    }
    return Double.parseDouble(number);
  }
}
