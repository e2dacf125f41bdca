package io.kcenter.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.cli.demo.Narration;
import io.kcenter.cli.demo.Quakes;
import io.kcenter.cli.embedded.EmbeddedJob;
import io.kcenter.cli.embedded.EmbeddedKafka;
import io.kcenter.cli.embedded.Interrupts;
import io.kcenter.cli.topics.EventProducer;
import io.kcenter.cli.topics.TopicReader;
import io.kcenter.cli.view.SnapshotLog;
import io.kcenter.cli.view.ViewPage;
import io.kcenter.cli.view.ViewServer;
import io.kcenter.job.Pipeline;
import io.kcenter.job.RunOptions;
import io.kcenter.job.console.Commands;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.model.Event;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    sortOptions = false,
    description = "Streams a week of earthquakes through an embedded Kafka and Flink.")
final class DemoCommand implements Callable<Integer> {
  private static final String EVENTS = "quakes";
  private static final String SNAPSHOTS = "hubs";
  private static final int LIVE_PAUSE_MILLIS = 30;

  @Option(names = "--live", description = "Replay slowly, with the picture open in a browser.")
  private boolean live;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Where to write the picture. Default: kcenter-demo.html.")
  private Path html = Path.of("kcenter-demo.html");

  private final SnapshotLog log = new SnapshotLog();

  @Override
  public Integer call() throws Exception {
    Future<?> stop = Interrupts.watch();
    List<Event<double[]>> events = Quakes.events();
    System.out.println("Starting a Kafka broker and Flink in this process ...");
    try (EmbeddedKafka kafka = EmbeddedKafka.start(Map.of())) {
      try (Brokers brokers = new Brokers(kafka.settings())) {
        brokers.createTopic(EVENTS, 1);
        brokers.createTopic(SNAPSHOTS, 1);
      }
      Narration.introduce(events);
      try (EventProducer producer = new EventProducer(kafka.settings(), EVENTS, 1 << 20);
          TopicReader snapshots = TopicReader.fromStart(kafka.settings(), List.of(SNAPSHOTS))) {
        if (live) {
          replaySlowly(kafka, events, producer, snapshots, stop);
        } else {
          events.forEach(producer::offer);
          producer.flush();
          try (EmbeddedJob job = startQuietly(options(kafka, "--every", "12h", "--bounded"))) {
            job.await(stop);
          }
          snapshots.readToEnd(this::show);
        }
      }
    }
    ViewPage.write(log, html);
    Narration.conclude(html.toAbsolutePath());
    return 0;
  }

  private void replaySlowly(
      EmbeddedKafka kafka,
      List<Event<double[]>> events,
      EventProducer producer,
      TopicReader snapshots,
      Future<?> stop)
      throws Exception {
    try (EmbeddedJob job =
            startQuietly(options(kafka, "--every", "2h", "--delivery", "at-least-once"));
        ViewServer server = new ViewServer(log, "127.0.0.1", 0)) {
      server.announce();
      server.openBrowser();
      for (Iterator<Event<double[]>> rest = events.iterator(); rest.hasNext() && !stop.isDone(); ) {
        producer.offer(rest.next());
        Thread.sleep(LIVE_PAUSE_MILLIS);
        snapshots.poll(Duration.ZERO).forEach(this::show);
      }
      // The last snapshots are still on their way, and the page has yet to fetch them.
      for (int wait = 0; wait < 15 && !stop.isDone(); wait++) {
        snapshots.poll().forEach(this::show);
      }
      job.await(CompletableFuture.completedFuture(null));
    }
  }

  private void show(JsonNode snapshot) {
    // The account ends on the proven answer; the one at the end of input has no such proof.
    if (!snapshot.path("trigger").asText().equals("end")) {
      log.add(snapshot);
      Narration.tell(snapshot);
    }
  }

  private static RunOptions options(EmbeddedKafka kafka, String... more) {
    RunOptions options = new RunOptions();
    Stream<String> common =
        Stream.of(
            "--bootstrap-servers",
            kafka.servers(),
            "--topic",
            EVENTS,
            "--output-topic",
            SNAPSHOTS,
            "--metric",
            "haversine",
            "--k",
            "8",
            "--time",
            "event",
            "--algorithm",
            "refined",
            "--sizes",
            "--sample",
            "300");
    Commands.of(options).parseArgs(Stream.concat(common, Stream.of(more)).toArray(String[]::new));
    return options;
  }

  /** The demo wrote its own topic, so how that is read is no news. */
  private static EmbeddedJob startQuietly(RunOptions options) throws Exception {
    return EmbeddedJob.start(
        options, env -> Pipeline.build(env, options, true, Pipeline::kCenter, line -> {}));
  }
}
