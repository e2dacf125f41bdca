package io.kcenter.formats.parse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where records keep the parts of an event. Null or empty means nowhere.
 *
 * @param op the operation; without one a record is an insert
 * @param id the id
 * @param key the clustering key
 * @param time the time; two paths are a date and a time of day
 * @param point numbers, or arrays of them, in order
 * @param demand the demand, which is never guessed; without one it is 1
 * @param idRequired whether a record without an id is rejected, rather than numbered
 * @param keyRequired whether a record without a key is rejected, rather than given the default one
 * @param isGuessed whether detection chose the point, and the user named neither it nor the id nor
 *     the key
 */
public record Fields(
    @Nullable FieldPath op,
    @Nullable FieldPath id,
    @Nullable FieldPath key,
    List<FieldPath> time,
    List<FieldPath> point,
    @Nullable FieldPath demand,
    boolean idRequired,
    boolean keyRequired,
    boolean isGuessed)
    implements Serializable {

  /** The project's own event format. */
  public static final Fields EVENTS =
      new Fields(
          FieldPath.parse("op"),
          FieldPath.parse("id"),
          FieldPath.parse("key"),
          List.of(FieldPath.parse("time")),
          List.of(FieldPath.parse("point")),
          null,
          false,
          false,
          false);

  /**
   * See {@link FieldPath#fromRow}. An id that is found from the envelope was chosen for good, so it
   * outranks a primary key.
   */
  Fields fromRow(JsonNode row) {
    FieldPath rowId = id == null ? null : id.fromRow(row);
    return new Fields(
        op,
        rowId,
        key == null ? null : key.fromRow(row),
        time.stream().map(path -> path.fromRow(row)).toList(),
        point.stream().map(path -> path.fromRow(row)).toList(),
        demand == null ? null : demand.fromRow(row),
        idRequired || !Objects.equals(rowId, id),
        keyRequired,
        isGuessed);
  }

  public Fields withOp(@Nullable FieldPath path) {
    return new Fields(path, id, key, time, point, demand, idRequired, keyRequired, isGuessed);
  }

  public Fields withIdAndKey(@Nullable FieldPath idPath, @Nullable FieldPath keyPath) {
    return new Fields(op, idPath, keyPath, time, point, demand, idRequired, keyRequired, isGuessed);
  }

  public Fields withTime(List<FieldPath> paths) {
    return new Fields(op, id, key, paths, point, demand, idRequired, keyRequired, isGuessed);
  }

  public Fields withDemand(@Nullable FieldPath path) {
    return new Fields(op, id, key, time, point, path, idRequired, keyRequired, isGuessed);
  }

  public Fields withPoint(List<FieldPath> paths) {
    return new Fields(op, id, key, time, paths, demand, idRequired, keyRequired, isGuessed);
  }
}
