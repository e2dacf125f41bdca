package io.kcenter.formats.detect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.FieldReader;
import io.kcenter.formats.read.ReadingCheck;
import io.kcenter.formats.scalar.Times;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches for ids and keys that merge or scatter the points in a way that is seldom meant. */
final class IdCheck implements ReadingCheck {
  /**
   * Only this many ids, keys and values per column are remembered, so counts are lower bounds in a
   * larger input.
   */
  private static final int MOST_REMEMBERED = 100_000;

  private static final int FEWEST_ROWS = 5;

  /**
   * What to watch for.
   *
   * @param guessedId an id field that detection chose
   * @param idsMayRepeat whether time or a change log gives repeated ids a meaning
   * @param guessedKey a key field that detection chose
   * @param unreadTimes reads the times of an input that is applied in its own order
   * @param moverIds the other fields whose names suggest moving objects
   */
  record Watched(
      @Nullable FieldPath guessedId,
      boolean idsMayRepeat,
      @Nullable FieldPath guessedKey,
      @Nullable FieldReader unreadTimes,
      List<FieldPath> moverIds)
      implements Serializable {}

  private final Watched watched;
  private final Map<String, String> lastTimes = new HashMap<>();
  private final Set<String> keys = new HashSet<>();
  private final List<Map<String, Integer>> moverPlaces;
  private final long[] moves;
  private long inserts;
  private long replaced;
  private long deletes;
  private boolean hasDeleted;
  private long backwards;

  IdCheck(Watched watched) {
    this.watched = watched;
    moverPlaces =
        Stream.<Map<String, Integer>>generate(HashMap::new)
            .limit(watched.moverIds().size())
            .toList();
    moves = new long[moverPlaces.size()];
  }

  @Override
  public void see(JsonNode record, Event<double[]> event) {
    if (event instanceof Event.Delete<double[]> delete) {
      deletes += delete.origin().kind() == Origin.Kind.STREAM ? 1 : 0;
      hasDeleted |= lastTimes.remove(delete.key() + '\n' + delete.id()) != null;
    }
    if (!(event instanceof Event.Insert<double[]> insert)
        || insert.origin().kind() != Origin.Kind.STREAM) {
      return;
    }
    inserts++;
    if (watched.guessedKey() != null && inserts <= MOST_REMEMBERED) {
      keys.add(insert.key());
    }
    if (watched.guessedId() != null || watched.unreadTimes() != null) {
      seeId(
          insert.key() + '\n' + insert.id(),
          watched.unreadTimes() == null ? null : watched.unreadTimes().timeText(record));
    }
    for (int i = 0; i < moves.length; i++) {
      JsonNode mover = watched.moverIds().get(i).in(record);
      Integer before =
          mover == null
              ? null
              : remember(moverPlaces.get(i), mover.asText(), Arrays.hashCode(insert.point()));
      moves[i] += before != null && before != Arrays.hashCode(insert.point()) ? 1 : 0;
    }
  }

  private static <T> @Nullable T remember(Map<String, T> known, String name, T value) {
    return known.size() < MOST_REMEMBERED ? known.put(name, value) : known.replace(name, value);
  }

  private void seeId(String id, @Nullable String time) {
    String before = remember(lastTimes, id, requireNonNullElse(time, ""));
    replaced += before == null ? 0 : 1;
    if (before != null && time != null && !before.equals(time)) {
      try {
        Times times = requireNonNull(watched.unreadTimes()).times();
        backwards += times.parse(time) < times.parse(before) ? 1 : 0;
      } catch (BadRecord unreadable) {
        // The times are not in use, so a bad one does no harm.
      }
    }
  }

  @Override
  public Map<String, String> notices() {
    Map<String, String> notices = new LinkedHashMap<>();
    String ofAll = " of " + Descriptions.count(inserts) + " rows ";
    if (watched.guessedId() != null
        && (watched.idsMayRepeat()
            ? 2 * replaced > inserts && lastTimes.size() == 1
            : replaced > 0)) {
      notices.put(
          "--id-field",
          Descriptions.count(replaced)
              + ofAll
              + "replaced an earlier one with the same "
              + watched.guessedId()
              + "; if each row is a point of its own, pass --id-field ''");
    }
    if (watched.guessedId() != null
        && deletes > 0
        && !hasDeleted
        && inserts > 0
        && inserts < MOST_REMEMBERED) {
      notices.putIfAbsent(
          "--id-field",
          "no delete names the "
              + watched.guessedId()
              + " of an insert before it; if another field names the rows, pass it as --id-field");
    }
    long counted = Math.min(inserts, MOST_REMEMBERED);
    if (counted >= FEWEST_ROWS && keys.size() >= 0.9 * counted) {
      notices.put(
          "--key-field",
          watched.guessedKey()
              + " has "
              + Descriptions.count(keys.size())
              + " values in "
              + Descriptions.count(counted)
              + " rows, and each key is clustered apart; for one set of points, pass --key-field ''");
    }
    for (int i = 0; i < moves.length; i++) {
      if (moves[i] > 1 && 5 * moves[i] >= inserts && replaced == 0) {
        FieldPath field = watched.moverIds().get(i);
        notices.putIfAbsent(
            "--id-field",
            Descriptions.count(moves[i])
                + ofAll
                + "repeat an earlier "
                + field
                + " at another place; each counts as a new point, unless you pass --id-field "
                + field);
      }
    }
    if (backwards > 0) {
      notices.put(
          "--time",
          Descriptions.count(backwards)
              + ofAll
              + "replaced a row of the same id that has a later time; to keep each id's latest, pass --time event");
    }
    return notices;
  }
}
