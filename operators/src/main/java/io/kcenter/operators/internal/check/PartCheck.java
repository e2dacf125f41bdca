package io.kcenter.operators.internal.check;

import io.kcenter.core.InvalidPointException;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.net.Demands;
import io.kcenter.core.internal.space.Points;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.config.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The checks on the parts that events and questions share. Each returns null if it finds no fault.
 */
final class PartCheck {
  private PartCheck() {}

  static @Nullable Refusal text(Settings<?> settings, String what, @Nullable String text) {
    int most = settings.limits().maxIdLength();
    return text == null || text.length() <= most
        ? null
        : Refusal.overLimit(
            settings, what + " has " + text.length() + " characters", "max-id-length", most);
  }

  static <P> @Nullable Refusal point(Settings<P> settings, P point) {
    return point(settings, point, Demands.ONE);
  }

  static <P> @Nullable Refusal point(Settings<P> settings, P point, double demand) {
    int dimension = Points.dimension(point);
    if (dimension > settings.limits().maxDimension()) {
      return Refusal.overLimit(
          settings,
          "point has " + dimension + " coordinates",
          "max-dimension",
          settings.limits().maxDimension());
    }
    if (point instanceof double[] vector) {
      double most = settings.limits().maxCoordinate();
      for (double coordinate : vector) {
        if (Math.abs(coordinate) > most && Double.isFinite(coordinate)) {
          return Refusal.overLimit(
              settings, "a coordinate is " + coordinate, "max-coordinate", most);
        }
      }
      if (settings.dimension() > 0 && dimension != settings.dimension()) {
        return new Refusal(
            Reason.WRONG_DIMENSION,
            "point has " + dimension + " coordinates; the job takes " + settings.dimension());
      }
    }
    try {
      Points.check(settings.metric(), point);
      Demands.check(demand);
      return null;
    } catch (InvalidPointException e) {
      boolean hasLimit =
          e.reason().equals(Reason.OFF_ROAD.code()) && settings.wording() == Wording.COMMAND_LINE;
      return new Refusal(e.reason(), e.getMessage() + (hasLimit ? " (--max-road-distance)" : ""));
    }
  }
}
