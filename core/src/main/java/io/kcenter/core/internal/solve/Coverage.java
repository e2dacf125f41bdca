package io.kcenter.core.internal.solve;

import java.io.Serializable;

/**
 * Which of the live points the centers have to cover.
 *
 * @param outliers how many may be left out
 */
public record Coverage(int outliers) implements Serializable {
  public static final Coverage ALL = new Coverage(0);

  public boolean isAll() {
    return outliers == 0;
  }
}
