package io.kcenter.formats.detect;

import io.kcenter.formats.parse.FieldPath;
import io.kcenter.formats.parse.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fields that the user named. Null leaves a field to be detected; an empty name turns it off.
 */
public record FieldNames(
    @Nullable String op,
    @Nullable String id,
    @Nullable String key,
    @Nullable String time,
    List<String> point,
    @Nullable String demand) {
  public static final FieldNames UNNAMED = new FieldNames(null, null, null, null, List.of(), null);

  FieldNames withPoint(List<String> names) {
    return new FieldNames(op, id, key, time, names, demand);
  }

  /** Puts the named fields in the place of detected ones. */
  public Fields over(Fields detected, Function<String, FieldPath> resolve) {
    FieldPath idPath = choose(id, detected.id(), resolve);
    FieldPath keyPath = choose(key, detected.key(), resolve);
    return new Fields(
        choose(op, detected.op(), resolve),
        idPath,
        keyPath,
        time == null
            ? detected.time()
            : Arrays.stream(time.split(",", -1))
                .filter(name -> !name.isEmpty())
                .map(resolve)
                .toList(),
        point.isEmpty()
            ? detected.point()
            : point.stream().map(String::strip).map(resolve).toList(),
        choose(demand, detected.demand(), resolve),
        id == null ? detected.idRequired() : idPath != null,
        key == null ? detected.keyRequired() : keyPath != null,
        detected.isGuessed() && id == null && key == null && point.isEmpty());
  }

  private static @Nullable FieldPath choose(
      @Nullable String name, @Nullable FieldPath detected, Function<String, FieldPath> resolve) {
    return name == null ? detected : name.isEmpty() ? null : resolve.apply(name);
  }
}
