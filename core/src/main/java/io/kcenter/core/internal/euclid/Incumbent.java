package io.kcenter.core.internal.euclid;

import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.space.Targets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The best cover found so far, and the budget. Centers are tried against a working set of points
 * first, and against the net only if they might be the new best.
 */
final class Incumbent {
  private static final int SUMMARY_POINTS = 300;
  private static final int MOST_SUMMARY_POINTS = 20_000;

  private final Net<double[]> net;
  private final double accuracy;
  private final IntList working;
  private long stepsLeft;
  private long evaluations;

  List<double[]> centers;
  double radius;

  Incumbent(Net<double[]> net, Cover start, double epsilon, long budget) {
    this.net = net;
    accuracy = Math.min(epsilon / 8, 0.002);
    working =
        IntList.of(
            Summary.spreadOut(
                net, Math.min(MOST_SUMMARY_POINTS, SUMMARY_POINTS + 10 * start.centers().length)));
    Arrays.stream(start.witnesses()).forEach(working::add);
    centers = Arrays.stream(start.centers()).mapToObj(net::point).toList();
    radius = start.radius();
    stepsLeft = budget;
    evaluations = net.space().evaluations();
  }

  boolean hasBudget() {
    spend((net.space().evaluations() - evaluations) * (net.dimension() + 4));
    evaluations = net.space().evaluations();
    return stepsLeft > 0;
  }

  void spend(long steps) {
    stepsLeft -= steps;
  }

  /**
   * Tries some centers, and returns a live point about as far from them as the best radius, or
   * further.
   */
  double[] tryCenters(List<double[]> tried) {
    Targets<double[]> targets = targets(tried);
    int furthest = working.get(0);
    double most = 0;
    int owner = 0;
    for (int i = 0; i < working.size(); i++) {
      // The center that served the last point often shows at once that this one is no further.
      double distance = targets.distance(net.space(), working.get(i), owner);
      for (int center = 0; center < tried.size() && distance > most; center++) {
        double toCenter = targets.distance(net.space(), working.get(i), center);
        if (toCenter < distance) {
          distance = toCenter;
          owner = center;
        }
      }
      if (distance > most) {
        most = distance;
        furthest = working.get(i);
      }
    }
    if (most < radius) {
      Frontier<double[]> frontier = new Frontier<>(net, targets);
      frontier.search(accuracy);
      spend((long) frontier.cost());
      if (frontier.cover() < radius) {
        radius = frontier.cover();
        centers = tried;
      }
      if (frontier.distance() > most) {
        furthest = frontier.furthest();
        working.add(furthest);
      }
    }
    return net.point(furthest);
  }

  /** Returns the working set's points, grouped by their nearest best center. */
  List<List<double[]>> clusters() {
    Targets<double[]> targets = targets(centers);
    List<List<double[]>> clusters =
        Stream.<List<double[]>>generate(ArrayList::new).limit(centers.size()).toList();
    for (int i = 0; i < working.size() && hasBudget(); i++) {
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int center = 0; center < centers.size(); center++) {
        double distance = targets.distance(net.space(), working.get(i), center);
        if (distance < least) {
          least = distance;
          nearest = center;
        }
      }
      clusters.get(nearest).add(net.point(working.get(i)));
    }
    return clusters;
  }

  private Targets<double[]> targets(List<double[]> places) {
    Targets<double[]> targets = net.space().targets();
    places.forEach(targets::addPoint);
    spend(200 + (long) places.size() * (net.dimension() + 20));
    return targets;
  }
}
