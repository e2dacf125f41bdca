package io.kcenter.cli.solve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.cli.text.DistanceText;
import io.kcenter.core.Center;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.NearestPlace;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.operators.internal.check.Refusal;
import java.util.List;
import java.util.stream.Stream;

/** Tells a person why a key has no answer. */
public final class RefusalText {
  private RefusalText() {}

  public static String of(
      Refusal refusal, String key, Net<double[]> net, Question<double[]> asked) {
    return (key.equals(Event.DEFAULT_KEY) ? "" : key + ": ")
        + (refusal.reason().equals(Reason.OUT_OF_REACH.code())
                && asked.cover() == null
                && requireNonNullElse(asked.outliers(), 0) == 0
            ? outOfReach(net, asked)
            : refusal.message());
  }

  /**
   * The solver stops at the first point that no candidate reaches. The worst one is of more use,
   * since its distance is the least radius that reaches them all.
   */
  private static String outOfReach(Net<double[]> net, Question<double[]> asked) {
    List<Center<double[]>> fixed = requireNonNullElse(asked.fixed(), List.of());
    List<double[]> sites =
        Stream.concat(requireNonNull(asked.candidates()).stream(), fixed.stream())
            .map(Center::point)
            .toList();
    NearestPlace<double[]> nearest = new NearestPlace<>(net.metric(), sites);
    String worst = "";
    double furthest = -1;
    for (int slot : net.slots()) {
      double[] point = net.point(slot);
      double distance = net.metric().distance(point, sites.get(nearest.to(point)));
      if (distance > furthest) {
        worst = net.id(slot);
        furthest = distance;
      }
    }
    DistanceText units = new DistanceText(net.metric().name());
    return "no candidate"
        + (fixed.isEmpty() ? "" : " or fixed center")
        + " is within "
        + units.exactly(requireNonNull(asked.within()))
        + " of point \""
        + worst
        + "\"; add a candidate near it, or raise --within to "
        + units.atMost(furthest)
        + ", which reaches every point";
  }
}
