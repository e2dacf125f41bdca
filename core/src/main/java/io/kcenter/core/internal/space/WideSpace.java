package io.kcenter.core.internal.space;

/** Long vectors, each in an array of its own. Under the angular metric it measures chords. */
final class WideSpace extends ReferenceSpace<double[], int[]> {
  private static final double NEARLY_PARALLEL = 1e-10;

  /** What siblings share, because it is as large as a vector. */
  private static final class Tools {
    final WideVectors format;
    final SketchProbe probe;
    final double[] first;
    final double[] second;

    Tools(WideVectors format) {
      this.format = format;
      probe = new SketchProbe(format);
      first = new double[format.dimension];
      second = new double[format.dimension];
    }
  }

  private final VectorMetric metric;
  private final Tools tools;
  private final WideVectors format;
  private final Unit unit;

  WideSpace(VectorMetric metric, int dimension, Work work) {
    this(metric, new Tools(new WideVectors(metric, dimension)), work);
  }

  private WideSpace(VectorMetric metric, Tools tools, Work work) {
    super(work);
    this.metric = metric;
    this.tools = tools;
    format = tools.format;
    unit = metric.isSpherical() ? new Chords(metric, format.dimension) : Unit.SAME;
  }

  @Override
  public WideSpace sibling() {
    return new WideSpace(metric, tools, work);
  }

  @Override
  public void set(int row, double[] point) {
    keep(row, format.pack(point));
  }

  @Override
  public double[] get(int row) {
    return format.unpack(kept(this, row), new double[format.dimension]);
  }

  @Override
  public double distance(int row, Space<double[]> other, int otherRow) {
    if (!metric.isSpherical()) {
      return metricDistance(row, other, otherRow);
    }
    work.evaluations++;
    int[] a = kept(this, row);
    int[] b = kept(other, otherRow);
    double[] u = format.unpack(a, tools.first);
    double[] v = format.unpack(b, tools.second);
    double chord =
        WideVectors.isModerate(a) && WideVectors.isModerate(b)
            ? Norms.scaledEuclidean(u, 1 / WideVectors.length(a), v, 1 / WideVectors.length(b))
            : 0;
    // Rounding as the metric does makes the two agree on which directions are one.
    return chord > NEARLY_PARALLEL
        ? chord
        : Norms.euclidean(Norms.unit(u), 0, Norms.unit(v), 0, u.length);
  }

  @Override
  public double metricDistance(int row, Space<double[]> other, int otherRow) {
    work.evaluations++;
    return metric.distance(
        format.unpack(kept(this, row), tools.first),
        format.unpack(kept(other, otherRow), tools.second));
  }

  @Override
  public long touch(int row) {
    return isKept(row) ? format.touchSketch(kept(this, row)) : 0;
  }

  /** Returns the shared probe, loaded with a sibling's row. */
  SketchProbe probe(Space<double[]> space, int row) {
    tools.probe.load(kept(space, row));
    return tools.probe;
  }

  @Override
  public int nearestRow(int first, int end, Space<double[]> other, int otherRow) {
    if (!format.hasSketches()) {
      return super.nearestRow(first, end, other, otherRow);
    }
    work.evaluations += end - first;
    SketchProbe point = probe(other, otherRow);
    int nearest = first;
    double least = Double.POSITIVE_INFINITY;
    double widestMargin = 0;
    for (int row = first; row < end; row++) {
      double estimate = point.estimate(kept(this, row));
      widestMargin = Math.max(widestMargin, point.margin(kept(this, row)));
      if (estimate < least) {
        least = estimate;
        nearest = row;
      }
    }
    if (!(least > 20 * widestMargin)) {
      return super.nearestRow(first, end, other, otherRow);
    }
    nearestDistance = distance(nearest, other, otherRow);
    return nearest;
  }

  @Override
  public Unit unit() {
    return unit;
  }

  @Override
  public Targets<double[]> targets() {
    return format.hasSketches() ? new SketchTargets(sibling()) : super.targets();
  }

  @Override
  public double distanceCost() {
    return 1 + 0.8 * format.dimension;
  }

  @Override
  long bytesOf(int[] vector) {
    return 16 + 4L * vector.length;
  }
}
