package io.kcenter.core.internal.space;

/** Fingerprints under the Tanimoto distance, at one bit per coordinate. */
final class BitSpace extends ReferenceSpace<double[], long[]> {
  private final int dimension;

  BitSpace(int dimension, Work work) {
    super(work);
    this.dimension = dimension;
  }

  @Override
  public BitSpace sibling() {
    return new BitSpace(dimension, work);
  }

  static long[] bits(double[] point) {
    long[] bits = new long[(point.length + Long.SIZE - 1) / Long.SIZE];
    for (int i = 0; i < point.length; i++) {
      bits[i / Long.SIZE] |= (point[i] == 0 ? 0L : 1L) << (i % Long.SIZE);
    }
    return bits;
  }

  /** Of the bits set in either fingerprint, the share that is set in one only. */
  static double tanimoto(long[] a, long[] b) {
    int differing = 0;
    int either = 0;
    for (int i = 0; i < a.length; i++) {
      differing += Long.bitCount(a[i] ^ b[i]);
      either += Long.bitCount(a[i] | b[i]);
    }
    return either == 0 ? 0 : (double) differing / either;
  }

  @Override
  public void set(int row, double[] point) {
    keep(row, bits(point));
  }

  @Override
  public double[] get(int row) {
    long[] bits = kept(this, row);
    double[] point = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      point[i] = (double) ((bits[i / Long.SIZE] >>> (i % Long.SIZE)) & 1);
    }
    return point;
  }

  @Override
  public double distance(int row, Space<double[]> other, int otherRow) {
    work.evaluations++;
    return tanimoto(kept(this, row), kept(other, otherRow));
  }

  @Override
  public double distanceCost() {
    return 5 + dimension / 100.0;
  }

  @Override
  long bytesOf(long[] bits) {
    return 16 + 8L * bits.length;
  }
}
