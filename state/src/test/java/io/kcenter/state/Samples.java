package io.kcenter.state;

import static io.kcenter.model.Event.NO_TIME;

import io.kcenter.core.Center;
import io.kcenter.core.Clustering;
import io.kcenter.core.Furthest;
import io.kcenter.core.Metrics;
import io.kcenter.core.PartialCover;
import io.kcenter.core.SiteProof;
import io.kcenter.core.internal.Reason;
import io.kcenter.core.internal.carry.Memory;
import io.kcenter.core.internal.carry.Schedule;
import io.kcenter.core.internal.net.Net;
import io.kcenter.core.internal.net.NetImage;
import io.kcenter.core.internal.net.Page;
import io.kcenter.core.internal.solve.Method;
import io.kcenter.core.internal.solve.NumberedAnswer;
import io.kcenter.core.internal.solve.Outcome;
import io.kcenter.model.Algorithm;
import io.kcenter.model.Assignment;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Origin;
import io.kcenter.model.Question;
import io.kcenter.model.Reject;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.model.internal.EventOrder;
import io.kcenter.state.internal.codec.Format;
import io.kcenter.state.internal.value.Arrival;
import io.kcenter.state.internal.value.EventRun;
import io.kcenter.state.internal.value.JournalEntry;
import io.kcenter.state.internal.value.Layout;
import io.kcenter.state.internal.value.Progress;
import io.kcenter.state.internal.value.ShardAnswer;
import io.kcenter.state.internal.value.StoredAnswer;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Values of every format, with awkward contents. */
final class Samples {
  private static final double[] POINT = {13.4, -0.0};

  private Samples() {}

  static List<Event<double[]>> events() {
    return List.of(
        Event.insert("fleet", "truck-17", POINT)
            .with("fleet", 1_767_600_000_000L, new Origin("events.jsonl", 14)),
        Event.insert("", "\ud800 é \ud83d\ude9a", new double[2000]),
        Event.<double[]>delete("fleet", "x".repeat(3000)).at(-5),
        Event.clear("fleet"),
        Event.query("fleet", null, Question.defaults()),
        Event.query("fleet", "q", Question.furthestFrom(List.of(POINT)).withEpsilon(0.5)),
        Event.query(
            "fleet",
            "q",
            Question.<double[]>centers(-1).withOutliers(2).withEffort(3).withBudget(4)));
  }

  static List<Snapshot<double[]>> snapshots() {
    Center<double[]> center = new Center<>("a", POINT);
    return List.of(
        new Snapshot<>(
            "fleet",
            12,
            Trigger.QUERY,
            "q1",
            5,
            1707,
            Algorithm.REFINED,
            "haversine",
            2,
            0.1,
            4,
            2,
            true,
            List.of(
                new Cluster<>(0, center, 7L), new Cluster<>(3, new Center<>(null, POINT), null)),
            List.of("a", "b", "c"),
            List.of("z"),
            null,
            List.of(center)),
        new Snapshot<>(
            "",
            1,
            Trigger.END,
            null,
            NO_TIME,
            0,
            Algorithm.FURTHEST,
            "custom",
            1,
            0,
            0,
            0,
            false,
            List.of(),
            List.of(),
            null,
            new Furthest<>("a", POINT, 1, 2),
            List.of()));
  }

  /** Values with the fields that format 1 does not have. */
  static Event<double[]> sitingQuery() {
    return Event.query(
        "fleet",
        "q",
        Question.<double[]>within(2.5)
            .withGap(0.01)
            .withFixed(List.of())
            .withCandidates(List.of(Center.at(POINT), new Center<>("c", POINT))));
  }

  static Snapshot<double[]> sitingSnapshot() {
    Map<String, Integer> weights = new TreeMap<>(Map.of("a", 100_000, "\ud800", 1));
    return new Snapshot<>(
        "fleet",
        2,
        Trigger.CHANGE,
        null,
        5,
        9,
        Algorithm.REFINED,
        "haversine",
        0,
        0.1,
        2,
        1,
        true,
        List.of(new Cluster<>(0, new Center<>("depot", POINT, true), 9L)),
        List.of("a"),
        null,
        null,
        List.of(),
        2.5,
        0.01,
        new SiteProof(2.6, 1, weights),
        List.of(Center.at(POINT)));
  }

  private static NumberedAnswer<double[]> numberedAnswer() {
    Clustering<double[]> clustering =
        new Clustering<>(
            List.of(new Center<>("depot", POINT, true), Center.at(POINT)),
            2,
            1,
            true,
            List.of("a"),
            List.of("z"),
            sitingSnapshot().siteProof(),
            new PartialCover(9, 7, 8, 2.5, 3, null, 0.5));
    return new NumberedAnswer<>(
        new Outcome.Solved<>(
            clustering,
            Method.REFINED,
            new Memory<>(
                new Schedule(2.5, 1.5, 0.25, 3, 1, 20),
                List.of(new Center<>("a", POINT)),
                List.of(new Memory.Share<>(Center.at(POINT), 0.5)),
                List.of(new Memory.Share<>(new Center<>("a", POINT), 0.25)))),
        List.of(4, 0));
  }

  static Snapshot<double[]> demandSnapshot() {
    return new Snapshot<>(
        "fleet",
        1,
        Trigger.END,
        null,
        4,
        9,
        Algorithm.REFINED,
        "euclidean",
        1,
        0.1,
        2,
        0,
        true,
        List.of(new Cluster<>(0, new Center<>("a", POINT), 9L, 20.5, 18.0)),
        List.of(),
        null,
        null,
        List.of(new Center<>("a", POINT)),
        null,
        0.02,
        null,
        List.of(),
        0.9,
        2.0,
        new PartialCover(20.5, 18, 18.25, 2.5, 2, Map.of("a", 7), 0.25),
        List.of(20.5));
  }

  static Net<double[]> netWithDemands() {
    Net<double[]> net = new Net<>(Metrics.euclidean());
    for (int i = 0; i < 10; i++) {
      net.put("p" + i, new double[] {i, 0}, i / 2.0);
    }
    return net;
  }

  /** A net with twins, free slots, moved nodes and times. */
  static Net<double[]> net(int points) {
    Random random = new Random(points);
    Net<double[]> net = new Net<>(Metrics.euclidean());
    for (int i = 0; i < points; i++) {
      net.put("p" + i, new double[] {random.nextInt(40), random.nextInt(40)}, 1, i);
      net.remove("p" + random.nextInt(4 * points));
      String moved = "p" + random.nextInt(points);
      long time = i;
      net.get(moved).ifPresent(at -> net.put(moved, new double[] {at[0] + 0.01, at[1]}, 1, time));
    }
    return net;
  }

  static List<Page<double[]>> pages(int points) {
    NetImage<double[]> image = new NetImage<>(net(points));
    return IntStream.range(0, image.pageCount()).mapToObj(image::page).toList();
  }

  static List<?> of(Format format) {
    return switch (format) {
      case EVENT ->
          Stream.concat(
                  events().stream(),
                  Stream.of(
                      sitingQuery(),
                      Event.insert("fleet", "a", POINT, 2.5),
                      Event.insert("fleet", "a", POINT, Double.NaN),
                      Event.query("fleet", "q", Question.centers(3).withCover(0.9).withReach(4)),
                      Event.insert(null, null, null),
                      Event.delete("fleet", null),
                      Event.clear(null),
                      Event.query("fleet", "q", null),
                      Event.insert("fleet", "a", POINT)
                          .with("fleet", 4, new Origin("t/0", 1, Origin.Kind.TABLE_DUMP)),
                      Event.delete("fleet", "a")
                          .with("fleet", 4, new Origin("t/0", 2, Origin.Kind.CHANGE_LOG))))
              .toList();
      case SNAPSHOT ->
          Stream.concat(snapshots().stream(), Stream.of(sitingSnapshot(), demandSnapshot()))
              .toList();
      case REJECT -> List.of(new Reject("late", "too late", "t/0:4", "{}", "fleet", null));
      case ASSIGNMENT ->
          List.of(
              new Assignment("k", "a", 4, 2, 0.5, true),
              new Assignment("k", "a", 4, null, null, false));
      case SCALE_LIST -> pages(40).get(0).lists();
      case PAGE ->
          Stream.concat(pages(40).stream(), new NetImage<>(netWithDemands()).pages().stream())
              .toList();
      case JOURNAL_ENTRY ->
          List.of(
              new JournalEntry.Put<>("a", POINT, 1, Net.UNTIMED),
              new JournalEntry.Put<>("a", POINT, 1, 9),
              new JournalEntry.Put<>("a", POINT, 0, 9),
              new JournalEntry.Remove<>("a"),
              new JournalEntry.Expire<>(-3),
              new JournalEntry.Trim<>(100),
              new JournalEntry.StartAges<>(4),
              new JournalEntry.Backdate<>("a", -2));
      case PART ->
          List.of(
              new ShardAnswer<>(
                  "k",
                  3,
                  Trigger.QUERY,
                  new Event.Query<>("k", "q", Question.defaults(), 4, Origin.UNKNOWN),
                  4,
                  9,
                  new ShardAnswer.Digest<>(
                      List.of(new Center<>("a", POINT)), 1, List.of(new Center<>("b", POINT)), 2)),
              new ShardAnswer<>(
                  "k", 0, Trigger.END, null, 4, 9, new ShardAnswer.Fault<>("late", "too late")),
              ShardAnswer.rejected(new Reject("late", "too late", "t/0:4", "{}", null, "q")));
      case EVENT_RUN ->
          List.of(
              new EventRun<>(List.of("fleet", "t/0"), new byte[] {1, 2, 3}, List.of(POINT)),
              new EventRun<>(List.of(), new byte[70_000], List.of()));
      case RUN_CURSOR -> List.of(new EventRun.Cursor(new EventOrder(-4, "t/0", 7), 900, 2));
      case ANSWER ->
          List.of(
              new StoredAnswer<>(-7, numberedAnswer(), null),
              new StoredAnswer<>(
                  1,
                  numberedAnswer(),
                  new Outcome.Refused<>(Reason.TOO_MANY_CENTERS, "too many", List.of("a"))),
              new StoredAnswer<>(
                  1, null, new Outcome.Refused<>(Reason.WRONG_DIMENSION, "", List.of())));
      case ARRIVAL ->
          List.of(
              new Arrival.Given<>(sitingQuery()),
              new Arrival.Given<>(Event.insert(null, null, null)),
              new Arrival.FailedConversion<>(
                  new Reject("malformed", "threw", "toEvent:3", "one", null, null)));
      case LAYOUT -> List.of(new Layout(1, 4, true, 4000, 2, 1L << 40, 1L << 41));
      case PROGRESS -> List.of(Progress.NEW, new Progress(1, 2, 3, 4, 5, 6, true));
    };
  }
}
