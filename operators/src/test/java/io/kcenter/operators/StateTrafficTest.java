package io.kcenter.operators;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Metrics;
import io.kcenter.core.internal.net.Net;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.store.NetStates;
import io.kcenter.state.internal.store.StoredNet;
import io.kcenter.state.internal.value.JournalEntry;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Counts what reaches a real backend. */
@Tag("slow")
class StateTrafficTest {
  private long bytesWritten;
  private long pagesRead;
  private long pagesWrittenAtOnce;

  @ParameterizedTest
  @EnumSource(Rig.Backend.class)
  void bytesPerUpdateDoNotGrowWithTheNet(Rig.Backend backend) throws Exception {
    double small = bytesPerUpdate(backend, 1000);
    double large = bytesPerUpdate(backend, 100_000);
    assertThat(large / small).isBetween(0.5, 2.0);
    assertThat(large).isBetween(30.0, 150.0);
  }

  private double bytesPerUpdate(Rig.Backend backend, int size) throws Exception {
    try (Rig rig = new Rig(Rig.plane(), backend)) {
      StoredNet<double[]> net = countedNet(rig);
      Random random = new Random(1);
      for (int i = 0; i < size + 400_000; i++) {
        bytesWritten = i == size ? 0 : bytesWritten;
        pagesWrittenAtOnce = 0;
        net.apply(
            new JournalEntry.Put<>(
                "p" + (1_000_000 + i), random.doubles(2).toArray(), 1, Net.UNTIMED),
            id -> {});
        net.apply(new JournalEntry.Remove<>("p" + (1_000_000 + i - size)), id -> {});
        assertThat(pagesWrittenAtOnce).isLessThanOrEqualTo(4);
      }
      return bytesWritten / 800_000.0;
    }
  }

  @Test
  void anUnloadedNetTakesUpdatesWithoutALoadEach() throws Exception {
    try (Rig rig = new Rig(Rig.plane(), Rig.Backend.ROCKSDB)) {
      StoredNet<double[]> net = countedNet(rig);
      Random random = new Random(2);
      for (int i = 0; i < 50_000; i++) {
        net.apply(
            new JournalEntry.Put<>("p" + i % 10_000, random.doubles(2).toArray(), 1, Net.UNTIMED),
            id -> {});
        net.unload();
      }
      assertThat(pagesRead).isBetween(1L, 200L);
      assertThat(net.net().size()).isEqualTo(10_000);
    }
  }

  private StoredNet<double[]> countedNet(Rig rig) throws Exception {
    rig.harness.getOperator().setCurrentKey("k");
    NetStates<double[]> real =
        NetStates.open(rig.harness.getOperator().getRuntimeContext(), CodecType.VECTORS);
    NetStates<double[]> counted =
        new NetStates<>(
            counted(real.layout(), ValueState.class, Format.LAYOUT),
            counted(real.pages(), MapState.class, Format.PAGE),
            real.journals().stream()
                .map(journal -> counted(journal, ListState.class, Format.JOURNAL_ENTRY))
                .toList());
    return new StoredNet<>(
        counted,
        Metrics.euclidean(),
        true,
        new StoredNet.Listener() {
          @Override
          public void loaded() {}

          @Override
          public void unknownDelete() {}
        });
  }

  @SuppressWarnings("unchecked")
  private <S> S counted(S state, Class<?> type, Format format) {
    TypeSerializer<Object> serializer =
        new CodecType<>(format).createSerializer(new SerializerConfigImpl());
    return (S)
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (Set.of("addAll", "put", "update").contains(method.getName())) {
                DataOutputSerializer out = new DataOutputSerializer(64);
                Object written = arguments[arguments.length - 1];
                for (Object value : written instanceof List<?> batch ? batch : List.of(written)) {
                  serializer.serialize(value, out);
                }
                bytesWritten += out.length();
              }
              pagesRead += format == Format.PAGE && method.getName().equals("get") ? 1 : 0;
              pagesWrittenAtOnce += method.getName().equals("put") ? 1 : 0;
              return method.invoke(state, arguments);
            });
  }
}
