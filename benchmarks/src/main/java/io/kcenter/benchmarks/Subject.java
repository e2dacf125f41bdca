package io.kcenter.benchmarks;

/** A net of this build or of a release, behind one interface. */
public interface Subject {
  void put(String id, double[] point);

  void remove(String id);

  /** Returns greedy's radius. */
  double solve(int k);

  /** Returns refined's radius, from nothing; with a gap above 0, that of a search for a proof. */
  double refine(int k, double gap);

  static Subject current(String metric) {
    return new LibrarySubject(metric);
  }

  static Subject released(String metric) {
    return ReleasedLoader.subject(metric);
  }

  default Subject filledWith(double[][] points) {
    for (int i = 0; i < points.length; i++) {
      put(Integer.toString(i), points[i]);
    }
    return this;
  }
}
