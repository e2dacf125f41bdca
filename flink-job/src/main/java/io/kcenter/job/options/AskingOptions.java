package io.kcenter.job.options;

import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.formats.detect.PlacesReader;
import io.kcenter.formats.write.JsonOutput;
import io.kcenter.job.console.Failure;
import io.kcenter.model.Question;
import io.kcenter.operators.internal.SettingsBuilder;
import io.kcenter.operators.internal.config.Wording;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
          "euclidean, manhattan, chebyshev, haversine, angular or tanimoto. Default: drive with --roads, haversine for latitude and longitude, else euclidean.")
  private @Nullable String metric;

  @Mixin public RoadOptions roads;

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

  /** Returns the metric's name, or null to detect it. */
  public @Nullable String metric() {
    if (roads.isSet() != RoadMetric.NAME.equalsIgnoreCase(metric) && metric != null) {
      throw Failure.usage(
          roads.isSet()
              ? "--roads chooses the metric drive, so it cannot be combined with --metric " + metric
              : "--metric drive needs --roads");
    }
    return roads.isSet() ? RoadMetric.NAME : metric;
  }

  /** Returns the files that are read beside the input. */
  public List<String> files() {
    return Stream.concat(question.files().stream(), roads.files()).toList();
  }

  /** Reads the question, with its files of places. */
  public Question<double[]> question(PlacesReader places, Consumer<String> notices) {
    return question.question(
        List.of(), places, roads.isSet() ? RoadMetric.NAME : places.metric().name(), notices);
  }

  /**
   * Returns a builder that asks a question, with these options, of points that are read for a
   * metric.
   */
  public SettingsBuilder<double[]> builder(Metric<double[]> readFor, Question<double[]> asked) {
    SettingsBuilder<double[]> builder =
        new SettingsBuilder<>(requireNonNullElse(roads.metric(), readFor), Wording.COMMAND_LINE);
    builder.sample(sample);
    builder.limits = limits.resolve();
    builder.rejectText = JsonOutput::eventText;
    builder.uniqueIds = uniqueIds;
    builder.ask(asked);
    Optional.ofNullable(dimension).ifPresent(builder::dimension);
    return builder;
  }
}
