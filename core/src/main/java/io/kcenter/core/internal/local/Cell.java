package io.kcenter.core.internal.local;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.net.Scales;
import io.kcenter.core.internal.query.Clusters;
import io.kcenter.core.internal.siting.SitingProblem;
import java.util.List;

/**
 * The live points that are nearest to one center, as whole nodes and single points. Distances are
 * inner ones.
 */
final class Cell<P> {
  private final SitingProblem<P> problem;
  private final IntList nodes = new IntList();
  private final IntList points = new IntList();

  /** The point that the last {@link #width} found furthest. */
  int furthest;

  private double width;

  private Cell(SitingProblem<P> problem) {
    this.problem = problem;
  }

  /** Returns the clusters of some new centers, which leave the fixed centers theirs. */
  static <P> List<Cell<P>> around(SitingProblem<P> problem, int[] centers) {
    List<P> places = problem.places(centers);
    List<Cell<P>> clusters = places.stream().map(place -> new Cell<>(problem)).toList();
    Clusters.divide(
        problem.points,
        places,
        new Clusters.Parts() {
          @Override
          public void node(int node, int cluster) {
            clusters.get(cluster).nodes.add(node);
          }

          @Override
          public void point(int slot, int cluster) {
            clusters.get(cluster).points.add(slot);
          }
        });
    return clusters.subList(problem.fixed.size(), clusters.size());
  }

  /** Returns the distance from a site to the furthest point, or 0 for an empty cluster. */
  double width(int site) {
    width = 0;
    furthest = Nodes.NONE;
    for (int i = 0; i < points.size(); i++) {
      measure(site, points.get(i));
    }
    for (int i = 0; i < nodes.size(); i++) {
      descend(site, nodes.get(i));
    }
    return width;
  }

  private void descend(int site, int node) {
    Nodes<P> all = problem.points.nodes();
    if (all.size(node) == 0
        || Scales.sum(all.places().distance(node, problem.sites.space(), site), all.radius(node))
            <= width) {
      return;
    }
    for (int member : all.distinctMembers(node)) {
      if (all.isOpen(node)) {
        descend(site, member);
      } else {
        measure(site, member);
      }
    }
  }

  private void measure(int site, int point) {
    double distance = problem.points.space().distance(point, problem.sites.space(), site);
    if (distance > width) {
      width = distance;
      furthest = point;
    }
  }
}
