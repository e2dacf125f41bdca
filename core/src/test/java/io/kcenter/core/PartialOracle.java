package io.kcenter.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kcenter.core.internal.solve.FewestCenters;
import io.kcenter.core.internal.solve.MostDemand;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a partial cover by brute force, in exact arithmetic: what it covers, its weights, and its
 * verdict.
 */
public final class PartialOracle {
  private static final BigDecimal ROUNDING = new BigDecimal("1e-15");

  private final Map<String, double[]> live;
  private final Map<String, Double> demands;
  private final Metric<double[]> metric;
  private final Problem<double[]> problem;
  private final List<double[]> sites;
  private final List<double[]> fixed;
  private final BigDecimal total;

  /** An id without a demand has 1. */
  public PartialOracle(
      Map<String, double[]> live,
      Map<String, Double> demands,
      Metric<double[]> metric,
      Problem<double[]> problem) {
    this.live = live;
    this.demands = problem.coverage().outliers() > 0 ? Map.of() : demands;
    this.metric = metric;
    this.problem = problem;
    sites =
        problem.sites().areCandidates()
            ? points(problem.sites().candidates())
            : List.copyOf(live.values());
    fixed = points(problem.fixed());
    total = live.keySet().stream().map(this::demand).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static List<double[]> points(List<Center<double[]>> centers) {
    return centers.stream().map(Center::point).toList();
  }

  private BigDecimal demand(String id) {
    return new BigDecimal(demands.getOrDefault(id, 1.0));
  }

  private boolean isWithin(String id, List<double[]> centers, double radius) {
    return Stream.concat(fixed.stream(), centers.stream())
        .anyMatch(center -> metric.distance(live.get(id), center) <= radius);
  }

  private BigDecimal covered(List<double[]> centers, double radius) {
    return live.keySet().stream()
        .filter(id -> isWithin(id, centers, radius))
        .map(this::demand)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private BigDecimal needed() {
    Double share = problem.coverage().share();
    return share == null
        ? total.subtract(BigDecimal.valueOf(problem.coverage().outliers()))
        : total.multiply(BigDecimal.valueOf(share));
  }

  private boolean isReach() {
    return problem.goal() instanceof MostDemand;
  }

  /** Takes time for each pair of a site and a weight. */
  public void checkClaims(Clustering<double[]> answer, Search search) {
    PartialCover partial = answer.partialCover();
    List<double[]> added =
        points(answer.centers().stream().filter(center -> !center.fixed()).toList());
    assertThat(answer.centers()).containsAll(problem.fixed());
    assertThat(added)
        .hasSizeLessThanOrEqualTo(problem.goal().mostCenters())
        .allMatch(center -> sites.stream().anyMatch(site -> Arrays.equals(site, center)));
    assertThat(added.stream().map(Arrays::toString)).doesNotHaveDuplicates();
    BigDecimal covered = covered(added, answer.radius());
    assertThat(partial.demand()).isCloseTo(total.doubleValue(), within(Math.ulp(partial.demand())));
    assertThat(partial.covered())
        .isCloseTo(covered.doubleValue(), within(Math.ulp(partial.covered())));
    assertThat(answer.proven())
        .as("proven in %s", answer)
        .isEqualTo(keepsThePromise(answer, added.size(), search));
    assertThat(answer.outliers())
        .containsExactlyInAnyOrderElementsOf(
            live.keySet().stream()
                .filter(
                    id ->
                        problem.coverage().outliers() > 0 && !isWithin(id, added, answer.radius()))
                .toList());
    if (live.isEmpty()) {
      return;
    }
    if (problem.goal().radius() != null) {
      assertThat(answer.radius()).isEqualTo(problem.goal().radius());
      assertThat(partial.siteBound()).isEqualTo(Math.nextUp(answer.radius()));
    }
    if (!(problem.goal() instanceof FewestCenters)) {
      assertThat(partial.leastCenters()).isEqualTo(problem.goal().mostCenters() + 1);
    }
    if (!isReach()) {
      assertThat(total.subtract(covered))
          .isLessThanOrEqualTo(
              total
                  .subtract(needed())
                  .max(BigDecimal.ZERO)
                  .add(
                      problem.coverage().share() == null || problem.coverage().share() == 1
                          ? BigDecimal.ZERO
                          : total.multiply(ROUNDING)));
    }
    if (partial.weights() != null && partial.leastCenters() > 0) {
      BigDecimal shown = shownByWeights(partial).min(total);
      assertThat(shown.doubleValue())
          .isLessThanOrEqualTo(partial.mostCovered() + 2 * Math.ulp(partial.demand()));
      assertThat(isReach() || partial.siteBound() == 0 || shown.compareTo(needed()) < 0)
          .as("the weights of %s", answer)
          .isTrue();
    }
  }

  private BigDecimal shownByWeights(PartialCover partial) {
    double radius = Math.nextDown(partial.siteBound());
    BigDecimal unit = new BigDecimal(partial.weightUnit());
    partial
        .weights()
        .forEach(
            (id, weight) -> {
              assertThat(unit.multiply(BigDecimal.valueOf(weight)))
                  .isPositive()
                  .isLessThanOrEqualTo(demand(id));
              assertThat(isWithin(id, List.of(), radius)).isFalse();
            });
    List<double[]> weighted = partial.weights().keySet().stream().map(live::get).toList();
    long[] weights = partial.weights().values().stream().mapToLong(Integer::longValue).toArray();
    long load =
        sites.stream()
            .mapToLong(
                site ->
                    IntStream.range(0, weights.length)
                        .mapToLong(
                            i -> metric.distance(weighted.get(i), site) <= radius ? weights[i] : 0)
                        .sum())
            .max()
            .orElseThrow();
    return total.add(
        unit.multiply(
            BigDecimal.valueOf(
                (partial.leastCenters() - 1) * load - Arrays.stream(weights).sum())));
  }

  /** The promises as the manual states them. */
  private boolean keepsThePromise(Clustering<double[]> answer, int added, Search search) {
    PartialCover partial = answer.partialCover();
    double factor = 1 + (search.gap() == null ? 0 : search.gap());
    if (isReach()) {
      return partial.mostCovered() <= factor * partial.covered();
    }
    if (problem.goal().radius() != null) {
      return added <= factor * partial.leastCenters();
    }
    return search.gap() != null
        ? answer.radius() <= factor * partial.siteBound()
        : answer.radius()
            <= (3 + search.epsilon())
                * (problem.sites().areCandidates() ? partial.siteBound() : answer.lowerBound());
  }

  /** Also holds the bounds against every choice of sites, which only a small set allows. */
  public void check(Clustering<double[]> answer, Search search) {
    checkClaims(answer, search);
    PartialCover partial = answer.partialCover();
    if (isReach()) {
      assertThat(mostCovered(problem.goal().mostCenters(), answer.radius()).doubleValue())
          .isLessThanOrEqualTo(partial.mostCovered() + Math.ulp(partial.demand()));
    } else if (partial.leastCenters() > 0
        && Math.max(partial.siteBound(), answer.lowerBound()) > 0) {
      double bound = Math.max(partial.siteBound(), answer.lowerBound() / Oracle.ROUNDING);
      assertThat(mostCovered(partial.leastCenters() - 1, Math.nextDown(bound)))
          .as("%s", answer)
          .isLessThan(needed());
    }
  }

  public void checkOutOfReach() {
    assertThat(covered(sites, problem.goal().radius())).isLessThan(needed());
  }

  public BigDecimal mostCovered(int k, double radius) {
    return mostCovered(new ArrayList<>(), 0, Math.min(k, sites.size()), radius);
  }

  private BigDecimal mostCovered(List<double[]> chosen, int next, int k, double radius) {
    if (chosen.size() == k) {
      return covered(chosen, radius);
    }
    BigDecimal most = BigDecimal.ZERO;
    for (int site = next; site < sites.size(); site++) {
      chosen.add(sites.get(site));
      most = most.max(mostCovered(chosen, site + 1, k, radius));
      chosen.remove(chosen.size() - 1);
    }
    return most;
  }
}
