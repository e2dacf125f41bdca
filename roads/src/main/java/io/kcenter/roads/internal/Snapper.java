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
      double share = nearestShare(x, y, dx, dy);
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

  /** Returns how much of a step from (x, y) brings it nearest to the origin. */
  private static double nearestShare(double x, double y, double dx, double dy) {
    double square = dx * dx + dy * dy;
    return square == 0 ? 0 : Math.max(0, Math.min(1, -(x * dx + y * dy) / square));
  }

  /** Returns about how far the nearest road is, at a cost that does not grow with the graph. */
  double roughMetresToRoad(double[] point) {
    double east = metresPerDegreeEast(point[1]);
    NodeAccess nodes = graph.getNodeAccess();
    double least = Double.POSITIVE_INFINITY;
    double[] nearest = point;
    for (int edge = 0; edge < graph.getEdges(); edge += 1 + graph.getEdges() / SAMPLED_EDGES) {
      EdgeIteratorState state = edge(edge);
      double lon = nodes.getLon(state.getBaseNode());
      double lat = nodes.getLat(state.getBaseNode());
      double x = Math.IEEEremainder(lon - point[0], 360) * east;
      double y = (lat - point[1]) * METRES_PER_DEGREE;
      double dx = (nodes.getLon(state.getAdjNode()) - lon) * east;
      double dy = (nodes.getLat(state.getAdjNode()) - lat) * METRES_PER_DEGREE;
      double share = nearestShare(x, y, dx, dy);
      double square = (x + share * dx) * (x + share * dx) + (y + share * dy) * (y + share * dy);
      if (square < least && isUsable.accept(state)) {
        least = square;
        nearest = new double[] {lon + share * dx / east, lat + share * dy / METRES_PER_DEGREE};
      }
    }
    return Metrics.haversine().distance(point, nearest);
  }

  /** Returns the first usable edge. */
  EdgeIteratorState firstEdge() {
    return IntStream.range(0, graph.getEdges())
        .mapToObj(this::edge)
        .filter(isUsable::accept)
        .findFirst()
        .orElseThrow();
  }

  int edgeCount() {
    return graph.getEdges();
  }

  BBox bounds() {
    return graph.getBounds();
  }
}
