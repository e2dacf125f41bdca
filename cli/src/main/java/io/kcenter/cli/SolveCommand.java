package io.kcenter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kcenter.cli.solve.AnswerTable;
import io.kcenter.cli.solve.CenterRows;
import io.kcenter.cli.solve.Coordinates;
import io.kcenter.cli.solve.KeySolver;
import io.kcenter.cli.solve.PointSets;
import io.kcenter.cli.solve.RangeTable;
import io.kcenter.cli.solve.RefusalText;
import io.kcenter.cli.solve.Replacements;
import io.kcenter.cli.solve.RowLog;
import io.kcenter.cli.solve.SolveOutputs;
import io.kcenter.cli.text.DemandText;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.net.Net;
import io.kcenter.formats.detect.FormatDetector;
import io.kcenter.formats.detect.PlacesReader;
import io.kcenter.formats.detect.PointLayout;
import io.kcenter.formats.detect.Purpose;
import io.kcenter.formats.write.JsonOutput;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import io.kcenter.job.console.ProgressLine;
import io.kcenter.job.options.AskingOptions;
import io.kcenter.job.options.OutputPaths;
import io.kcenter.job.options.QuestionOptions;
import io.kcenter.job.options.RecordOptions;
import io.kcenter.job.records.JobReceiver;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.snapshot.Unanswerable;
import io.kcenter.state.internal.codec.CodecType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Answers one question about a file, without starting Flink.",
      "By default it refines until the answer is proven within 2%% of the best, or the search has taken a few seconds."
    })
final class SolveCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The points, or - for standard input.")
  private String input = "";

  @Mixin private AskingOptions asking;

  @Option(names = "--sizes", hidden = true, description = "As in run; solve always counts.")
  boolean sizes;

  @Option(names = "--json", description = "Print one snapshot per key in place of the table.")
  private boolean json;

  @Mixin private SolveOutputs outputs;

  @Option(
      names = "--rejects",
      paramLabel = "FILE",
      description = "Rejects. Default: standard error.")
  private @Nullable Path rejectsFile;

  @Mixin private RecordOptions records;

  private final CenterRows centerRows = new CenterRows();
  private OutputStream rejects = System.err;
  private long rejected;

  /** Whether some key has no answer. A person is told so in a sentence, which is no reject. */
  private boolean hasRefused;

  @Override
  public Integer call() throws IOException {
    asking.question.takeAsInSolve();
    FormatDetector detected =
        FormatDetector.of(input, records.resolve().forMetric(asking.metric()));
    Metric<double[]> metric = detected.metric(asking.metric());
    OutputPaths paths =
        new OutputPaths(
            Stream.concat(
                    Stream.of(input.equals("-") ? "/dev/stdin" : input), asking.files().stream())
                .toList());
    outputs.check(paths, metric);
    try (Replacements files = new Replacements()) {
      if (rejectsFile == null) {
        solve(detected, metric, files);
      } else {
        paths.claim("rejects", rejectsFile);
        files.write(
            rejectsFile,
            out -> {
              rejects = out;
              solve(detected, metric, files);
            });
      }
      files.commit();
    }
    if (rejected > 0) {
      Notices.say(Notices.count(rejected) + " rejected");
    }
    return rejected > 0 || hasRefused ? Failure.REJECTS : 0;
  }

  private void solve(FormatDetector detected, Metric<double[]> metric, Replacements files)
      throws IOException {
    List<String> notices = new ArrayList<>();
    PointLayout layout = detected.layout(asking.metric());
    PlacesReader places =
        new PlacesReader(
            records.resolve(), layout, metric, asking.metric() != null, centerRows::addPlace);
    Question<double[]> asked = KeySolver.refinedIfNeedBe(asking.question(places, notices::add));
    Settings<double[]> settings = settings(metric, asked);
    QuestionOptions.Range range = asking.question.range();
    if (range != null) {
      settings(metric, asked.withK(range.first()));
    }
    if (records.demandField() != null && !settings.question().problem().weighsDemand()) {
      notices.add(
          "only --cover and --reach weigh points by their demand; here it is just added up");
    }
    detected.requireDimension(settings.limits().maxDimension());
    notices.forEach(Notices::say);

    try (RowLog rows = new RowLog(detected.rows(), outputs.need(!json))) {
      Map<String, Net<double[]>> nets = read(detected, settings, rows);
      List<List<Snapshot<double[]>>> byKey = answer(nets, settings, asked);
      // Of a range, the rows are labelled by the last answer.
      List<Snapshot<double[]>> snapshots =
          byKey.stream().map(answers -> answers.get(answers.size() - 1)).toList();
      if (snapshots.isEmpty() && rejected == 0 && !hasRefused) {
        throw Failure.usage(detected.bytes().name() + " has no points");
      }
      if (snapshots.isEmpty()) {
        Notices.say("there is no answer, so nothing is written");
        return;
      }
      boolean hasCandidates = asked.candidates() != null;
      Coordinates coordinates = Coordinates.of(metric, layout);
      List<Snapshot<double[]>> all = byKey.stream().flatMap(List::stream).toList();
      centerRows.findPoints(all, hasCandidates, rows);
      outputs.writeRows(files, snapshots, settings.metric(), rows, centerRows, coordinates);
      outputs.writePicture(files, all, centerRows, asking.roads.metric());
      for (int key = 0; key < byKey.size(); key++) {
        print(key > 0 && !json ? List.of("") : List.of());
        if (json) {
          for (Snapshot<double[]> snapshot : byKey.get(key)) {
            print(List.of(new String(JsonOutput.snapshot(snapshot), UTF_8)));
          }
          continue;
        }
        print(
            new AnswerTable(
                    snapshots.get(key), hasCandidates, new DemandText(records.demandField()))
                .lines(centerRows, coordinates));
        if (range != null) {
          print(List.of(""));
          print(RangeTable.lines(byKey.get(key)));
        }
      }
      System.out.flush();
    }
  }

  private static void print(List<String> lines) throws IOException {
    for (String line : lines) {
      System.out.write((line + "\n").getBytes(UTF_8));
    }
  }

  private Settings<double[]> settings(Metric<double[]> metric, Question<double[]> asked) {
    try {
      return asking.builder(metric, asked).build(CodecType.VECTORS);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(e);
    }
  }

  private Map<String, Net<double[]>> read(
      FormatDetector detected, Settings<double[]> settings, RowLog rows) throws IOException {
    PointSets sets = new PointSets(settings, this::reject);

    try (ProgressLine progress = new ProgressLine(Notices.isTerminal(), "read")) {
      detected
          .plan(new Purpose(asking.metric(), false, false), "", Notices::say)
          .readFor(new JobReceiver(settings))
          .forEach(
              sets,
              record -> {
                progress.step();
                rows.add(record, sets.takeLastInsert());
              });
    }
    return sets.build();
  }

  private List<List<Snapshot<double[]>>> answer(
      Map<String, Net<double[]>> nets, Settings<double[]> settings, Question<double[]> asked) {
    KeySolver solver = new KeySolver(settings, asked, asking.question, json);
    List<List<Snapshot<double[]>>> snapshots = new ArrayList<>();
    nets.forEach(
        (key, net) -> {
          try {
            snapshots.add(
                solver.solve(key, net, outputs.sampleToDraw(nets.size(), net.dimension())));
          } catch (Unanswerable e) {
            hasRefused = true;
            if (!json) {
              Notices.say(RefusalText.of(e.refusal(), key, net, asked));
            }
            if (json || rejectsFile != null) {
              reject(e.refusal().ofSnapshot(key, Trigger.END, Event.NO_TIME));
            }
          }
        });
    return snapshots;
  }

  private void reject(Reject reject) {
    rejected++;
    try {
      rejects.write((JsonOutput.rejectText(reject) + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw Failure.failed("cannot write " + rejectsFile + ": " + e.getMessage());
    }
  }
}
