package io.kcenter.formats.read;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.model.Event;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** Watches records as they are read, for signs of a reading that was not meant. */
public interface ReadingCheck {
  void see(JsonNode record, Event<double[]> event);

  /** Returns a line for each sign so far, by the option that deals with it. */
  Map<String, String> notices();

  /** Makes new checks, since a file may be read more than once. */
  interface Factory extends Serializable {
    List<ReadingCheck> create();
  }
}
