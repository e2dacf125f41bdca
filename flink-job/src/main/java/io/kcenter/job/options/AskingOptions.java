package io.kcenter.job.options;

import io.kcenter.core.Metric;
import io.kcenter.formats.write.JsonOutput;
import io.kcenter.model.Question;
import io.kcenter.operators.internal.SettingsBuilder;
import io.kcenter.operators.internal.config.Wording;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What is asked of the points, and how they are measured: all that a single answer needs. */
public final class AskingOptions {
  @Mixin public QuestionOptions question;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description =
          "euclidean, manhattan, chebyshev, haversine, angular or tanimoto. Default: haversine for latitude and longitude, else euclidean.")
  public @Nullable String metric;

  @Option(
      names = "--dimension",
      paramLabel = "N",
      description = "Of all points. Default: that of each key's first live point.")
  private @Nullable Integer dimension;

  @Option(
      names = "--unique-ids",
      description = "An id lives in one key at a time, so deletes need no key and inserts move it.")
  private boolean uniqueIds;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Add this many well-spread points to each snapshot, for view.")
  private int sample;

  @Mixin private LimitOptions limits;

  /** Returns a builder that asks a question, with these options. */
  public SettingsBuilder<double[]> builder(Metric<double[]> chosen, Question<double[]> asked) {
    SettingsBuilder<double[]> builder = new SettingsBuilder<>(chosen, Wording.COMMAND_LINE);
    builder.sample(sample);
    builder.limits = limits.resolve();
    builder.rejectText = JsonOutput::eventText;
    builder.uniqueIds = uniqueIds;
    builder.ask(asked);
    Optional.ofNullable(dimension).ifPresent(builder::dimension);
    return builder;
  }
}
