package io.kcenter.cli;

import static java.util.Objects.requireNonNull;

import io.kcenter.cli.embedded.Interrupts;
import io.kcenter.cli.topics.TopicReader;
import io.kcenter.cli.view.SnapshotLog;
import io.kcenter.cli.view.TileOptions;
import io.kcenter.cli.view.ViewPage;
import io.kcenter.cli.view.ViewServer;
import io.kcenter.formats.read.InputBytes;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.job.options.KafkaOptions;
import io.kcenter.job.options.RoadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "view",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Shows snapshots in a browser.")
final class ViewCommand implements Callable<Integer> {
  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Snapshots as JSON Lines, or - for standard input.")
  private @Nullable String input;

  @Option(names = "--topic", paramLabel = "TOPIC", description = "A snapshot topic to follow.")
  private @Nullable String topic;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write one self-contained page, and serve nothing.")
  private @Nullable Path html;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "To listen on. Default: 127.0.0.1.")
  private String host = "127.0.0.1";

  @Option(names = "--port", paramLabel = "N", description = "Default: any free one.")
  private int port;

  @Mixin private TileOptions tiles;

  @Mixin private RoadOptions roads;

  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws Exception {
    if ((input == null) == (topic == null)) {
      throw Failure.usage("give either --input FILE, or --bootstrap-servers and --topic");
    }
    tiles.check();
    SnapshotLog log = new SnapshotLog(roads.metric());
    if (input != null) {
      return show(log, InputBytes.of(input));
    }
    List<String> topics = List.of(requireNonNull(topic));
    try (Brokers brokers = new Brokers(kafka.settings())) {
      brokers.requireTopics(topics);
    }
    try (TopicReader reader = TopicReader.fromStart(kafka.settings(), topics)) {
      if (html != null) {
        reader.readToEnd(log::add);
        return write(log, html);
      }
      try (ViewServer server = new ViewServer(log, tiles, host, port)) {
        server.announce();
        for (Future<?> stop = Interrupts.watch(); !stop.isDone(); ) {
          reader.poll().forEach(log::add);
        }
      }
    }
    return 0;
  }

  private int show(SnapshotLog log, InputBytes bytes) throws Exception {
    boolean follows = html == null && bytes.isStream();
    if (!follows) {
      bytes.forEachJsonLine(TopicReader.SNAPSHOTS, log::add);
      if (log.isEmpty()) {
        throw Failure.usage(bytes.name() + " holds no snapshots; view takes the output of run");
      }
    }
    if (html != null) {
      if (!bytes.isStream()
          && Files.exists(html)
          && Files.isSameFile(html, Path.of(requireNonNull(input)))) {
        throw Failure.usage("--html " + html + " is also the input");
      }
      return write(log, html);
    }
    try (ViewServer server = new ViewServer(log, tiles, host, port)) {
      server.announce();
      if (follows) {
        bytes.forEachJsonLine(TopicReader.SNAPSHOTS, log::add);
      }
      Interrupts.watch().get();
    }
    return 0;
  }

  private int write(SnapshotLog log, Path file) {
    ViewPage.write(log, tiles, file);
    Notices.say("wrote " + file + ": " + log.describe());
    return 0;
  }
}
