package io.kcenter.formats;

import io.kcenter.model.Event;
import io.kcenter.model.Reject;

/** Takes what records turn into. Every record gives its events or one reject. */
public interface EventSink {
  /** For a caller that wants only what a parser returns. */
  EventSink NOWHERE =
      new EventSink() {
        @Override
        public void event(Event<double[]> event) {}

        @Override
        public void reject(Reject reject) {}

        @Override
        public void notice(String text) {}
      };

  void event(Event<double[]> event);

  void reject(Reject reject);

  /** Takes a line for the user about how the input is read. */
  void notice(String text);
}
