package io.kcenter.core.internal.query;

import io.kcenter.core.Center;
import io.kcenter.core.Metric;
import io.kcenter.core.internal.space.Points;
import io.kcenter.core.internal.space.Space;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Carries cluster numbers from one answer to the next. A center that stays keeps its number; the
 * others pair off with departed ones, nearest pairs first; any left over take the lowest unused
 * numbers.
 */
public final class ClusterNumbers<P> {
  private static final int NONE = -1;

  private final List<Center<P>> before;
  private final int[] numbersBefore;
  private final List<Center<P>> centers;
  private final int[] numbers;

  private ClusterNumbers(List<Center<P>> before, int[] numbersBefore, List<Center<P>> centers) {
    this.before = before;
    this.numbersBefore = numbersBefore;
    this.centers = centers;
    numbers = new int[centers.size()];
    Arrays.fill(numbers, NONE);
  }

  /** Returns each center's number. */
  public static <P> int[] inherit(
      Metric<P> metric, List<Center<P>> before, int[] numbersBefore, List<Center<P>> centers) {
    ClusterNumbers<P> numbering = new ClusterNumbers<>(before, numbersBefore, centers);
    numbering.matchPlaces(metric, numbering.matchNames());
    numbering.numberTheRest();
    return numbering.numbers;
  }

  /** Returns the positions of the earlier centers that have departed. */
  private List<Integer> matchNames() {
    Map<Object, Deque<Integer>> byName = new LinkedHashMap<>();
    for (int i = 0; i < before.size(); i++) {
      byName.computeIfAbsent(nameOf(before.get(i)), unused -> new ArrayDeque<>(1)).add(i);
    }
    for (int i = 0; i < numbers.length; i++) {
      Deque<Integer> namesakes = byName.get(nameOf(centers.get(i)));
      if (namesakes != null && !namesakes.isEmpty()) {
        numbers[i] = numbersBefore[namesakes.remove()];
      }
    }
    return byName.values().stream().flatMap(Deque::stream).toList();
  }

  /**
   * A live point keeps its id as it moves; a fixed center's id may be missing, or a live point's
   * too.
   */
  private static Object nameOf(Center<?> center) {
    return center.fixed() || center.id() == null ? center : center.id();
  }

  private void matchPlaces(Metric<P> metric, List<Integer> departed) {
    int[] arrived = IntStream.range(0, numbers.length).filter(i -> numbers[i] == NONE).toArray();
    if (departed.isEmpty() || arrived.length == 0) {
      return;
    }
    int dimension = Points.dimension(centers.get(0).point());
    if (dimension != Points.dimension(before.get(0).point())) {
      return;
    }
    int[] partners =
        NearestPairs.of(
            Space.of(metric, dimension),
            Arrays.stream(arrived).mapToObj(i -> centers.get(i).point()).toList(),
            departed.stream().map(i -> before.get(i).point()).toList());
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] >= 0) {
        numbers[arrived[i]] = numbersBefore[departed.get(partners[i])];
      }
    }
  }

  private void numberTheRest() {
    BitSet used = new BitSet();
    Arrays.stream(numbers).filter(number -> number != NONE).forEach(used::set);
    int number = NONE;
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] == NONE) {
        number = used.nextClearBit(number + 1);
        numbers[i] = number;
      }
    }
  }
}
