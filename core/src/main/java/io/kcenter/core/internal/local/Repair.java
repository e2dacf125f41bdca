package io.kcenter.core.internal.local;

import static io.kcenter.core.internal.net.Nodes.NONE;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.IntList;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.query.Cover;
import io.kcenter.core.internal.query.Frontier;
import io.kcenter.core.internal.query.Gonzalez;
import io.kcenter.core.internal.query.Summary;
import io.kcenter.core.internal.space.Targets;
import io.kcenter.core.internal.space.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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

  /** In modelled nanoseconds. */
  private static final double MOST_WORK = 5e8;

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
    SpreadPoints<P> live = new SpreadPoints<>(net.space());
    for (String id : ids) {
      int slot = id == null ? NONE : net.slotOf(id);
      if (slot != NONE && live.size() < most && live.distanceTo(slot) > 0) {
        live.add(slot);
      }
    }
    return live.slots();
  }

  private boolean isNewPlace(int slot, int[] others) {
    return Arrays.stream(others).allMatch(other -> net.space().distance(other, slot) > 0);
  }

  private Cover withCarriedWitnesses(Cover greedy, List<String> ids) {
    int[] carried = distinctLive(new ArrayList<>(ids), k + 1);
    if (greedy.lowerBound() == 0 || carried.length == 0) {
      return greedy;
    }
    int[] witnesses = filled(carried, k + 1, false);
    SpreadPoints<P> earlier = new SpreadPoints<>(net.space());
    double gap = Double.POSITIVE_INFINITY;
    for (int witness : witnesses) {
      gap = Math.min(gap, earlier.distanceTo(witness));
      earlier.add(witness);
    }
    double lowerBound = net.space().unit().lower(gap) / 2;
    return witnesses.length > k && lowerBound > greedy.lowerBound()
        ? new Cover(greedy.centers(), greedy.radius(), witnesses, lowerBound)
        : greedy;
  }

  /** Returns a cover that keeps the promise; the fallback is one, with greedy's centers. */
  private Cover mend(int[] kept, Cover fallback) {
    boolean maySearch =
        fallback.lowerBound() > 0 && Refinement.costToStart(net, k, summarySize()) <= MOST_WORK;
    if (kept.length == k || !maySearch) {
      Cover same = certified(filled(kept, k, false), fallback);
      if (same != null || !maySearch) {
        return requireNonNullElse(same, fallback);
      }
    }
    Unit unit = net.space().unit();
    Cover bounded =
        Refinement.withSpreadWitnesses(
            net,
            fallback,
            new Neighbourhoods(net.space(), summary(), unit.innerBelow(2 * fallback.radius())),
            quick ? 40 : 1000 + 10L * k,
            1e8);
    Neighbourhoods points =
        new Neighbourhoods(
            net.space(), summary(), unit.innerBelow((2 + epsilon) * bounded.lowerBound()));
    SwapSearch search = new SwapSearch(points, kept, k, this::youth);
    for (int step = 0; step < 200 + 10L * k && points.work < MOST_WORK; step++) {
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
    Set<Integer> wasKept = setOf(kept);
    Set<Integer> wasFound = setOf(found);
    for (int old : kept) {
      boolean isBack = wasFound.contains(old);
      for (int i = 0; i < centers.length && !isBack && points.work < MOST_WORK; i++) {
        if (!wasKept.contains(centers[i])) {
          int[] trial = centers.clone();
          trial[i] = old;
          points.work += centers.length * net.space().distanceCost();
          isBack =
              isNewPlace(old, centers)
                  && new SwapSearch(points, trial, k, slot -> 0).isCovered()
                  && RadiusCheck.radius(net, trial, points) <= points.limit();
          centers = isBack ? trial : centers;
        }
      }
    }
    return centers;
  }

  private static Set<Integer> setOf(int[] slots) {
    return Arrays.stream(slots).boxed().collect(Collectors.toSet());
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
    Arrays.stream(slots).forEach(slot -> targets.add(net.space(), slot));
    Frontier<P> frontier = new Frontier<>(net, targets);
    int[] young = preferYoung && net.ages() != null ? summary() : new int[0];
    double[] away = new double[young.length];
    Arrays.fill(away, Double.POSITIVE_INFINITY);
    for (int measured = 0; chosen.size() < count; measured = targets.size() - 1) {
      frontier.search(ACCURACY);
      int next = frontier.furthest();
      if (next == NONE) {
        break;
      }
      for (int i = 0; i < young.length; i++) {
        for (int target = measured; target < targets.size(); target++) {
          away[i] = Math.min(away[i], targets.distance(net.space(), young[i], target));
        }
        if (youth(young[i]) > youth(next) && away[i] > frontier.distance() / 2) {
          next = young[i];
        }
      }
      chosen.add(next);
      targets.add(net.space(), next);
    }
    return chosen.toArray();
  }

  private long youth(int slot) {
    Ages ages = net.ages();
    return ages == null ? 0 : ages.time(slot);
  }

  private int summarySize() {
    return (int) Math.min(20_000, (quick ? 50 : 600) + 6L * k);
  }

  /** Well-spread points, and the youngest. */
  private int[] summary() {
    if (summary == null) {
      IntList slots = IntList.of(Summary.spreadOut(net, summarySize()));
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
