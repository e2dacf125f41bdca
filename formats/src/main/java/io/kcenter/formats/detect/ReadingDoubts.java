package io.kcenter.formats.detect;

import static io.kcenter.formats.detect.ReadingReview.when;

import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.read.InputFormat;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says where the sample shows a reading to be legal, but probably not what was meant. */
record ReadingDoubts(Trial trial) {
  private static final int MOST_CHANNELS = 9;

  /**
   * A feature whose range is this many times smaller than another's adds next to nothing to a
   * distance.
   */
  private static final int SCALES_APART = 100;

  List<String> notices() {
    return Stream.of(guessedAxisOrder(), channelsFirst(), molecules(), unequalScales())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> guessedAxisOrder() {
    List<FieldPath> fields = trial.guess.point().fields();
    boolean isUnnamed =
        trial.isLastResort()
            || (fields.size() == 1 && fields.get(0).steps().isEmpty())
            || trial.guess.point().evidence() == PointChoice.Evidence.VECTOR;
    return when(
        isUnnamed
            && trial.isOnEarth()
            && trial.options.latitudeFirst() == null
            && !trial.showsOwnEvents()
            && !trial.points.isEmpty()
            && trial.points.stream().allMatch(point -> Math.abs(point[0]) <= Axis.LATITUDE.limit),
        () ->
            "nothing says which coordinate is the longitude, so the first is taken for it; pass --axis-order lat-lon or lon-lat");
  }

  private Optional<String> channelsFirst() {
    int rows = trial.points.size();
    return when(
        trial.format == InputFormat.NPY
            && rows > 1
            && rows <= MOST_CHANNELS
            && trial.points.get(0).length >= 10 * rows,
        () ->
            "the matrix is read as "
                + rows
                + " points of "
                + Descriptions.count(trial.points.get(0).length)
                + " coordinates; if each column is a point, save its transpose");
  }

  static Optional<String> molecules(List<Column> columns) {
    return columns.stream()
        .filter(
            column ->
                column.label().toLowerCase(Locale.ROOT).matches(".*(smiles|selfies|inchi).*")
                    && !column.isNumeric())
        .findFirst()
        .map(ReadingDoubts::needsFingerprints);
  }

  private static String needsFingerprints(Column structures) {
    return "to compare the molecules in "
        + structures.path()
        + " by their structure, add a fingerprint column, as RDKit's ToBitString writes it, and pass --metric tanimoto";
  }

  private Optional<String> molecules() {
    boolean areBits =
        trial.points.stream()
            .allMatch(
                point ->
                    point.length >= 32
                        && Arrays.stream(point).allMatch(bit -> bit == 0 || bit == 1));
    return molecules(trial.isLastResort() && !areBits ? trial.guess.columns() : List.of());
  }

  private Optional<String> unequalScales() {
    List<FieldPath> fields = trial.guess.point().fields();
    boolean areFeatures =
        trial.isLastResort() || trial.guess.point().evidence() == PointChoice.Evidence.VECTOR;
    if (!areFeatures
        || fields.size() < 2
        || trial.points.size() < 3
        || trial.isOnEarth()
        || trial.points.stream().anyMatch(point -> point.length != fields.size())) {
      return Optional.empty();
    }
    // Without the extremes, so that a few stray values do not pass for a scale.
    int trimmed = trial.points.size() / 20;
    double[] ranges =
        IntStream.range(0, fields.size())
            .mapToDouble(
                axis -> {
                  double[] sorted =
                      trial.points.stream().mapToDouble(point -> point[axis]).sorted().toArray();
                  return sorted[sorted.length - 1 - trimmed] - sorted[trimmed];
                })
            .toArray();
    int widest =
        IntStream.range(0, ranges.length)
            .boxed()
            .max(Comparator.comparingDouble(axis -> ranges[axis]))
            .orElseThrow();
    List<FieldPath> drowned =
        IntStream.range(0, ranges.length)
            .filter(axis -> ranges[axis] > 0 && SCALES_APART * ranges[axis] < ranges[widest])
            .mapToObj(fields::get)
            .toList();
    return when(
        !drowned.isEmpty()
            && 3L * drowned.size() >= Arrays.stream(ranges).filter(range -> range > 0).count(),
        () ->
            "the features are on very different scales: "
                + fields.get(widest)
                + " spreads over "
                + Descriptions.number(ranges[widest])
                + ", so "
                + Descriptions.of(drowned)
                + " hardly count; standardise the columns first, or choose among them with --point-fields");
  }
}
