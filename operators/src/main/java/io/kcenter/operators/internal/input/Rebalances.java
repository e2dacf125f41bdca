package io.kcenter.operators.internal.input;

import java.util.Optional;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.transformations.PartitionTransformation;
import org.apache.flink.streaming.api.transformations.PhysicalTransformation;
import org.apache.flink.streaming.api.transformations.SideOutputTransformation;
import org.apache.flink.streaming.api.transformations.UnionTransformation;
import org.apache.flink.streaming.runtime.partitioner.RebalancePartitioner;
import org.apache.flink.streaming.runtime.partitioner.RescalePartitioner;
import org.apache.flink.streaming.runtime.partitioner.ShufflePartitioner;
import org.apache.flink.streaming.runtime.partitioner.StreamPartitioner;

/** Finds where a job deals a stream's records out to several subtasks, and so loses their order. */
public final class Rebalances {
  private Rebalances() {}

  /** Returns the name of the nearest step upstream that is fed in that way. */
  public static Optional<String> before(DataStream<?> stream) {
    int usual = stream.getExecutionEnvironment().getParallelism();
    Transformation<?> last = stream.getTransformation();
    if (parallelism(last, usual) > 1 && isDealt(last, parallelism(last, usual), usual)) {
      return Optional.of("k-center input");
    }
    return last.getTransitivePredecessors().stream()
        .filter(step -> step instanceof PhysicalTransformation && parallelism(step, usual) > 1)
        .filter(
            step ->
                step.getInputs().stream()
                    .anyMatch(input -> isDealt(input, parallelism(step, usual), usual)))
        .map(Transformation::getName)
        .findFirst();
  }

  /** Where parallelisms differ and the user has chosen no partitioning, Flink rebalances. */
  private static boolean isDealt(Transformation<?> input, int receivers, int usual) {
    if (input instanceof PartitionTransformation<?> partition) {
      StreamPartitioner<?> how = partition.getPartitioner();
      return how instanceof RebalancePartitioner
          || how instanceof RescalePartitioner
          || how instanceof ShufflePartitioner;
    }
    return (input instanceof UnionTransformation || input instanceof SideOutputTransformation)
        ? input.getInputs().stream().anyMatch(part -> isDealt(part, receivers, usual))
        : parallelism(input, usual) != receivers;
  }

  private static int parallelism(Transformation<?> step, int usual) {
    return step.getParallelism() > 0 ? step.getParallelism() : usual;
  }
}
