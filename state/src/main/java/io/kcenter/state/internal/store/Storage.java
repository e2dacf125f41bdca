package io.kcenter.state.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.NetImage;
import io.kcenter.core.internal.net.Page;
import io.kcenter.state.internal.value.JournalEntry;
import io.kcenter.state.internal.value.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.jspecify.annotations.Nullable;

/**
 * One key's pages and journal. Use it only while its key is Flink's current key.
 *
 * <p>When the journal has grown long, the net is frozen and written to a second set of pages, a few
 * with each update, while a second journal takes the appends. So bytes per update are constant,
 * amortised, and no update waits for a whole net to be written.
 */
final class Storage<P> {
  private static final int PAGES_PER_UPDATE = 2;

  private final NetStates<P> states;
  private Layout layout;
  private @Nullable Rewrite<P> rewrite;

  /** The entries of the newer journal that are in state. */
  private int written;

  /** Those that are not yet. */
  private List<JournalEntry<P>> unwritten = List.of();

  private static final class Rewrite<P> {
    final NetImage<P> image;
    final Layout target;

    /** Whether it was under way when its net was loaded, and so may have been begun in format 1. */
    final boolean isResumed;

    int written;

    Rewrite(Net<P> net, SizeBounds bounds, Layout from) {
      isResumed = from.rewriting();
      image = NetImage.lasting(net);
      target = bounds.layout(1 - from.side(), image.pageCount());
    }
  }

  /** A key known to be new is spared the read. */
  Storage(NetStates<P> states, boolean isNew) throws IOException {
    this.states = states;
    layout = isNew ? Layout.EMPTY : requireNonNullElse(states.layout().value(), Layout.EMPTY);
  }

  Layout layout() {
    return layout;
  }

  int journalLength() {
    return written + unwritten.size();
  }

  /** Returns the end of the journal that is not in state yet; the caller may thin it out. */
  List<JournalEntry<P>> unwritten() {
    return unwritten;
  }

  boolean isEmpty() {
    return layout.pages() == 0 && !layout.rewriting() && journalLength() == 0;
  }

  List<Page<P>> readPages() throws Exception {
    List<Page<P>> pages = new ArrayList<>();
    for (int index = 0; index < layout.pages(); index++) {
      Page<P> page = states.pages().get(NetStates.pageKey(layout.side(), index));
      if (page == null) {
        throw new IOException(
            "corrupt net: page " + index + " of " + layout.pages() + " is missing");
      }
      pages.add(page);
    }
    return pages;
  }

  /** Takes the journals' entries in order. */
  interface EntryReader<P> {
    void accept(JournalEntry<P> entry, boolean isUnseen);
  }

  /**
   * Passes on what was written since the pages.
   *
   * @param unseen how many entries at the end to mark as not yet seen by any net
   * @param atRewrite run at the place where an unfinished rewrite had begun
   */
  void readJournals(EntryReader<P> reader, int unseen, Runnable atRewrite) throws Exception {
    if (layout.rewriting()) {
      states.journal(layout.side()).forEach(entry -> reader.accept(entry, false));
      atRewrite.run();
    }
    int firstUnseen = unseen == 0 ? Integer.MAX_VALUE : written - unseen;
    written = 0;
    for (JournalEntry<P> entry : states.journal(newerSide())) {
      reader.accept(entry, written++ >= firstUnseen);
    }
  }

  /** Returns the journal that takes appends. */
  private int newerSide() {
    return layout.rewriting() ? 1 - layout.side() : layout.side();
  }

  void append(JournalEntry<P> entry) {
    unwritten = unwritten.isEmpty() ? new ArrayList<>() : unwritten;
    unwritten.add(entry);
  }

  void flush() throws Exception {
    if (!unwritten.isEmpty()) {
      states.journals().get(newerSide()).addAll(unwritten);
      written += unwritten.size();
      unwritten = List.of();
    }
  }

  boolean isRewriting() {
    return rewrite != null;
  }

  /** Freezes a net for the other set of pages. */
  void freeze(Net<P> net, SizeBounds bounds) {
    rewrite = new Rewrite<>(net, bounds, layout);
  }

  /**
   * Frees the frozen net; loading freezes the very same one again, since replay is deterministic.
   */
  void dropFrozen() {
    if (rewrite != null) {
      rewrite.image.release();
      rewrite = null;
    }
  }

  /** Starts to replace the pages and the journal by a net that has seen all of it. */
  void rewrite(Net<P> net, SizeBounds bounds, boolean atOnce) throws Exception {
    writePages(Integer.MAX_VALUE);
    freeze(net, bounds);
    if (atOnce || requireNonNull(rewrite).target.pages() <= PAGES_PER_UPDATE) {
      unwritten = List.of();
      writePages(Integer.MAX_VALUE);
    } else {
      flush();
      store(layout.startRewriting());
    }
    written = 0;
  }

  /** Does one update's share of a rewrite, if one is under way. */
  void continueRewrite() throws Exception {
    writePages(PAGES_PER_UPDATE);
  }

  private void writePages(int most) throws Exception {
    Rewrite<P> current = rewrite;
    if (current == null) {
      return;
    }
    Layout target = current.target;
    for (int i = 0; i < most && current.written < target.pages(); i++, current.written++) {
      states
          .pages()
          .put(
              NetStates.pageKey(target.side(), current.written),
              current.image.page(current.written));
    }
    if (current.written == target.pages()) {
      for (int index = 0; index < layout.pages(); index++) {
        states.pages().remove(NetStates.pageKey(layout.side(), index));
      }
      if (current.isResumed) {
        removePagesAfter(target);
      }
      states.journals().get(layout.side()).clear();
      store(target);
      dropFrozen();
    }
  }

  /**
   * Format 1 cut a net into pages in another way, so a rewrite that it began may have written more
   * pages than the same net takes now. No layout counts those, so nothing else would remove them.
   */
  private void removePagesAfter(Layout target) throws Exception {
    for (int index = target.pages();
        states.pages().contains(NetStates.pageKey(target.side(), index));
        index++) {
      states.pages().remove(NetStates.pageKey(target.side(), index));
    }
  }

  /** Drops the pages and journals, and keeps only the counters of the bounds, if there are any. */
  void empty(SizeBounds bounds) throws IOException {
    if (layout.pages() > 0 || layout.rewriting()) {
      states.pages().clear();
    }
    if (written > 0 || layout.rewriting()) {
      states.journals().forEach(ListState::clear);
    }
    written = 0;
    unwritten = List.of();
    dropFrozen();
    if (bounds.changes() > 0) {
      store(bounds.layout(0, 0));
    } else if (!layout.equals(Layout.EMPTY)) {
      layout = Layout.EMPTY;
      states.layout().clear();
    }
  }

  private void store(Layout next) throws IOException {
    layout = next;
    states.layout().update(next);
  }
}
