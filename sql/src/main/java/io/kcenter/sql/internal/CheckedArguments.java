package io.kcenter.sql.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.flink.table.functions.FunctionDefinition;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.ArgumentCount;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.ConstantArgumentCount;
import org.apache.flink.table.types.inference.InputTypeStrategy;
import org.apache.flink.table.types.inference.Signature;

/**
 * Tells Flink which arguments a function takes.
 *
 * @param fewest how many are needed
 * @param names all that may be given
 * @param check returns their types, or throws an {@link IllegalArgumentException} that says what is
 *     wrong
 */
record CheckedArguments(int fewest, List<String> names, Function<CallContext, List<DataType>> check)
    implements InputTypeStrategy {
  @Override
  public ArgumentCount getArgumentCount() {
    return ConstantArgumentCount.between(fewest, names.size());
  }

  @Override
  public Optional<List<DataType>> inferInputTypes(CallContext call, boolean throwOnFailure) {
    try {
      return Optional.of(check.apply(call));
    } catch (IllegalArgumentException e) {
      return call.fail(throwOnFailure, "%s", e.getMessage());
    }
  }

  @Override
  public List<Signature> getExpectedSignatures(FunctionDefinition function) {
    return IntStream.rangeClosed(fewest, names.size())
        .mapToObj(
            count ->
                Signature.of(names.subList(0, count).stream().map(Signature.Argument::of).toList()))
        .toList();
  }
}
