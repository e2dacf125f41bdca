package io.kcenter.core.internal.space;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Parts with their bounding boxes. A target goes only to those whose box it is nearer to than their
 * furthest point is to any other.
 */
final class GridBranch extends GridPart {
  private static final int BOX = 2 * MOST_BOXED_AXES;

  private final GridPart[] parts;
  private final int[] boxes;
  private final int[] largest;
  private final int[] box;
  private int furthestPart;

  GridBranch(List<GridPart> members) {
    parts = members.toArray(new GridPart[0]);
    boxes = new int[BOX * parts.length];
    largest = new int[parts.length];
    Arrays.fill(largest, Integer.MAX_VALUE);
    int[] whole = {};
    for (int i = 0; i < parts.length; i++) {
      int[] own = parts[i].box();
      System.arraycopy(own, 0, boxes, BOX * i, own.length);
      whole = i == 0 ? own.clone() : whole;
      for (int at = 0; at < own.length; at += 2) {
        whole[at] = Math.min(whole[at], own[at]);
        whole[at + 1] = Math.max(whole[at + 1], own[at + 1]);
      }
    }
    box = whole;
  }

  @Override
  public int lower(int[] target) {
    // Axes that the points lack are 0, here and in the boxes.
    int first = target[0];
    int second = target.length > 1 ? target[1] : 0;
    int top = -1;
    int topPart = 0;
    for (int i = 0; i < parts.length; i++) {
      int toBox =
          squaredGap(BOX * i, first & 0xFFFF)
              + squaredGap(BOX * i + 2, first >>> 16)
              + squaredGap(BOX * i + 4, second);
      if (toBox < largest[i]) {
        largest[i] = parts[i].lower(target);
      }
      topPart = largest[i] > top ? i : topPart;
      top = Math.max(top, largest[i]);
    }
    furthestPart = topPart;
    return top;
  }

  private int squaredGap(int at, int coordinate) {
    int gap = Math.max(0, Math.max(boxes[at] - coordinate, coordinate - boxes[at + 1]));
    return gap * gap;
  }

  @Override
  public int furthest(int[] words) {
    return parts[furthestPart].furthest(words);
  }

  @Override
  public void forEachBeyond(int square, IntConsumer action) {
    for (int i = 0; i < parts.length; i++) {
      if (largest[i] >= square) {
        parts[i].forEachBeyond(square, action);
      }
    }
  }

  @Override
  int[] box() {
    return box;
  }
}
