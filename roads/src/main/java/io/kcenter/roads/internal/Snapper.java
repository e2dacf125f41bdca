package io.kcenter.roads.internal;

import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.storage.BaseGraph;
import com.graphhopper.storage.NodeAccess;
import com.graphhopper.storage.index.LocationIndex;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.PointList;
import com.graphhopper.util.shapes.BBox;
import io.kcenter.core.Metrics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the nearest place on a usable road. */
final class Snapper {
  private static final double METRES_PER_DEGREE = 111_195;

  /** Most points are nearer than this to a road, so the search starts with it. */
  private static final double FIRST_METRES = 40;

  private static final double AT_A_JUNCTION = 0.05;

  private static final int SAMPLED_EDGES = 10_000;

  /**
   * A place on an edge.
   *
   * @param along from 0 at the edge's base to 1 at its other end
   * @param metres from the point that was snapped
   */
  record Snap(int edge, double along, double metres) {}

  private final BaseGraph graph;
  private final LocationIndex index;
  private final EdgeFilter isUsable;

  Snapper(CarRouter router) {
    graph = router.getBaseGraph();
    index = router.getLocationIndex();
    isUsable = router.usableEdges();
  }

  /**
   * Returns null if no road is within a distance. GraphHopper's own snapping gives up after a
   * number of its tiles, and does not say whether it has found the nearest.
   */
  @Nullable Snap snap(double[] point, double mostMetres) {
    double east = metresPerDegreeEast(point[1]);
    for (double metres = Math.min(FIRST_METRES, mostMetres);
        ;
        metres = Math.min(4 * metres, mostMetres)) {
      Snap nearest = null;
      for (int edge :
          edgesIn(
              new BBox(
                  point[0] - metres / east,
                  point[0] + metres / east,
                  point[1] - metres / METRES_PER_DEGREE,
                  point[1] + metres / METRES_PER_DEGREE))) {
        Snap snap = onEdge(edge, point, east);
        nearest = nearest == null || snap.metres() < nearest.metres() ? snap : nearest;
      }
      if (nearest != null && nearest.metres() <= metres) {
        return nearest;
      }
      if (metres == mostMetres) {
        return null;
      }
    }
  }

  private static double metresPerDegreeEast(double latitude) {
    return METRES_PER_DEGREE * Math.max(1e-6, StrictMath.cos(Math.toRadians(latitude)));
  }

  /** Returns, by rising number, the usable edges that touch a box, and some near it. */
  int[] edgesIn(BBox box) {
    IntStream.Builder edges = IntStream.builder();
    index.query(
        box,
        edge -> {
          if (isUsable.accept(edge(edge))) {
            edges.add(edge);
          }
        });
    return edges.build().sorted().toArray();
  }

  EdgeIteratorState edge(int edge) {
    return graph.getEdgeIteratorStateForKey(2 * edge);
  }

  /** Works in a plane that is true around the point. */
  private Snap onEdge(int edge, double[] point, double east) {
    PointList line = edge(edge).fetchWayGeometry(FetchMode.ALL);
    double length = 0;
    double along = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < line.size(); i++) {
      double x = (line.getLon(i - 1) - point[0]) * east;
      double y = (line.getLat(i - 1) - point[1]) * METRES_PER_DEGREE;
      double dx = (line.getLon(i) - line.getLon(i - 1)) * east;
      double dy = (line.getLat(i) - line.getLat(i - 1)) * METRES_PER_DEGREE;
      double step = Math.sqrt(dx * dx + dy * dy);
      double share = step == 0 ? 0 : Math.max(0, Math.min(1, -(x * dx + y * dy) / (step * step)));
      double square = (x + share * dx) * (x + share * dx) + (y + share * dy) * (y + share * dy);
      if (square < least) {
        least = square;
        along = length + share * step;
      }
      length += step;
    }
    // Stored coordinates are a centimetre or so off, which on a one-way street would be a drive
    // round the block.
    return new Snap(
        edge,
        along <= AT_A_JUNCTION ? 0 : length - along <= AT_A_JUNCTION ? 1 : along / length,
        Math.sqrt(least));
  }

  /** Returns about how far the nearest road is, at a cost that does not grow with the graph. */
  double roughMetresToRoad(double[] point) {
    double east = metresPerDegreeEast(point[1]);
    NodeAccess nodes = graph.getNodeAccess();
    double least = Double.POSITIVE_INFINITY;
    double[] nearest = point;
    for (int edge = 0; edge < graph.getEdges(); edge += 1 + graph.getEdges() / SAMPLED_EDGES) {
      EdgeIteratorState state = edge(edge);
      double x = Math.IEEEremainder(nodes.getLon(state.getBaseNode()) - point[0], 360) * east;
      double y = (nodes.getLat(state.getBaseNode()) - point[1]) * METRES_PER_DEGREE;
      if (x * x + y * y < least && isUsable.accept(state)) {
        least = x * x + y * y;
        nearest =
            new double[] {nodes.getLon(state.getBaseNode()), nodes.getLat(state.getBaseNode())};
      }
    }
    return Metrics.haversine().distance(point, nearest);
  }

  int edgeCount() {
    return graph.getEdges();
  }

  BBox bounds() {
    return graph.getBounds();
  }
}
