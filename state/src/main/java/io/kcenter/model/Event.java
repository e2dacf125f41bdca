package io.kcenter.model;

import io.kcenter.core.internal.net.Demands;
import io.kcenter.core.internal.space.Points;
import io.kcenter.state.internal.codec.TypeFactory;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.jspecify.annotations.Nullable;

/**
 * One input record. Events are not checked when they are made: the operator turns a bad one into a
 * {@link Reject}, even one whose key, id, point or question is null.
 *
 * @param <P> the point type
 */
@TypeInfo(TypeFactory.class)
public sealed interface Event<P> {
  /** The key of an event that names none. */
  String DEFAULT_KEY = "default";

  /** The time of an event that has none. */
  long NO_TIME = Long.MIN_VALUE;

  /** Returns the name of the point set that this event is for. */
  String key();

  /** Returns milliseconds since the epoch, or {@link #NO_TIME}. */
  long time();

  /** Returns where the event came from. */
  Origin origin();

  /** Returns this event with another key, time and origin. */
  Event<P> with(String key, long time, Origin origin);

  /** Returns this event at a time, in milliseconds since the epoch. */
  default Event<P> at(long time) {
    return with(key(), time, origin());
  }

  /** Returns an event that inserts a point, or moves it if the id is live. */
  static <P> Event<P> insert(String key, String id, P point) {
    return new Insert<>(key, id, point, NO_TIME, Origin.UNKNOWN);
  }

  /** Returns such an event for a point with a demand other than 1, such as its number of people. */
  static <P> Event<P> insert(String key, String id, P point, double demand) {
    return new Insert<>(key, id, point, NO_TIME, Origin.UNKNOWN, demand);
  }

  /** Returns an event that deletes an id. */
  static <P> Event<P> delete(String key, String id) {
    return new Delete<>(key, id, NO_TIME, Origin.UNKNOWN);
  }

  /** Returns an event that deletes all ids of a key. */
  static <P> Event<P> clear(String key) {
    return new Clear<>(key, NO_TIME, Origin.UNKNOWN);
  }

  /** Returns an event that asks for a snapshot, which will carry the query id. */
  static <P> Event<P> query(String key, @Nullable String queryId, Question<P> question) {
    return new Query<>(key, queryId, question, NO_TIME, Origin.UNKNOWN);
  }

  /** Inserts a point, or moves it and sets its demand if the id is live. */
  record Insert<P>(String key, String id, P point, long time, Origin origin, double demand)
      implements Event<P> {
    /** Gives the point the demand 1. */
    public Insert(String key, String id, P point, long time, Origin origin) {
      this(key, id, point, time, origin, Demands.ONE);
    }

    @Override
    public Insert<P> with(String key, long time, Origin origin) {
      return new Insert<>(key, id, point, time, origin, demand);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Insert<?> that
          && Objects.equals(key, that.key)
          && Objects.equals(id, that.id)
          && Objects.deepEquals(point, that.point)
          && time == that.time
          && origin.equals(that.origin)
          && Double.compare(demand, that.demand) == 0;
    }

    @Override
    public int hashCode() {
      return Points.hash(key, id, point, time, origin, demand);
    }

    @Override
    public String toString() {
      return "Insert[key="
          + key
          + ", id="
          + id
          + ", point="
          + Points.text(point)
          + ", time="
          + time
          + (demand == Demands.ONE ? "" : ", demand=" + demand)
          + "]";
    }
  }

  /** Deletes an id; an unknown one changes nothing. */
  record Delete<P>(String key, String id, long time, Origin origin) implements Event<P> {
    @Override
    public Delete<P> with(String key, long time, Origin origin) {
      return new Delete<>(key, id, time, origin);
    }
  }

  /** Deletes all ids of a key. */
  record Clear<P>(String key, long time, Origin origin) implements Event<P> {
    @Override
    public Clear<P> with(String key, long time, Origin origin) {
      return new Clear<>(key, time, origin);
    }
  }

  /** Asks for a snapshot. */
  record Query<P>(
      String key, @Nullable String queryId, Question<P> question, long time, Origin origin)
      implements Event<P> {
    @Override
    public Query<P> with(String key, long time, Origin origin) {
      return new Query<>(key, queryId, question, time, origin);
    }
  }
}
