package io.kcenter.state.internal.store;

import static java.util.Objects.requireNonNull;

import io.kcenter.core.internal.net.Ages;
import io.kcenter.core.internal.net.Net;
import io.kcenter.state.internal.value.JournalEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Applies journal entries to a net: the one way in which a stored net changes. */
final class Replay {
  private static final int FEWEST_TO_PREFETCH = 8;

  private Replay() {}

  /** Returns whether the entry had an effect; tells the listener each id that a window dropped. */
  static <P> boolean apply(JournalEntry<P> entry, Net<P> net, Consumer<String> dropped) {
    Ages ages = net.ages();
    int before = net.size();
    if (entry instanceof JournalEntry.Put<P> put) {
      // The wall clock can step back; the order of ages must not.
      boolean ordered = put.time() != Net.UNTIMED && ages != null && before > 0;
      long time =
          ordered ? Math.max(put.time(), requireNonNull(ages).time(ages.newest())) : put.time();
      net.put(put.id(), put.point(), put.demand(), time);
      return true;
    }
    if (entry instanceof JournalEntry.Remove<P> remove) {
      return net.remove(remove.id());
    }
    if (entry instanceof JournalEntry.StartAges<P> start) {
      net.startAges(start.time());
      return true;
    }
    if (entry instanceof JournalEntry.Backdate<P> backdate) {
      requireNonNull(ages).backdate(net.slotOf(backdate.id()), backdate.time());
      return true;
    }
    while (net.size() > 0 && net.ages() != null && dropsOldest(entry, net)) {
      int oldest = requireNonNull(net.ages()).oldest();
      dropped.accept(net.id(oldest));
      net.remove(oldest);
    }
    return net.size() < before;
  }

  static <P> void prefetch(List<JournalEntry<P>> coming, Net<P> net) {
    if (coming.size() < FEWEST_TO_PREFETCH) {
      return;
    }
    List<String> ids = new ArrayList<>(coming.size());
    for (JournalEntry<P> entry : coming) {
      if (entry instanceof JournalEntry.Put<P> put) {
        ids.add(put.id());
      } else if (entry instanceof JournalEntry.Remove<P> remove) {
        ids.add(remove.id());
      }
    }
    net.prefetch(ids);
  }

  private static boolean dropsOldest(JournalEntry<?> window, Net<?> net) {
    Ages ages = requireNonNull(net.ages());
    return window instanceof JournalEntry.Trim<?> trim
        ? net.size() > trim.keep()
        : ages.time(ages.oldest()) <= ((JournalEntry.Expire<?>) window).through();
  }
}
