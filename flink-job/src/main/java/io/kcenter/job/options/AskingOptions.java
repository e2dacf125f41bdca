package io.kcenter.job.options;

import io.kcenter.core.Metric;
import io.kcenter.formats.write.JsonOutput;
import io.kcenter.model.Question;
import io.kcenter.operators.KCenter;
import io.kcenter.operators.internal.BuilderAccess;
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
  public KCenter<double[]> builder(Metric<double[]> chosen, Question<double[]> asked) {
    KCenter<double[]> builder =
        KCenter.over(chosen)
            .sample(sample)
            .limits(limits.resolve())
            .rejectText(JsonOutput::eventText);
    BuilderAccess.nameOptions(builder);
    Optional.ofNullable(asked.k()).ifPresent(builder::k);
    Optional.ofNullable(asked.epsilon()).ifPresent(builder::epsilon);
    Optional.ofNullable(asked.algorithm()).ifPresent(builder::algorithm);
    Optional.ofNullable(asked.outliers()).ifPresent(builder::outliers);
    Optional.ofNullable(asked.effort()).ifPresent(builder::effort);
    Optional.ofNullable(asked.budget()).ifPresent(builder::budget);
    Optional.ofNullable(asked.fixed()).ifPresent(builder::fixed);
    Optional.ofNullable(asked.candidates()).ifPresent(builder::candidates);
    Optional.ofNullable(asked.within()).ifPresent(builder::within);
    Optional.ofNullable(asked.gap()).ifPresent(builder::gap);
    Optional.ofNullable(dimension).ifPresent(builder::dimension);
    return uniqueIds ? builder.uniqueIds() : builder;
  }
}
