package io.kcenter.core.internal.space;

/**
 * Targets on a sphere, measured as the metric itself does. That is slow, so chords settle all that
 * they can.
 */
final class ArcTargets<P> extends Targets<P> {
  private final Targets<P> byChord;
  private final Chords chords;

  ArcTargets(Targets<P> byChord, Chords chords) {
    super(byChord.places);
    this.byChord = byChord;
    this.chords = chords;
  }

  @Override
  public double distance(Space<P> space, int row, int target) {
    return space.metricDistance(row, places, target);
  }

  @Override
  public double nearest(Space<P> space, int row, int[] list, int from, int to) {
    double range = chords.tie(byChord.nearest(space, row, list, from, to));
    int ties = byChord.select(space, row, list, from, to, range);
    return super.nearest(space, row, selected(), 0, ties);
  }

  @Override
  public double bound(Space<P> space, int row, int[] list, int from, int to, double enough) {
    double chord = byChord.bound(space, row, list, from, to, chords.innerBelow(enough));
    stoppedAt = byChord.stoppedAt;
    return from == to ? chord : chords.upper(chord);
  }

  @Override
  public boolean boundsAreExact() {
    return false;
  }

  @Override
  public int select(Space<P> space, int row, int[] list, int from, int to, double range) {
    return byChord.select(space, row, list, from, to, chords.innerAbove(range));
  }

  @Override
  public int[] selected() {
    return byChord.selected();
  }

  @Override
  public Unit unit() {
    return Unit.SAME;
  }

  @Override
  public double fromInner(double chord) {
    return chords.upper(chord);
  }
}
