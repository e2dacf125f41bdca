package io.kcenter.formats;

import io.kcenter.model.Event;
import io.kcenter.model.Reject;

/** Takes what records turn into. Every record gives its events or one reject. */
public interface EventSink {
  void event(Event<double[]> event);

  void reject(Reject reject);

  /** Takes a line for the user about how the input is read. */
  void notice(String text);
}
