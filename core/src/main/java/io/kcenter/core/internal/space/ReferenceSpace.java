package io.kcenter.core.internal.space;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A space whose rows refer to objects that never change, so that copies share them.
 *
 * @param <R> the form in which a point is kept
 */
abstract class ReferenceSpace<P, R> extends Space<P> {
  private @Nullable Object[] rows = new Object[0];
  private long rowBytes;

  ReferenceSpace(Work work) {
    super(work);
  }

  /** Estimates the heap that one row's object takes. */
  abstract long bytesOf(R kept);

  @SuppressWarnings("unchecked") // Only keep() fills the array, and a sibling is of this class.
  final R kept(Space<P> space, int row) {
    return (R) requireNonNull(((ReferenceSpace<P, R>) space).rows[row]);
  }

  final boolean isKept(int row) {
    return rows[row] != null;
  }

  final void keep(int row, R kept) {
    release(row);
    rows[row] = kept;
    rowBytes += bytesOf(kept);
  }

  @Override
  public final void resize(int count) {
    rows = Arrays.copyOf(rows, count);
  }

  @Override
  public final void copy(int row, Space<P> source, int sourceRow) {
    keep(row, kept(source, sourceRow));
  }

  @Override
  public final void release(int row) {
    if (isKept(row)) {
      rowBytes -= bytesOf(kept(this, row));
      rows[row] = null;
    }
  }

  @Override
  public final long heapBytes() {
    return 4L * rows.length + rowBytes;
  }
}
