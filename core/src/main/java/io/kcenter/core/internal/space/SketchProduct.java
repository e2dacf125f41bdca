package io.kcenter.core.internal.space;

/** The inner loop of a {@link SketchProbe}. Integer sums give the same bits in any order. */
class SketchProduct {
  /** The probe's arrays end in so many zeros. */
  static final int PADDING = 16;

  static final SketchProduct FASTEST = fastest();

  private static SketchProduct fastest() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return new SketchProduct();
    }
    try {
      return Class.forName(SketchProduct.class.getPackageName() + ".VectorApiProduct")
          .asSubclass(SketchProduct.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // The API is incubating, so another JDK's may differ.
      return new SketchProduct();
    }
  }

  /**
   * Terms overflow, but the true product fits an int, so the sum modulo 2^32 is right. The JIT
   * vectorises only very short loops, so unpacking has done all that it can in advance.
   */
  int of(int[] vector, int[] lows, int[] highs, int end) {
    int sum = 0;
    for (int i = WideVectors.SKETCH; i < end; i++) {
      sum += (vector[i] >> 16) * highs[i] + vector[i] * lows[i];
    }
    return sum;
  }
}
