package io.kcenter.benchmarks;

import io.kcenter.job.console.Commands;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point of {@code bin/bench}. */
@Command(name = "bench", description = "Runs one benchmark.")
public final class Bench implements Callable<Integer> {
  private enum Name {
    WORK,
    QUALITY,
    REFINED,
    PROOFS,
    DEMAND,
    ROADS,
    LIVE,
    OVERLOAD,
    SQLREFINED,
    SQLOVER,
    QUERIES,
    EMBEDDINGS,
    UPDATES,
    FILL,
    MEMORY,
    GROWTH,
    SUMMARIES,
    PAPER,
    LATENCY,
    ONCHANGE,
    PIPELINE,
    SQL,
    WAITING
  }

  @CommandLine.Parameters(index = "0", description = "One of: ${COMPLETION-CANDIDATES}.")
  private Name name = Name.WORK;

  @CommandLine.Parameters(
      index = "1..*",
      paramLabel = "CASE",
      description = "For queries, live, pipeline and sql: only these cases.")
  private List<String> cases = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "The public data sets. Without it, generated data stands in.")
  private String data = "";

  @Option(
      names = "--release",
      paramLabel = "COMMIT",
      description = "Also time the library of that commit, which bin/bench builds from git.")
  String release = "";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Bench() {}

  public static void main(String[] arguments) {
    System.exit(Commands.of(new Bench()).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    DataSets sets = new DataSets(data);
    switch (name) {
      case WORK -> Costs.distances(sets);
      case QUALITY -> Quality.againstPublished(sets);
      case REFINED -> Quality.atScale();
      case PROOFS -> Proofs.report(sets);
      case DEMAND -> new Demand(sets).report();
      case ROADS -> new DriveTime(sets).report();
      case LIVE -> Live.report(sets, cases);
      case OVERLOAD -> Overload.report();
      case SQLREFINED -> SqlThroughput.refined();
      case SQLOVER -> SqlThroughput.over();
      case QUERIES -> QueryBenchmark.report(data, cases);
      case EMBEDDINGS -> new Embeddings(sets).report();
      case UPDATES -> UpdateBenchmark.report(data);
      case FILL -> Costs.fill();
      case MEMORY -> Costs.memory();
      case GROWTH -> Costs.growth();
      case SUMMARIES -> Costs.summaries();
      case PAPER -> Costs.againstPaper(sets);
      case LATENCY -> InOperator.latency();
      case ONCHANGE -> InOperator.onChange(sets);
      case PIPELINE -> Pipelines.report(cases);
      case SQL -> SqlThroughput.report(cases);
      case WAITING -> WaitingEvents.report();
    }
    return 0;
  }
}
