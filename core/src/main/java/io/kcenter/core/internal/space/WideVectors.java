package io.kcenter.core.internal.space;

/**
 * Packs a long vector into one array: a header, a sketch, and then its exact coordinates. Those are
 * floats where that loses nothing, as with most models' output. With one array, a sweep waits for
 * memory once per point.
 *
 * <p>The sketch is the vector rounded to 16-bit integers, two in each word. It gives a Euclidean
 * distance several times faster, with a known error; see {@link SketchProbe}.
 */
final class WideVectors {
  /** The position of the sketch's first word. */
  static final int SKETCH = 8;

  /** Keeps a word's low coordinate positive, so that it borrows nothing from the high one. */
  static final int BIAS = 1 << 15;

  // The header: three doubles of two words each, and two ints.
  private static final int LENGTH = 0;
  private static final int STEP = 2;
  private static final int SQUARE = 4;
  private static final int LOW_SUM = 6;
  private static final int WORDS_PER_COORDINATE = 7;

  /** The length of a sketch: each coordinate then fits a short, and any product an int. */
  private static final double SKETCH_LENGTH = 32_000;

  final int dimension;

  /** The position after the sketch, which only Euclidean and angular vectors have. */
  final int sketchEnd;

  private final boolean isSpherical;

  WideVectors(VectorMetric metric, int dimension) {
    this.dimension = dimension;
    isSpherical = metric.isSpherical();
    sketchEnd =
        SKETCH + (isSpherical || metric == VectorMetric.EUCLIDEAN ? (dimension + 1) / 2 : 0);
  }

  boolean hasSketches() {
    return sketchEnd > SKETCH;
  }

  int[] pack(double[] point) {
    double square = 0;
    int words = 1;
    for (double coordinate : point) {
      square += coordinate * coordinate;
      words = (float) coordinate == coordinate ? words : 2;
    }
    int[] vector = new int[sketchEnd + words * dimension];
    vector[WORDS_PER_COORDINATE] = words;
    setDouble(vector, LENGTH, Math.sqrt(square));
    for (int i = 0; i < dimension; i++) {
      if (words == 1) {
        vector[sketchEnd + i] = Float.floatToRawIntBits((float) point[i]);
      } else {
        setDouble(vector, sketchEnd + 2 * i, point[i]);
      }
    }
    if (isModerate(vector)) {
      sketch(point, vector);
    } else {
      setDouble(vector, STEP, Double.POSITIVE_INFINITY);
    }
    return vector;
  }

  private void sketch(double[] point, int[] vector) {
    double factor = SKETCH_LENGTH / length(vector);
    int lowSum = 0;
    int square = 0;
    for (int at = SKETCH, i = 0; at < sketchEnd; at++, i += 2) {
      int low = round(point[i] * factor);
      int high = i + 1 < dimension ? round(point[i + 1] * factor) : 0;
      vector[at] = (high << 16) | (low + BIAS);
      lowSum += low;
      square += low * low + high * high;
    }
    double step = (isSpherical ? 1 : length(vector)) / SKETCH_LENGTH;
    vector[LOW_SUM] = lowSum;
    setDouble(vector, STEP, step);
    setDouble(vector, SQUARE, step * step * square);
  }

  /** Adding this constant leaves the nearest integer in a double's low bits. */
  private static int round(double value) {
    return (int) Double.doubleToRawLongBits(value + 0x1.8p52);
  }

  /** Writes the exact coordinates into an array, and returns it. */
  double[] unpack(int[] vector, double[] point) {
    boolean areFloats = vector[WORDS_PER_COORDINATE] == 1;
    for (int i = 0; i < dimension; i++) {
      point[i] =
          areFloats
              ? Float.intBitsToFloat(vector[sketchEnd + i])
              : doubleAt(vector, sketchEnd + 2 * i);
    }
    return point;
  }

  /** Reads a word from each cache line of the header and the sketch. */
  int touchSketch(int[] vector) {
    int sum = 0;
    for (int at = 0; at < sketchEnd; at += 16) {
      sum += vector[at];
    }
    return sum;
  }

  /** Whether a vector is neither too long nor too short to square. */
  static boolean isModerate(int[] vector) {
    return length(vector) > 1e-100 && length(vector) < 1e100;
  }

  static double length(int[] vector) {
    return doubleAt(vector, LENGTH);
  }

  /** Returns what 1 stands for in the sketch: infinity unless the vector is moderate. */
  static double step(int[] vector) {
    return doubleAt(vector, STEP);
  }

  /** Returns the squared length of the vector that the sketch stands for. */
  static double square(int[] vector) {
    return doubleAt(vector, SQUARE);
  }

  /** Returns the sum of the sketch's low coordinates. */
  static int lowSum(int[] vector) {
    return vector[LOW_SUM];
  }

  private static double doubleAt(int[] vector, int at) {
    return Double.longBitsToDouble((long) vector[at] << 32 | (vector[at + 1] & 0xFFFF_FFFFL));
  }

  private static void setDouble(int[] vector, int at, double value) {
    long bits = Double.doubleToRawLongBits(value);
    vector[at] = (int) (bits >> 32);
    vector[at + 1] = (int) bits;
  }
}
