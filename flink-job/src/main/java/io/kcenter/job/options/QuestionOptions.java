package io.kcenter.job.options;

import io.kcenter.core.Metrics;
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
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a snapshot answers: the job's defaults, or one query's settings. */
public final class QuestionOptions {
  @Option(
      names = "--k",
      paramLabel = "N",
      description =
          "The most new centers; 0 only with --fixed. In solve also a share of the points, such as 5%%, or a range, such as 1..20. The job's default is 10.")
  private @Nullable String k;

  private boolean isForSolve;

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
          "In place of --k: few centers that put every point this near. Under haversine it takes m, km or mi, and with --roads s, min or h.")
  private @Nullable String within;

  @Option(
      names = "--cover",
      paramLabel = "SHARE",
      description =
          "With --k or --within: cover only this share of the demand, such as 0.95 or 95%%.")
  private @Nullable String cover;

  @Option(
      names = "--reach",
      paramLabel = "RADIUS",
      description =
          "With --k: the centers with the most demand this near. Under haversine it takes m, km or mi, and with --roads s, min or h.")
  private @Nullable String reach;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description = "Refine until the answer is proven this close to the best, such as 0.02.")
  private @Nullable Double gap;

  private final Map<String, PlacesFile> opened = new HashMap<>();

  /** Reads the files of places, and says how. Radii are for the metric with a name. */
  public Question<double[]> question(
      List<double[]> from, PlacesReader places, String metric, Consumer<String> notices) {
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
        within == null ? null : Lengths.parse("--within", within, metric, notices),
        gap,
        cover == null ? null : share(cover),
        reach == null ? null : Lengths.parse("--reach", reach, metric, notices));
  }

  private static double share(String text) {
    String number = text.strip();
    try {
      return number.endsWith("%")
          ? new BigDecimal(number.substring(0, number.length() - 1).strip())
              .movePointLeft(2)
              .doubleValue()
          : new BigDecimal(number).doubleValue();
    } catch (NumberFormatException | ArithmeticException e) {
      throw Failure.usage("--cover must be a share, such as 0.95 or 95%, not '" + text + "'");
    }
  }

  /** The counts of centers from one to another, both included. */
  public record Range(int first, int last) {}

  /** Returns --k as a range, or null if it is none. The question then has its last count. */
  public @Nullable Range range() {
    if (k == null || !k.contains("..")) {
      return null;
    }
    Matcher ends = Pattern.compile("(\\d{1,9})\\.\\.(\\d{1,9})").matcher(k);
    if (!ends.matches() || Integer.parseInt(ends.group(1)) > Integer.parseInt(ends.group(2))) {
      throw Failure.usage("--k as a range must rise, such as 1..20, not '" + k + "'");
    }
    if (within != null) {
      throw Failure.usage("--within chooses the number of centers, so --k cannot be a range");
    }
    return new Range(Integer.parseInt(ends.group(1)), Integer.parseInt(ends.group(2)));
  }

  /** Lets --k be a share or a range, and refuses a wrong one before any file is read. */
  public void takeAsInSolve() {
    isForSolve = true;
    percent();
    range();
  }

  /** Returns --k in percent of the points, or null if it is a count. */
  public @Nullable BigDecimal percent() {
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
    if (k == null || (isForSolve && k.endsWith("%"))) {
      return null;
    }
    Range range = isForSolve ? range() : null;
    if (range != null) {
      return range.last();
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
                  : k.contains("..") ? "; only solve takes a range" : ""));
    }
  }

  /**
   * Returns the name of the metric that a radius's unit is for, or haversine if a file of places
   * has degrees; or null. A pipe is not looked into.
   */
  public @Nullable String likelyMetric() {
    return Stream.of(within, reach)
        .filter(Objects::nonNull)
        .flatMap(radius -> Lengths.metricOf(radius).stream())
        .findFirst()
        .orElseGet(
            () ->
                files().stream()
                        .filter(file -> Files.isRegularFile(Path.of(file)))
                        .map(this::open)
                        .anyMatch(PlacesFile::hasDegrees)
                    ? Metrics.haversine().name()
                    : null);
  }

  private PlacesFile open(String file) {
    return opened.computeIfAbsent(file, PlacesFile::new);
  }

  public List<String> files() {
    return Stream.concat(Stream.ofNullable(fixed), Stream.ofNullable(candidates)).toList();
  }
}
