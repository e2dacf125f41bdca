package io.kcenter.core.internal.solve;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.query.ClusterNumbers;
import io.kcenter.core.internal.space.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An answer with a cluster number for each center; see {@link ClusterNumbers}.
 *
 * @param numbers in the order of the centers
 */
public record NumberedAnswer<P>(Outcome.Solved<P> solved, List<Integer> numbers) {

  /** Numbers an answer's centers after those of the answer before, if there is one. */
  public static <P> NumberedAnswer<P> after(
      @Nullable NumberedAnswer<P> before, Outcome.Solved<P> solved, Metric<P> metric) {
    List<Center<P>> centers = solved.clustering().centers();
    if (before != null && before.centers().equals(centers)) {
      return new NumberedAnswer<>(solved, before.numbers);
    }
    int[] numbers =
        ClusterNumbers.inherit(
            metric,
            before == null ? List.of() : before.centers(),
            before == null
                ? new int[0]
                : before.numbers.stream().mapToInt(Integer::intValue).toArray(),
            centers);
    return new NumberedAnswer<>(solved, Arrays.stream(numbers).boxed().toList());
  }

  /**
   * Returns this answer as one that the next cannot go on from, because that is to another
   * question.
   */
  public NumberedAnswer<P> withoutMemory() {
    return new NumberedAnswer<>(
        new Outcome.Solved<>(solved.clustering(), solved.chosenBy()), numbers);
  }

  public Clustering<P> clustering() {
    return solved.clustering();
  }

  public List<Center<P>> centers() {
    return solved.clustering().centers();
  }

  /** Makes something of each number and its center, by rising number. */
  public <T> List<T> clusters(BiFunction<Integer, Center<P>, T> cluster) {
    return IntStream.range(0, numbers.size())
        .boxed()
        .sorted(Comparator.comparing(numbers::get))
        .map(i -> cluster.apply(numbers.get(i), centers().get(i)))
        .toList();
  }

  /**
   * Whether it has centers that a point can be measured against: the set may have emptied since,
   * and taken another dimension.
   */
  public boolean isComparableWith(P point) {
    return !centers().isEmpty()
        && Points.dimension(centers().get(0).point()) == Points.dimension(point);
  }
}
