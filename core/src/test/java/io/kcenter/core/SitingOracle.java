package io.kcenter.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Checks answers to a {@link Siting} by brute force. */
public final class SitingOracle<P> {
  private final Map<String, P> live;
  private final Metric<P> metric;
  private final Siting<P> siting;
  private final List<P> fixed;
  private final List<P> sites;

  /** By how much the metric itself may break the triangle inequality. */
  private final double slack;

  public SitingOracle(Map<String, P> live, Metric<P> metric, Siting<P> siting, double slack) {
    this.live = live;
    this.metric = metric;
    this.siting = siting;
    this.slack = slack;
    fixed = siting.fixed().stream().map(Center::point).toList();
    sites =
        siting.candidates().isEmpty()
            ? List.copyOf(live.values())
            : siting.candidates().stream().map(Center::point).toList();
  }

  private double away(P point, List<P> places) {
    return places.stream()
        .mapToDouble(place -> metric.distance(point, place))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private double radius(List<P> chosen) {
    return live.values().stream()
        .mapToDouble(point -> Math.min(away(point, fixed), away(point, chosen)))
        .max()
        .orElse(0);
  }

  /** Whether all allowed sites together cover within a radius. */
  public boolean canReach(double radius) {
    return radius(sites) <= radius;
  }

  /** Tries every choice of up to k allowed sites. */
  public double bestRadius(int k) {
    return bestRadius(new ArrayList<>(), 0, Math.min(k, sites.size()));
  }

  private double bestRadius(List<P> chosen, int from, int k) {
    if (chosen.size() == k) {
      return radius(chosen);
    }
    double best = Double.POSITIVE_INFINITY;
    for (int i = from; i < sites.size(); i++) {
      chosen.add(sites.get(i));
      best = Math.min(best, bestRadius(chosen, i + 1, k));
      chosen.remove(chosen.size() - 1);
    }
    return best;
  }

  public int leastCount(double radius) {
    return IntStream.rangeClosed(0, sites.size())
        .filter(k -> bestRadius(k) <= radius)
        .findFirst()
        .orElseThrow();
  }

  public List<Center<P>> newCenters(Clustering<P> answer) {
    return answer.centers().stream().filter(center -> !center.fixed()).toList();
  }

  /** Checks everything that an answer claims, and greedy's promise. */
  public void check(Clustering<P> answer, double epsilon) {
    List<Center<P>> chosen = newCenters(answer);
    assertThat(answer.centers().stream().filter(Center::fixed))
        .containsExactlyInAnyOrderElementsOf(siting.fixed());
    assertThat(chosen).hasSizeLessThanOrEqualTo(siting.k()).doesNotHaveDuplicates();
    for (Center<P> center : chosen) {
      assertThat(away(center.point(), fixed))
          .as("a new center's distance to the fixed ones")
          .isPositive();
      if (siting.candidates().isEmpty()) {
        assertThat(center.point()).isEqualTo(live.get(center.id()));
      } else {
        assertThat(siting.candidates()).contains(center);
      }
    }
    assertThat(radius(chosen.stream().map(Center::point).toList()))
        .isLessThanOrEqualTo(answer.radius() * Oracle.ROUNDING);
    checkWitnesses(answer, siting.radius() == null ? siting.k() : chosen.size());
    if (answer.siteProof() != null) {
      checkWeights(answer.siteProof());
    }
    if (siting.radius() != null) {
      assertThat(answer.radius()).isLessThanOrEqualTo(siting.radius());
      assertThat(answer.siteProof().siteBound()).isGreaterThan(siting.radius());
      assertThat(answer.siteProof().leastCenters()).isLessThanOrEqualTo(chosen.size());
    } else if (siting.candidates().isEmpty()) {
      assertThat(answer.radius()).isLessThanOrEqualTo((2 + epsilon) * answer.lowerBound());
    } else {
      assertThat(answer.siteProof().leastCenters()).isEqualTo(siting.k() + 1);
      assertThat(answer.radius())
          .isLessThanOrEqualTo(
              (3 + epsilon) * answer.siteProof().siteBound() * Oracle.ROUNDING + slack);
    }
  }

  private void checkWitnesses(Clustering<P> answer, int k) {
    if (answer.lowerBound() > 0) {
      List<P> witnesses = answer.witnesses().stream().map(live::get).toList();
      assertThat(witnesses).hasSize(k + 1);
      for (int i = 0; i <= k; i++) {
        double room =
            Math.min(
                away(witnesses.get(i), fixed), away(witnesses.get(i), witnesses.subList(0, i)) / 2);
        assertThat(room * Oracle.ROUNDING).isGreaterThanOrEqualTo(answer.lowerBound());
      }
    }
  }

  private void checkWeights(SiteProof proof) {
    if (proof.siteBound() == 0 || proof.leastCenters() == 0) {
      return;
    }
    double reach = proof.siteBound() - slack;
    long total = 0;
    for (Map.Entry<String, Integer> weight : proof.weights().entrySet()) {
      assertThat(weight.getValue()).isPositive();
      assertThat(away(live.get(weight.getKey()), fixed)).isGreaterThanOrEqualTo(reach);
      total += weight.getValue();
    }
    List<P> weighted = proof.weights().keySet().stream().map(live::get).toList();
    List<Integer> weights = List.copyOf(proof.weights().values());
    for (P site : sites) {
      long load =
          IntStream.range(0, weights.size())
              .filter(i -> metric.distance(weighted.get(i), site) < reach)
              .mapToLong(weights::get)
              .sum();
      assertThat((proof.leastCenters() - 1) * load).isLessThan(total);
    }
  }
}
