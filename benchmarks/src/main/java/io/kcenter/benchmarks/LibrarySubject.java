package io.kcenter.benchmarks;

import io.kcenter.core.Greedy;
import io.kcenter.core.Metrics;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.Refined;
import io.kcenter.core.Siting;

/** Uses only the released API, so that {@link ReleasedLoader} can link it to that release too. */
public final class LibrarySubject implements Subject {
  private final NavigatingNet<double[]> net;

  public LibrarySubject(String metric) {
    net =
        NavigatingNet.over(
            switch (metric) {
              case "angular" -> Metrics.angular();
              case "haversine" -> Metrics.haversine();
              default -> Metrics.euclidean();
            });
  }

  @Override
  public void put(String id, double[] point) {
    net.put(id, point);
  }

  @Override
  public void remove(String id) {
    net.remove(id);
  }

  @Override
  public double refine(int k, double gap) {
    return (gap > 0
            ? Refined.prove(net, Siting.centers(k), 0.1, gap, Refined.DEFAULT_EFFORT)
            : Refined.solve(net, k, 0.1))
        .radius();
  }

  @Override
  public double solve(int k) {
    return Greedy.solve(net, k, 0.1).radius();
  }
}
