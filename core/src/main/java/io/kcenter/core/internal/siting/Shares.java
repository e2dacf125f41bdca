package io.kcenter.core.internal.siting;

/**
 * A fractional cover: how much of a center each of some sites has. A search for weights goes on
 * faster from one.
 */
@SuppressWarnings("ArrayRecordComponent") // Short-lived, and never compared.
public record Shares(int[] sites, double[] values) {
  public static final Shares NONE = new Shares(new int[0], new double[0]);
}
