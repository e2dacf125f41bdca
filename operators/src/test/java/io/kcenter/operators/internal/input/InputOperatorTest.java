package io.kcenter.operators.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Metrics;
import io.kcenter.core.internal.cache.KeyCache;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.operators.Limits;
import io.kcenter.operators.internal.config.ResolvedQuestion;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.config.Wording;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.state.KCenterTypes;
import io.kcenter.state.internal.codec.CodecType;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class InputOperatorTest {

  private static OneInputStreamOperatorTestHarness<Event<double[]>, Event<double[]>> open(
      boolean bounded) throws Exception {
    Settings<double[]> settings =
        new Settings<>(
            Metrics.euclidean(),
            CodecType.VECTORS,
            ResolvedQuestion.defaults(),
            null,
            new Settings.Triggers(0, 0, false),
            new Settings.Window(0, 0),
            new Settings.Extras(false, false, false, 0),
            new Settings.Time(true, 0, 1000, Settings.UNLIMITED, false),
            false,
            0,
            1,
            Limits.defaults(),
            KeyCache.AUTOMATIC,
            Object::toString,
            Wording.LIBRARY);
    OneInputStreamOperatorTestHarness<Event<double[]>, Event<double[]>> harness =
        new OneInputStreamOperatorTestHarness<>(new InputOperator<>(settings, bounded, false));
    harness.setup(KCenterTypes.events().createSerializer(new SerializerConfigImpl()));
    harness.open();
    return harness;
  }

  @Test
  void drainingAnIdleInputStillEndsIt() throws Exception {
    try (var gate = open(false)) {
      gate.processWatermarkStatus(WatermarkStatus.IDLE);
      gate.endInput();
      assertThat(gate.getOutput())
          .containsExactly(WatermarkStatus.IDLE, WatermarkStatus.ACTIVE, Watermark.MAX_WATERMARK);
    }
  }

  @Test
  void boundedInputIsNeverIdleAndGivesUntimedEventsATime() throws Exception {
    try (var gate = open(true)) {
      gate.processWatermarkStatus(WatermarkStatus.IDLE);
      gate.processElement(Event.insert("k", "a", new double[1]), 42);
      gate.processElement(Event.query("k", "q", Question.defaults()), 7);
      assertThat(gate.getOutput()).hasSize(2);
      assertThat(gate.extractOutputValues()).extracting(Event::time).containsExactly(42L, 42L);
      gate.endInput();
      assertThat(gate.getSideOutput(SideOutputs.HORIZONS))
          .extracting(StreamRecord::getValue)
          .containsExactly(42L);
    }
  }
}
