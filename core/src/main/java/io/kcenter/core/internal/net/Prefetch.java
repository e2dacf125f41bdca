package io.kcenter.core.internal.net;

import io.kcenter.core.internal.space.Space;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads ahead what a batch of ids will need, and changes nothing. One update follows half a dozen
 * references through memory, waiting for each. Here each step is taken for the whole batch, with no
 * branch on what is read, so that the processor waits for many at once.
 */
final class Prefetch {

  /** A smaller net stays in the processor's cache. */
  static final int FEWEST_IDS = 4096;

  /** So many new ids are read ahead at once. */
  static final int BATCH = 128;

  private Prefetch() {}

  /** For adding a batch of ids. A null stands for none. */
  static void forNewIds(Tree<?> tree, int count, IntFunction<@Nullable String> ids) {
    int[] homes = new int[count];
    for (int i = 0; i < count; i++) {
      String id = ids.apply(i);
      homes[i] = id == null ? 0 : tree.ids.homeOf(id);
    }
    long sum = 0;
    for (int home : homes) {
      sum += tree.ids.touchCell(home);
    }
    tree.prefetched = sum;
  }

  /** For giving a run of entries their points, which are the rows of a space by entry. */
  static void forSources(Tree<?> tree, Space<?> points, int[] entries, int from, int to) {
    long sum = 0;
    for (int at = from; at < to; at++) {
      sum += points.touch(entries[at]) + tree.ids.slot(entries[at]);
    }
    tree.prefetched = sum;
  }

  /** For moving or deleting ids, which need not be live. */
  static void forUpdates(Tree<?> tree, List<String> ids) {
    int[] found = new int[ids.size()];
    Arrays.setAll(found, i -> tree.ids.hash(ids.get(i)));
    for (int i = 0; i < found.length; i++) {
      found[i] = tree.ids.likelyEntry(found[i]);
    }
    forRows(tree, tree.ages, found);
    for (int i = 0; i < found.length; i++) {
      found[i] = tree.buckets.bucket(found[i]);
    }
    for (int i = 0; i < found.length; i++) {
      found[i] = tree.nodes.isOpen(found[i]) ? Nodes.NONE : tree.nodes.last(found[i]);
    }
    touchSlots(tree, found);
  }

  /** For reading entries' ids, points and ages. Replaces each entry by its slot. */
  static void forRows(Tree<?> tree, @Nullable Ages ages, int[] entries) {
    long sum = 0;
    for (int i = 0; i < entries.length; i++) {
      sum += tree.ids.touchText(entries[i]) + (ages == null ? 0 : ages.olderEntry(entries[i]));
      entries[i] = Math.max(Nodes.NONE, tree.ids.slot(entries[i]));
    }
    tree.prefetched = sum;
    touchSlots(tree, entries);
  }

  private static void touchSlots(Tree<?> tree, int[] slots) {
    long sum = 0;
    for (int slot : slots) {
      sum += tree.buckets.entry(slot) + tree.buckets.points.touch(slot);
    }
    tree.prefetched = sum;
  }
}
