package io.kcenter.state;

import com.esotericsoftware.kryo.Kryo;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.internal.net.ScaleList;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.state.internal.codec.KryoCodec;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;

/**
 * Kryo serializers for nets, scale lists, events and snapshots, for those who keep them inside
 * types of their own. They write the same versioned bytes as the Flink serializers, and claim no
 * registration ids. The operator itself needs none of this. They need Kryo 5, and so Flink 2.0 or
 * later.
 */
public final class KCenterKryo {
  private static final List<Class<?>> TYPES =
      List.of(NavigatingNet.class, ScaleList.class, Event.class, Snapshot.class);

  private KCenterKryo() {}

  /** Adds the serializers to a job's configuration, before its environment is created. */
  public static void register(Configuration configuration) {
    requireKryoFive();
    List<String> entries =
        new ArrayList<>(
            configuration.getOptional(PipelineOptions.SERIALIZATION_CONFIG).orElse(List.of()));
    for (Class<?> type : TYPES) {
      String entry =
          type.getName()
              + ": {type: kryo, kryo-type: default, class: "
              + KryoCodec.class.getName()
              + "}";
      if (!entries.contains(entry)) {
        entries.add(entry);
      }
    }
    configuration.set(PipelineOptions.SERIALIZATION_CONFIG, entries);
  }

  /** Adds the serializers to a Kryo instance. */
  public static void register(Kryo kryo) {
    requireKryoFive();
    TYPES.forEach(type -> kryo.addDefaultSerializer(type, new KryoCodec()));
  }

  private static void requireKryoFive() {
    if (Kryo.class.getResource("io/KryoBufferUnderflowException.class") == null) {
      throw new UnsupportedOperationException(
          "KCenterKryo needs Kryo 5, which Flink has from version 2.0 on; give your fields types from KCenterTypes instead");
    }
  }
}
