package io.kcenter.core.internal.space;

/**
 * Rounds short Euclidean vectors to 16 bits a coordinate, two to a word, so that a query can
 * measure many at a time in whole numbers. All must be within an extent of one origin.
 */
public final class Grid {
  /** See {@link #error}. */
  public static final int FEWEST_ERRORS = 32;

  /** The steps from the origin to the extent. The square of twice that fits an int. */
  private static final double STEPS = 23_000;

  /** Adding this leaves the nearest integer in a double's low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** Further from 0, in extents, a coordinate's steps would lose too many digits. */
  private static final double FURTHEST_ORIGIN = 1e7;

  final int width;

  /** Where blocks add up the squares of all words but the last. */
  final int[] sums;

  /**
   * By word: what is added to the rounded coordinates, to put the origin in the middle of 16 bits.
   */
  private final int[] offsets;

  /** Keeps the JIT from dropping the reads that go ahead. */
  long touched;

  final double stepsPerUnit;

  /** The space must be one that {@link #suits}. */
  public Grid(Space<?> space, int originRow, double extent) {
    VectorSpace places = (VectorSpace) space;
    width = places.width;
    stepsPerUnit = STEPS / extent;
    offsets = new int[(width + 1) / 2];
    int[] origin = point(space, originRow);
    for (int word = 0; word < offsets.length; word++) {
      offsets[word] = (2 * word + 1 < width ? 0x8000_8000 : 0x8000) - origin[word];
    }
    sums = new int[width > 2 ? GridPart.LONGEST_RUN : 0];
  }

  public static boolean suits(Space<?> space, int originRow, double extent) {
    if (!(space instanceof VectorSpace vectors
        && vectors.norm == VectorMetric.EUCLIDEAN
        && Norms.isSafeSquare(extent * extent))) {
      return false;
    }
    for (int axis = 0; axis < vectors.width; axis++) {
      if (Math.abs(vectors.rows[originRow * vectors.width + axis]) > FURTHEST_ORIGIN * extent) {
        return false;
      }
    }
    return true;
  }

  /** Returns the coordinates that are measured in such a space. */
  public static int widthOf(Space<?> space) {
    return ((VectorSpace) space).width;
  }

  /**
   * Returns how far a distance on the grid can be from the true one: a step per coordinate, a
   * little for doubles, and a quarter for blocks, which round squares down. It holds from {@link
   * #FEWEST_ERRORS} times itself up.
   */
  public double error() {
    return (1.01 * Math.sqrt(width) + 0.25) / stepsPerUnit;
  }

  /** Converts a squared number of steps. */
  public double distance(int square) {
    return Math.sqrt(square) / stepsPerUnit;
  }

  /** Converts back, rounding down. */
  public int square(double distance) {
    return (int) (distance * stepsPerUnit * (distance * stepsPerUnit));
  }

  /** Returns the words of one row. */
  public int[] point(Space<?> space, int row) {
    int[] words = new int[offsets.length];
    double[] coordinates = ((VectorSpace) space).rows;
    System.arraycopy(offsets, 0, words, 0, words.length);
    for (int axis = 0; axis < width; axis++) {
      words[axis / 2] += rounded(coordinates[row * width + axis] * stepsPerUnit) << (axis % 2 * 16);
    }
    return words;
  }

  /** Returns the words of a run of rows, in a column per word. */
  int[][] columns(Space<?> space, int[] rows, int from, int to) {
    double[] coordinates = ((VectorSpace) space).rows;
    if (width > 2) {
      readAhead(coordinates, rows, from, to);
    }
    int[][] columns = new int[offsets.length][];
    for (int word = 0; word < columns.length; word++) {
      columns[word] = column(coordinates, rows, from, to, word);
    }
    return columns;
  }

  /** With nothing else to do, the processor waits for many rows at once. */
  private void readAhead(double[] coordinates, int[] rows, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum +=
          Double.doubleToRawLongBits(coordinates[rows[i] * width])
              + Double.doubleToRawLongBits(coordinates[(rows[i] + 1) * width - 1]);
    }
    touched = sum;
  }

  private int[] column(double[] coordinates, int[] rows, int from, int to, int word) {
    int[] column = new int[to - from];
    int stride = width;
    int offset = offsets[word];
    double steps = stepsPerUnit;
    if (2 * word + 1 < stride) {
      for (int i = 0; i < column.length; i++) {
        int at = rows[from + i] * stride + 2 * word;
        column[i] =
            rounded(coordinates[at] * steps)
                + (rounded(coordinates[at + 1] * steps) << 16)
                + offset;
      }
    } else {
      for (int i = 0; i < column.length; i++) {
        column[i] = rounded(coordinates[rows[from + i] * stride + 2 * word] * steps) + offset;
      }
    }
    return column;
  }

  private static int rounded(double steps) {
    return (int) Double.doubleToRawLongBits(steps + ROUNDER);
  }
}
