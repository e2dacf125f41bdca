package io.kcenter.core.internal.net;

import io.kcenter.core.internal.space.Space;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The net points and their scale lists.
 *
 * <p>A node is a net point at one scale. An <em>open</em> node has a list of nodes of one lower
 * scale, and the first of them is the same net point again. A <em>closed</em> node has a bucket of
 * live points. A net point's place is that of a point that was once live; it stays for as long as
 * anything is below it. A node's number is the row of its place, and changes when it is moved.
 */
public final class Nodes<P> {
  public static final int NONE = 0;
  public static final int ROOT = 1;

  /** The row of the last member: a node if this one is open, and otherwise a slot. */
  private static final int LAST = 0;

  private static final int SIZE = 1;
  private static final int RADIUS = 2;
  private static final int LIST_SCALE = 3;

  /** The points that have left a bucket, or moved in it, since its radius was exact. */
  private static final int DEPARTURES = 4;

  /** The arrivals that a full bucket waits for before the next attempt to open it. */
  private static final int WAIT = 5;

  private static final int STRIDE = 6;

  final Space<P> places;
  final Chunks lists = new Chunks(this::resize);

  /** The distance to the member that {@link #nearestMember} found last. */
  double nearestDistance;

  private final Chunks buckets;
  private int[] cells = new int[0];

  /** Ids at and below each node. Kept from the first time that someone asks: it slows updates. */
  private int @Nullable [] counts;

  Nodes(Space<P> places, Chunks buckets) {
    this.places = places;
    this.buckets = buckets;
    resize(ROOT + 1);
    clear(ROOT);
  }

  private void resize(int rows) {
    places.resize(rows);
    cells = Arrays.copyOf(cells, Math.multiplyExact(rows, STRIDE));
    if (counts != null) {
      counts = Arrays.copyOf(counts, rows);
    }
  }

  public Space<P> places() {
    return places;
  }

  public boolean isOpen(int node) {
    return listScale(node) != Scales.CLOSED;
  }

  /** Returns the number of members: nodes in a list, or points in a bucket. */
  public int size(int node) {
    return cells[node * STRIDE + SIZE];
  }

  /** Writes the members in order, from an index on. */
  public void members(int node, int[] out, int at) {
    (isOpen(node) ? lists : buckets).list(last(node), out, at + size(node));
  }

  public int[] members(int node) {
    int[] members = new int[size(node)];
    members(node, members, 0);
    return members;
  }

  /** Returns the members of a node that has some; only one, if all are at the node's own place. */
  public int[] distinctMembers(int node) {
    return radius(node) == 0 ? new int[] {last(node)} : members(node);
  }

  /** Returns the first member of a node that has one. */
  int first(int node) {
    return (isOpen(node) ? lists : buckets).first(last(node));
  }

  /** Returns the last member, or none. */
  public int last(int node) {
    return cells[node * STRIDE + LAST];
  }

  void setMembers(int node, int last, int size) {
    cells[node * STRIDE + LAST] = last;
    cells[node * STRIDE + SIZE] = size;
  }

  int parent(int node) {
    return node == ROOT ? NONE : lists.owner(node);
  }

  /** Whether a node is its parent's net point again. */
  boolean repeatsParent(int node) {
    return node % Chunks.ROWS == 0 && lists.before(node) == NONE;
  }

  int scale(int node) {
    return node == ROOT ? Scales.ROOT : listScale(parent(node));
  }

  int listScale(int node) {
    return cells[node * STRIDE + LIST_SCALE];
  }

  /** Returns a bound on the distance to every point and net point below a node. */
  public double radius(int node) {
    return Scales.unpack(cells[node * STRIDE + RADIUS]);
  }

  void setRadius(int node, double radius) {
    cells[node * STRIDE + RADIUS] = Scales.pack(radius);
  }

  void widen(int node, double distance) {
    if (distance > radius(node)) {
      setRadius(node, distance);
    }
  }

  int departures(int node) {
    return cells[node * STRIDE + DEPARTURES];
  }

  void setDepartures(int node, int departures) {
    cells[node * STRIDE + DEPARTURES] = departures;
  }

  int waiting(int node) {
    return cells[node * STRIDE + WAIT];
  }

  void setWaiting(int node, int arrivals) {
    cells[node * STRIDE + WAIT] = arrivals;
  }

  /** Returns the member of an open node that is nearest to a point. */
  int nearestMember(int node, Space<P> space, int row) {
    int last = last(node);
    int nearest = places.nearestRow(Chunks.firstInChunk(last), last + 1, space, row);
    nearestDistance = places.nearestDistance();
    return size(node) <= Chunks.ROWS ? nearest : nearestBefore(last, nearest, space, row);
  }

  private int nearestBefore(int last, int nearestSoFar, Space<P> space, int row) {
    int nearest = nearestSoFar;
    for (int top = lists.before(last); top != NONE; top = lists.before(top)) {
      int rival = places.nearestRow(Chunks.firstInChunk(top), top + 1, space, row);
      if (places.nearestDistance() < nearestDistance) {
        nearestDistance = places.nearestDistance();
        nearest = rival;
      }
    }
    return nearest;
  }

  /** Adds a net point with an empty bucket to an open node's list. */
  int addMember(int node, Space<P> space, int row) {
    int member = lists.append(node, last(node));
    setMembers(node, member, size(node) + 1);
    places.copy(member, space, row);
    clear(member);
    return member;
  }

  /** Takes an empty node out of its list; the last member takes its number. */
  void remove(int member) {
    int parent = parent(member);
    int last = last(parent);
    move(last, member);
    places.release(last);
    setMembers(parent, lists.dropLast(last), size(parent) - 1);
  }

  /** Gives a node a new list, whose only member takes over all that it had. Returns that member. */
  int split(int node, int listScale) {
    int member = lists.append(node, NONE);
    move(node, member);
    setMembers(node, member, 1);
    cells[node * STRIDE + LIST_SCALE] = listScale;
    setDepartures(node, 0);
    setWaiting(node, 0);
    return member;
  }

  /** Replaces a node by the only member of its list. */
  void collapse(int node) {
    int member = last(node);
    move(member, node);
    places.release(member);
    lists.dropLast(member);
  }

  private void move(int from, int to) {
    if (from != to) {
      places.copy(to, places, from);
      System.arraycopy(cells, from * STRIDE, cells, to * STRIDE, STRIDE);
      (isOpen(to) ? lists : buckets).setOwner(last(to), to);
      if (counts != null) {
        counts[to] = counts[from];
      }
    }
  }

  void clear(int node) {
    Arrays.fill(cells, node * STRIDE, (node + 1) * STRIDE, 0);
    cells[node * STRIDE + LIST_SCALE] = Scales.CLOSED;
    if (counts != null) {
      counts[node] = 0;
    }
  }

  /** Returns all nodes, breadth first. Their numbers do not affect that order. */
  int[] inOrder() {
    int[] order = new int[lists.end()];
    int length = 0;
    order[length++] = ROOT;
    for (int i = 0; i < length; i++) {
      if (isOpen(order[i])) {
        members(order[i], order, length);
        length += size(order[i]);
      }
    }
    return Arrays.copyOf(order, length);
  }

  /** Returns the number of ids at and below a node. */
  public int count(int node) {
    if (counts == null) {
      counts = new int[cells.length / STRIDE];
      int[] order = inOrder();
      for (int i = order.length - 1; i >= 0; i--) {
        counts[order[i]] += isOpen(order[i]) ? 0 : size(order[i]);
        counts[parent(order[i])] += counts[order[i]];
      }
    }
    return counts[node];
  }

  void recount(int bucket, int change) {
    if (counts != null) {
      for (int node = bucket; node != NONE; node = parent(node)) {
        counts[node] += change;
      }
    }
  }

  long heapBytes() {
    return places.heapBytes()
        + lists.heapBytes()
        + 4L * cells.length
        + (counts == null ? 0 : 4L * counts.length);
  }
}
