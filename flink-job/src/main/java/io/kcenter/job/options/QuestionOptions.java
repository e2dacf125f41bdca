package io.kcenter.job.options;

import io.kcenter.formats.detect.PlacesFile;
import io.kcenter.formats.detect.PlacesReader;
import io.kcenter.job.console.Failure;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Question;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a snapshot answers: the job's defaults, or one query's settings. */
public final class QuestionOptions {
  @Option(
      names = "--k",
      paramLabel = "N",
      description =
          "The most new centers; 0 only with --fixed. In solve also a share of the points, such as 5%%. The job's default is 10.")
  private @Nullable String k;

  private boolean takesShare;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "The slack in the promise. The job's default is 0.1.")
  private @Nullable Double epsilon;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "greedy (the job's default), refined or euclidean; in a query also furthest.")
  private @Nullable Algorithm algorithm;

  @Option(names = "--outliers", paramLabel = "N", description = "How many points may be left out.")
  private @Nullable Integer outliers;

  @Option(
      names = "--effort",
      paramLabel = "N",
      description = "How long refined searches. The job's default is 10.")
  private @Nullable Integer effort;

  @Option(
      names = "--budget",
      paramLabel = "STEPS",
      description = "For euclidean. The job's default is 2000000000.")
  private @Nullable Long budget;

  @Option(
      names = "--fixed",
      paramLabel = "FILE",
      description = "Centers that exist already, in any format that --input reads.")
  private @Nullable String fixed;

  @Option(
      names = "--candidates",
      paramLabel = "FILE",
      description = "The only places where new centers may stand. Default: the points.")
  private @Nullable String candidates;

  @Option(
      names = "--within",
      paramLabel = "RADIUS",
      description =
          "In place of --k: few centers that put every point this near. Under haversine it takes m, km or mi.")
  private @Nullable String within;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description = "Refine until the answer is proven this close to the best, such as 0.02.")
  private @Nullable Double gap;

  private final Map<String, PlacesFile> opened = new HashMap<>();

  /** Reads the files of places, and says how. */
  public Question<double[]> question(
      List<double[]> from, PlacesReader places, Consumer<String> notices) {
    if (k != null && within != null) {
      notices.accept(
          "--within chooses the number of centers, so --k is not used; --max-k limits it");
    }
    return new Question<>(
        count(),
        epsilon,
        algorithm == null && !from.isEmpty() ? Algorithm.FURTHEST : algorithm,
        outliers,
        effort,
        budget,
        from,
        fixed == null ? null : places.read(open(fixed), notices),
        candidates == null ? null : places.read(open(candidates), notices),
        within == null ? null : Lengths.parse(within, places.metric(), notices),
        gap);
  }

  /**
   * Returns --k in percent of the points, or null if it is a count. Only a command that has asked
   * for this takes one.
   */
  public @Nullable BigDecimal percent() {
    takesShare = true;
    if (k == null || !k.endsWith("%") || within != null) {
      return null;
    }
    BigDecimal percent =
        k.matches("(\\d{1,3}(\\.\\d{0,20})?|\\.\\d{1,20})%")
            ? new BigDecimal(k.substring(0, k.length() - 1))
            : BigDecimal.ZERO;
    if (percent.signum() == 0 || percent.doubleValue() > 100) {
      throw Failure.usage("--k as a share must be above 0% and at most 100%, not " + k);
    }
    return percent;
  }

  private @Nullable Integer count() {
    if (k == null || (takesShare && k.endsWith("%"))) {
      return null;
    }
    try {
      return Integer.valueOf(k);
    } catch (NumberFormatException e) {
      throw Failure.usage(
          "--k must be a whole number, not '"
              + k
              + "'"
              + (k.endsWith("%")
                  ? "; only solve takes a share, since a job's points keep changing"
                  : ""));
    }
  }

  /** Whether the radius has a unit, or a file of places has degrees. A pipe is not looked into. */
  public boolean isOnEarth() {
    return (within != null && Lengths.hasUnit(within))
        || files().stream()
            .filter(file -> Files.isRegularFile(Path.of(file)))
            .map(this::open)
            .anyMatch(PlacesFile::hasDegrees);
  }

  private PlacesFile open(String file) {
    return opened.computeIfAbsent(file, PlacesFile::new);
  }

  public List<String> files() {
    return Stream.concat(Stream.ofNullable(fixed), Stream.ofNullable(candidates)).toList();
  }
}
