package io.kcenter.core.internal.net;

import io.kcenter.core.internal.space.Points;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of an open node's list. Nodes are numbered from 1, breadth first.
 *
 * @param owner the open node; 0 for the list that holds the root alone
 * @param scale the members' scale
 * @param members their numbers
 * @param radii their packed radii
 */
@SuppressWarnings(
    "ArrayRecordComponent") // Never changed after construction; equality is by content.
public record ScaleList(int owner, int scale, int[] members, int[] radii) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScaleList that
        && owner == that.owner
        && scale == that.scale
        && Arrays.equals(members, that.members)
        && Arrays.equals(radii, that.radii);
  }

  @Override
  public int hashCode() {
    return Points.hash(owner, scale, members, radii);
  }
}
