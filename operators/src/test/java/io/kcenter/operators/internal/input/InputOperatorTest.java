package io.kcenter.operators.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Metrics;
import io.kcenter.model.Event;
import io.kcenter.model.Question;
import io.kcenter.operators.internal.SettingsBuilder;
import io.kcenter.operators.internal.config.Settings;
import io.kcenter.operators.internal.config.Wording;
import io.kcenter.operators.internal.output.SideOutputs;
import io.kcenter.state.internal.codec.CodecType;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.value.Arrival;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class InputOperatorTest {

  private static OneInputStreamOperatorTestHarness<Event<double[]>, Arrival<double[]>> open(
      boolean bounded) throws Exception {
    SettingsBuilder<double[]> builder = new SettingsBuilder<>(Metrics.euclidean(), Wording.LIBRARY);
    builder.time = new Settings.Time(true, 0, 1000, Settings.UNLIMITED, false);
    OneInputStreamOperatorTestHarness<Event<double[]>, Arrival<double[]>> harness =
        new OneInputStreamOperatorTestHarness<>(
            new InputOperator<Event<double[]>, double[]>(
                Arrival.Given::new, builder.build(CodecType.VECTORS), bounded, false));
    harness.setup(
        new CodecType<Arrival<double[]>>(Format.ARRIVAL)
            .createSerializer(new SerializerConfigImpl()));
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
      assertThat(gate.extractOutputValues())
          .extracting(input -> input.event().time())
          .containsExactly(42L, 42L);
      gate.endInput();
      assertThat(gate.getSideOutput(SideOutputs.HORIZONS))
          .extracting(StreamRecord::getValue)
          .containsExactly(42L);
    }
  }
}
