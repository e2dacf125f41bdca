package io.kcenter.core.internal.space;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The same product through the Vector API. It is compiled apart, and loaded by name. */
final class VectorApiProduct extends SketchProduct {
  private static final VectorSpecies<Integer> LANES =
      IntVector.SPECIES_PREFERRED.length() <= PADDING
          ? IntVector.SPECIES_PREFERRED
          : IntVector.SPECIES_512;

  /** The last step reads past the sketch, into the exact coordinates, and multiplies those by 0. */
  @Override
  int of(int[] vector, int[] lows, int[] highs, int end) {
    IntVector sum = IntVector.zero(LANES);
    for (int i = WideVectors.SKETCH; i < end; i += LANES.length()) {
      IntVector words = IntVector.fromArray(LANES, vector, i);
      sum =
          sum.add(
                  words
                      .lanewise(VectorOperators.ASHR, 16)
                      .mul(IntVector.fromArray(LANES, highs, i)))
              .add(words.mul(IntVector.fromArray(LANES, lows, i)));
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }
}
