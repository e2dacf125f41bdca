package io.kcenter.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.Problem;
import io.kcenter.core.internal.solve.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Checks an outcome of any problem by brute force: its figures, its proof and its verdict. */
public final class ProblemOracle {
  private final Map<String, double[]> live;
  private final Metric<double[]> metric;
  private final Problem<double[]> problem;
  private final Search search;
  private final SitingOracle<double[]> sitings;
  private final Oracle<double[]> points;

  public ProblemOracle(
      Map<String, double[]> live,
      Metric<double[]> metric,
      Problem<double[]> problem,
      Search search) {
    this(live, metric, problem, search, 0);
  }

  /** The slack is by how much the metric itself may break the triangle inequality. */
  public ProblemOracle(
      Map<String, double[]> live,
      Metric<double[]> metric,
      Problem<double[]> problem,
      Search search,
      double slack) {
    this.live = live;
    this.metric = metric;
    this.problem = problem;
    this.search = search;
    Double radius = problem.goal().radius();
    int most = problem.goal().mostCenters();
    Siting<double[]> siting =
        (radius == null ? Siting.<double[]>centers(most) : Siting.<double[]>within(radius, most))
            .withFixed(problem.fixed());
    sitings =
        new SitingOracle<>(
            live,
            metric,
            problem.sites().areCandidates()
                ? siting.withCandidates(problem.sites().candidates())
                : siting,
            slack);
    points = new Oracle<>(metric);
    live.forEach(points::put);
  }

  private PartialOracle partial() {
    return new PartialOracle(live, Map.of(), metric, problem);
  }

  public void checkOutOfReach() {
    if (!problem.coversAll()) {
      partial().checkOutOfReach();
      return;
    }
    assertThat(sitings.canReach(problem.goal().radius())).isFalse();
  }

  /** Checks what an answer claims. It takes time linear in the points, but for a site proof. */
  public void checkClaims(Clustering<double[]> answer) {
    if (search.method() == Method.EUCLIDEAN || !problem.coverage().isAll()) {
      points.checkCover(answer, problem.goal().mostCenters());
      assertThat(answer.outliers()).hasSizeLessThanOrEqualTo(problem.coverage().outliers());
      assertThat(live.keySet()).containsAll(answer.outliers());
    } else {
      sitings.check(answer, search.epsilon());
    }
    assertThat(answer.proven()).as("proven in %s", answer).isEqualTo(keepsThePromise(answer));
  }

  /** The promises as the manual states them. */
  private boolean keepsThePromise(Clustering<double[]> answer) {
    double gap = search.gap() == null ? 0 : search.gap();
    if (problem.goal().radius() != null) {
      return sitings.newCenters(answer).size() <= (1 + gap) * answer.siteProof().leastCenters();
    }
    if (search.gap() != null) {
      return answer.radius() <= (1 + gap) * answer.siteProof().siteBound();
    }
    if (problem.sites().areCandidates()) {
      return answer.radius() <= (3 + search.epsilon()) * answer.siteProof().siteBound();
    }
    int factor = search.method() == Method.EUCLIDEAN ? 1 : problem.coverage().isAll() ? 2 : 3;
    return answer.radius() <= (factor + search.epsilon()) * answer.lowerBound();
  }

  /** Also holds the bounds against every choice of sites, which only a small set allows. */
  public void check(Clustering<double[]> answer) {
    if (answer.partialCover() != null) {
      partial().check(answer, search);
      return;
    }
    checkClaims(answer);
    int k = problem.goal().mostCenters();
    if (problem.goal().radius() != null) {
      assertThat(answer.siteProof().leastCenters())
          .isLessThanOrEqualTo(sitings.leastCount(problem.goal().radius()));
    } else if (search.method() == Method.EUCLIDEAN) {
      assertThat(answer.lowerBound()).isLessThanOrEqualTo(Oracle.ROUNDING * bestInThePlane(k));
    } else {
      double best =
          problem.coverage().isAll()
              ? sitings.bestRadius(k)
              : points.optimum(k, problem.coverage().outliers());
      double bound =
          answer.siteProof() == null ? answer.lowerBound() : answer.siteProof().siteBound();
      assertThat(Math.max(bound, answer.lowerBound())).isLessThanOrEqualTo(Oracle.ROUNDING * best);
    }
  }

  /** The smallest circle around a cluster passes through one, two or three of its points. */
  private double bestInThePlane(int k) {
    List<double[]> all = List.copyOf(live.values());
    List<Center<double[]>> middles = new ArrayList<>();
    for (int a = 0; a < all.size(); a++) {
      for (int b = a; b < all.size(); b++) {
        for (int c = b; c < all.size(); c++) {
          middles.add(Center.at(middle(all.get(a), all.get(b), all.get(c))));
        }
      }
    }
    // By subsets of the points: the least radius of one circle, and then of several.
    double[] one = new double[1 << all.size()];
    Arrays.fill(one, 1, one.length, Double.POSITIVE_INFINITY);
    double[] reach = new double[one.length];
    for (Center<double[]> middle : middles) {
      double[] away =
          all.stream().mapToDouble(point -> metric.distance(point, middle.point())).toArray();
      for (int set = 1; set < one.length; set++) {
        reach[set] = Math.max(reach[set & (set - 1)], away[Integer.numberOfTrailingZeros(set)]);
        one[set] = Math.min(one[set], reach[set]);
      }
    }
    double[] best = one.clone();
    for (int circles = 2; circles <= k; circles++) {
      for (int set = one.length - 1; set > 0; set--) {
        for (int part = set; part > 0; part = (part - 1) & set) {
          best[set] = Math.min(best[set], Math.max(one[part], best[set ^ part]));
        }
      }
    }
    return best[one.length - 1];
  }

  /**
   * Returns the center of the circle through three points, or if they are in line, the middle of
   * the outer two.
   */
  private static double[] middle(double[] a, double[] b, double[] c) {
    double[] u = {b[0] - a[0], b[1] - a[1]};
    double[] v = {c[0] - a[0], c[1] - a[1]};
    double area = 2 * (u[0] * v[1] - u[1] * v[0]);
    double uu = u[0] * u[0] + u[1] * u[1];
    double vv = v[0] * v[0] + v[1] * v[1];
    return area == 0
        ? new double[] {a[0] + v[0] / 2, a[1] + v[1] / 2}
        : new double[] {
          a[0] + (v[1] * uu - u[1] * vv) / area, a[1] + (u[0] * vv - v[0] * uu) / area
        };
  }
}
