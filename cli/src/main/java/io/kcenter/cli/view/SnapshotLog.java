package io.kcenter.cli.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.kcenter.core.internal.space.RoadMetric;
import io.kcenter.job.console.Notices;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The latest snapshots, as many as a browser takes comfortably. Thread-safe. */
public final class SnapshotLog {
  private static final long MOST_CHARS = 32 << 20;

  private final Deque<String> kept = new ArrayDeque<>();
  private long chars;
  private long dropped;
  private long skipped;
  private final @Nullable RoadPicture roads;

  /** How many snapshots had come when the roads were chosen. A page that has seen more has them. */
  private long roadsFrom = -1;

  public SnapshotLog() {
    this(null);
  }

  /** With roads, snapshots of drive times are drawn on them. */
  public SnapshotLog(@Nullable RoadMetric metric) {
    roads = metric == null ? null : new RoadPicture(metric);
  }

  /** Keeps a snapshot; anything else is counted and left out. */
  public synchronized void add(JsonNode value) {
    if (!value.path("key").isTextual()
        || !value.path("radius").isNumber()
        || !value.path("centers").isArray()) {
      skipped++;
      return;
    }
    try {
      ((ObjectNode) value).put("headline", Headline.of(value));
    } catch (NumberFormatException notFinite) {
      skipped++;
      return;
    }
    if (roads != null) {
      roads.addTo((ObjectNode) value);
      roadsFrom = roadsFrom < 0 && value.has("roadOwners") ? dropped + kept.size() : roadsFrom;
    }
    // The page does not use the weights, which can be most of a snapshot.
    String json = ((ObjectNode) value).without("weights").toString();
    kept.add(json);
    for (chars += json.length(); chars > MOST_CHARS && kept.size() > 1; dropped++) {
      chars -= kept.remove().length();
    }
  }

  public synchronized boolean isEmpty() {
    return kept.isEmpty();
  }

  /** Returns, as JSON for the page, the snapshots that follow the first so many. */
  synchronized String after(long seen) {
    return kept.stream()
        .skip(Math.max(0, seen - dropped))
        .collect(
            Collectors.joining(
                ",",
                "{\"dropped\":"
                    + dropped
                    + ",\"skipped\":"
                    + skipped
                    + ",\"next\":"
                    + (dropped + kept.size())
                    + (roads != null && roadsFrom >= seen ? ",\"roads\":" + roads.lines() : "")
                    + ",\"snapshots\":[",
                "]}"));
  }

  public synchronized String describe() {
    return Notices.count(kept.size())
        + " snapshots"
        + (dropped > 0 ? "; the first " + Notices.count(dropped) + " did not fit" : "")
        + (skipped > 0 ? "; " + Notices.count(skipped) + " records were not snapshots" : "");
  }
}
