package io.kcenter.core.internal.local;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.query.Gonzalez;
import io.kcenter.core.internal.query.IntList;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.space.Targets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mends an earlier answer; see {@link io.kcenter.core.Stable}.
 *
 * <p>The better the witnesses, the more radius the promise allows, so they are carried over and
 * improved before any center is given up. In a window, new centers are young ones, which last
 * longer.
 */
public final class Repair<P> {
  private static final double ACCURACY = 0.01;
  private static final int YOUNG_POINTS = 100;

  private final Net<P> net;
  private final int k;
  private final double epsilon;
  private final boolean quick;
  private int @Nullable [] summary;

  private Repair(Net<P> net, int k, double epsilon, boolean quick) {
    this.net = net;
    this.k = k;
    this.epsilon = epsilon;
    this.quick = quick;
  }

  /**
   * Repairs an answer. A quick repair, for use after single updates, searches less, and keeps the
   * previous radius along with the centers as long as it holds.
   */
  public static <P> Cover solve(
      Net<P> net, Clustering<P> previous, int k, double epsilon, boolean quick) {
    Cover greedy = Gonzalez.solve(net, k, epsilon);
    if (net.size() == 0) {
      return greedy;
    }
    Repair<P> repair = new Repair<>(net, k, epsilon, quick);
    int[] kept = repair.distinctLive(previous.centers().stream().map(Center::id).toList(), k);
    if (kept.length == 0) {
      return greedy;
    }
    Cover cover = repair.mend(kept, repair.withCarriedWitnesses(greedy, previous.witnesses()));
    boolean radiusStands =
        quick
            && Arrays.equals(cover.centers(), kept)
            && kept.length == previous.centers().size()
            && previous.radius() <= (2 + epsilon) * cover.lowerBound()
            && (cover.radius() <= previous.radius()
                || RadiusCheck.furthest(net, kept, 0).radius() <= previous.radius());
    return radiusStands
        ? new Cover(kept, previous.radius(), cover.witnesses(), cover.lowerBound())
        : cover;
  }

  private int[] distinctLive(List<@Nullable String> ids, int most) {
    IntList slots = new IntList();
    for (String id : ids) {
      int slot = id == null ? NONE : net.slotOf(id);
      if (slot != NONE && slots.size() < most && gapTo(slots, slot) > 0) {
        slots.add(slot);
      }
    }
    return slots.toArray();
  }

  private double gapTo(IntList slots, int slot) {
    double gap = Double.POSITIVE_INFINITY;
    for (int i = 0; i < slots.size(); i++) {
      gap = Math.min(gap, net.space().distance(slots.get(i), slot));
    }
    return gap;
  }

  private Cover withCarriedWitnesses(Cover greedy, List<String> ids) {
    int[] carried = distinctLive(new ArrayList<>(ids), k + 1);
    if (greedy.lowerBound() == 0 || carried.length == 0) {
      return greedy;
    }
    int[] witnesses = filled(carried, k + 1, false);
    IntList earlier = new IntList();
    double gap = Double.POSITIVE_INFINITY;
    for (int witness : witnesses) {
      gap = Math.min(gap, gapTo(earlier, witness));
      earlier.add(witness);
    }
    double lowerBound = net.space().targets().lower(gap) / 2;
    return witnesses.length > k && lowerBound > greedy.lowerBound()
        ? new Cover(greedy.centers(), greedy.radius(), witnesses, lowerBound)
        : greedy;
  }

  /** Returns a cover that keeps the promise; the fallback is one, with greedy's centers. */
  private Cover mend(int[] kept, Cover fallback) {
    if (kept.length == k || fallback.lowerBound() == 0) {
      Cover same = certified(filled(kept, k, false), fallback);
      if (same != null || fallback.lowerBound() == 0) {
        return requireNonNullElse(same, fallback);
      }
    }
    Targets<P> unit = net.space().targets();
    Cover bounded =
        Refinement.withSpreadWitnesses(
            net,
            fallback,
            new Neighbourhoods(net.space(), summary(), unit.toInner(2 * fallback.radius())),
            quick ? 40 : 1000 + 10L * k,
            1e8);
    Neighbourhoods points =
        new Neighbourhoods(
            net.space(), summary(), unit.toInner((2 + epsilon) * bounded.lowerBound()));
    SwapSearch search = new SwapSearch(points, kept, k, this::youth);
    for (int step = 0; step < 200 + 10L * k && points.work < 5e8; step++) {
      if (!search.isCovered()) {
        search.step();
        continue;
      }
      int size = points.size();
      RadiusCheck.radius(net, search.centerSlots(), points);
      if (points.size() == size) {
        int[] centers = filled(restored(search.centerSlots(), kept, points), k, true);
        Cover mended = certified(centers, bounded);
        if (mended != null || quick) {
          return requireNonNullElse(mended, bounded);
        }
        points.add(net.slotOf(RadiusCheck.furthest(net, centers, 0).id()));
      }
      search.recount();
    }
    return bounded;
  }

  /** Undoes the swaps that later ones made needless. */
  private int[] restored(int[] found, int[] kept, Neighbourhoods points) {
    int[] centers = found;
    for (int old : kept) {
      for (int i = 0; i < centers.length && !contains(centers, old) && points.work < 5e8; i++) {
        if (!contains(kept, centers[i])) {
          int[] trial = centers.clone();
          trial[i] = old;
          boolean covers =
              gapTo(IntList.of(centers), old) > 0
                  && new SwapSearch(points, trial, k, slot -> 0).isCovered()
                  && RadiusCheck.radius(net, trial, points) <= points.limit();
          centers = covers ? trial : centers;
        }
      }
    }
    return centers;
  }

  private static boolean contains(int[] slots, int slot) {
    return Arrays.stream(slots).anyMatch(other -> other == slot);
  }

  private @Nullable Cover certified(int[] centers, Cover bound) {
    double allowed = (2 + epsilon) * bound.lowerBound();
    Furthest<P> furthest = RadiusCheck.furthest(net, centers, ACCURACY);
    if (furthest.radius() > allowed && furthest.distance() <= allowed) {
      furthest = RadiusCheck.furthest(net, centers, 0);
    }
    return furthest.radius() <= allowed
        ? new Cover(centers, furthest.radius(), bound.witnesses(), bound.lowerBound())
        : null;
  }

  /** Adds far points until there are enough, or no place is left. */
  private int[] filled(int[] slots, int count, boolean preferYoung) {
    if (slots.length == count) {
      return slots;
    }
    IntList chosen = IntList.of(slots);
    Targets<P> targets = net.space().targets();
    Arrays.stream(slots).forEach(targets::addSlot);
    try (Frontier frontier = new Frontier(net, targets)) {
      while (chosen.size() < count) {
        frontier.search(ACCURACY);
        int next = frontier.furthest();
        if (next == NONE) {
          break;
        }
        for (int slot : preferYoung ? summary() : new int[0]) {
          if (youth(slot) > youth(next) && targets.nearest(slot) > frontier.distance() / 2) {
            next = slot;
          }
        }
        chosen.add(next);
        targets.addSlot(next);
      }
    }
    return chosen.toArray();
  }

  private long youth(int slot) {
    Ages ages = net.ages();
    return ages == null ? 0 : ages.time(slot);
  }

  /** Well-spread points, and the youngest. */
  private int[] summary() {
    if (summary == null) {
      IntList slots =
          IntList.of(
              Summary.of(net, (int) Math.min(20_000, (quick ? 50 : 600) + 6L * k), 0).slots());
      Ages ages = net.ages();
      if (ages != null) {
        for (int slot = ages.newest(), left = YOUNG_POINTS;
            slot != NONE && left > 0;
            slot = ages.older(slot), left--) {
          slots.add(slot);
        }
      }
      summary = slots.toArray();
    }
    return summary;
  }
}
