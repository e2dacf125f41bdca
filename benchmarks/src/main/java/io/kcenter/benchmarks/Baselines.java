package io.kcenter.benchmarks;

import io.kcenter.benchmarks.baseline.PlaneScan;
import io.kcenter.core.Center;
import io.kcenter.core.Metrics;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.state.internal.codec.CodecType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** What one would write without a net. Each takes the operator's place in the stock job. */
final class Baselines {
  private Baselines() {}

  /** Flink's own floor: each point is put into, or removed from, {@code MapState}. */
  static class StoreOnly extends KeyedProcessFunction<String, Event<double[]>, Snapshot<double[]>> {
    private static final long serialVersionUID = 1L;

    private transient MapState<String, double[]> points;

    @Override
    public void open(OpenContext context) {
      points =
          getRuntimeContext()
              .getMapState(new MapStateDescriptor<>("points", Types.STRING, CodecType.VECTORS));
    }

    @Override
    public void processElement(
        Event<double[]> event, Context context, Collector<Snapshot<double[]>> out)
        throws Exception {
      if (event instanceof Event.Insert<double[]> insert) {
        points.put(insert.id(), insert.point());
      } else if (event instanceof Event.Delete<double[]> delete) {
        points.remove(delete.id());
      }
    }
  }

  /** Also keeps one key's points in heap columns, and scans them every 1,000 events. */
  static final class StoreAndScan extends StoreOnly {
    private static final long serialVersionUID = 1L;

    private transient PlaneScan scan;
    private transient Map<String, Integer> rows;
    private transient List<String> ids;
    private long events;

    @Override
    public void open(OpenContext context) {
      super.open(context);
      scan = new PlaneScan();
      rows = new HashMap<>();
      ids = new ArrayList<>();
    }

    @Override
    public void processElement(
        Event<double[]> event, Context context, Collector<Snapshot<double[]>> out)
        throws Exception {
      super.processElement(event, context, out);
      if (event instanceof Event.Insert<double[]> insert) {
        Integer row = rows.putIfAbsent(insert.id(), scan.size());
        if (row == null) {
          scan.add(insert.point());
          ids.add(insert.id());
        } else {
          scan.set(row, insert.point());
        }
      } else if (event instanceof Event.Delete<double[]> delete) {
        remove(delete.id());
      }
      if (++events % 1000 == 0) {
        out.collect(snapshot(event.key()));
      }
    }

    private void remove(String id) {
      Integer row = rows.remove(id);
      if (row != null) {
        scan.remove(row);
        String last = ids.remove(ids.size() - 1);
        if (row < ids.size()) {
          ids.set(row, last);
          rows.put(last, row);
        }
      }
    }

    private Snapshot<double[]> snapshot(String key) {
      int[] picks = scan.gonzalez(20);
      List<Cluster<double[]>> clusters =
          IntStream.range(0, 20)
              .mapToObj(
                  i -> new Cluster<>(i, new Center<>(ids.get(picks[i]), scan.get(picks[i])), null))
              .toList();
      double radius =
          clusters.stream()
              .mapToDouble(
                  cluster ->
                      Metrics.euclidean().distance(cluster.center().point(), scan.get(picks[20])))
              .min()
              .orElseThrow();
      return new Snapshot<>(
          key,
          events / 1000,
          Trigger.COUNT,
          null,
          0,
          scan.size(),
          Algorithm.GREEDY,
          "euclidean",
          20,
          0,
          radius,
          radius / 2,
          true,
          clusters,
          Arrays.stream(picks).mapToObj(ids::get).toList(),
          null,
          null,
          List.of());
    }
  }
}
