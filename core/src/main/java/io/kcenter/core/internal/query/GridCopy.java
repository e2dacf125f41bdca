package io.kcenter.core.internal.query;

import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.Nodes;
import io.kcenter.core.internal.space.Grid;
import io.kcenter.core.internal.space.GridPart;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A net's points on a {@link Grid}, in blocks that follow the net's branches, so that each holds
 * neighbours.
 */
final class GridCopy {
  /** The points by position: depth first. */
  final int[] slots;

  final GridPart root;

  private final Net<?> net;
  private final Grid grid;
  private final int blockSize;
  private int listed;

  GridCopy(Net<?> net, Grid grid, int k) {
    this.net = net;
    this.grid = grid;
    slots = new int[net.size()];
    // A late pick reaches a few clusters' points, and a block has to be long to be fast.
    blockSize = (int) Math.min(GridPart.LONGEST_RUN, 256 + 16L * slots.length / k);
    GridPart whole = copy(Nodes.ROOT);
    root = whole != null ? whole : block(0, listed);
  }

  /**
   * Lists the points below a node. Returns null if they are few enough to share a block with
   * others.
   */
  private @Nullable GridPart copy(int node) {
    Nodes<?> nodes = net.nodes();
    int first = listed;
    if (!nodes.isOpen(node)) {
      nodes.members(node, slots, listed);
      listed += nodes.size(node);
      if (listed - first <= blockSize) {
        return null;
      }
    }
    List<GridPart> parts = new ArrayList<>();
    int waiting = first;
    if (nodes.isOpen(node)) {
      for (int member : nodes.members(node)) {
        int before = listed;
        GridPart part = copy(member);
        if (part != null || listed - waiting > blockSize) {
          addBlocks(parts, waiting, before);
          waiting = before;
        }
        if (part != null) {
          parts.add(part);
          waiting = listed;
        }
      }
      if (parts.isEmpty()) {
        return null;
      }
    }
    addBlocks(parts, waiting, listed);
    return GridPart.of(parts);
  }

  private void addBlocks(List<GridPart> parts, int from, int to) {
    for (int at = from; at < to; at += blockSize) {
      parts.add(block(at, Math.min(to, at + blockSize)));
    }
  }

  private GridPart block(int from, int to) {
    return GridPart.of(grid, net.space(), slots, from, to);
  }
}
