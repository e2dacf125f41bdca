package io.kcenter.cli;

import io.kcenter.job.console.Commands;
import io.kcenter.job.console.Failure;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The self-contained jar's entry point. */
@Command(
    name = "kcenter",
    description = "Fully dynamic k-center clustering on Apache Flink.",
    subcommands = {
      DemoCommand.class,
      SolveCommand.class,
      RunCommand.class,
      SendCommand.class,
      QueryCommand.class,
      ViewCommand.class
    },
    footer =
        "%nExit status: 0 done; 1 failed; 2 wrong usage or unreadable input; 3 done, with rejects.")
public final class Main implements Callable<Integer> {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    System.exit(execute(arguments));
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(String... arguments) {
    try {
      return Commands.of(new Main()).execute(arguments);
    } catch (OutOfMemoryError e) {
      return Commands.report(Failure.of(e));
    }
  }

  @Override
  public Integer call() {
    if (!version) {
      throw Failure.usage(
          "name a command: demo, solve, run, send, query or view (see kcenter --help)");
    }
    System.out.println("kcenter " + Main.class.getPackage().getImplementationVersion());
    return 0;
  }
}
