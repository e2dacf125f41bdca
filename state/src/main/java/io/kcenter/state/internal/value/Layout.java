package io.kcenter.state.internal.value;

/**
 * Where a key's pages are, and what they hold.
 *
 * @param side which of the two sets of pages, and of the two journals, is current
 * @param pages how many pages that set has
 * @param rewriting whether the other set is being written; its journal then continues this one
 * @param size the ids in the pages
 * @param dimension of their points
 * @param updates the inserts, deletes and clears that had taken effect by then
 * @param changes those and the expiries
 */
public record Layout(
    int side, int pages, boolean rewriting, int size, int dimension, long updates, long changes) {
  public static final Layout EMPTY = new Layout(0, 0, false, 0, 0, 0, 0);

  public Layout startRewriting() {
    return new Layout(side, pages, true, size, dimension, updates, changes);
  }
}
