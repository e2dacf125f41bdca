package io.kcenter.job;

import io.kcenter.job.console.Commands;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import java.util.Arrays;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The entry point for {@code flink run}. It throws rather than exits, since it runs in Flink's
 * process.
 */
public final class JobMain {
  @Mixin private RunOptions options;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  private JobMain() {}

  public static void main(String[] arguments) throws Exception {
    JobMain main = new JobMain();
    CommandLine line = Commands.of(main).setCommandName("kcenter-job");
    try {
      line.parseArgs(
          Arrays.stream(arguments)
              .skip(arguments.length > 0 && arguments[0].equals("run") ? 1 : 0)
              .toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw Failure.usage(Commands.explain(e));
    }
    if (main.help) {
      line.usage(System.out);
      return;
    }
    StreamExecutionEnvironment env =
        StreamExecutionEnvironment.getExecutionEnvironment(main.options.flink.explicit());
    if (main.options.flink.resume
        && env.getConfiguration().getOptional(StateRecoveryOptions.SAVEPOINT_PATH).isEmpty()) {
      env.configure(
          Checkpoints.resumingFrom(
              env.getConfiguration().get(CheckpointingOptions.CHECKPOINTS_DIRECTORY)));
    }
    try {
      Pipeline.build(env, main.options, false);
    } catch (IllegalArgumentException e) {
      throw Failure.usage(e);
    }
    if (env.getCheckpointConfig().isCheckpointingEnabled()
        && env.getConfiguration()
            .getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY)
            .isEmpty()) {
      Notices.say(
          "no checkpoint folder is set, so checkpoints will fail once state passes 5 MB; pass --checkpoint-dir");
    }
    env.execute("kcenter");
  }
}
