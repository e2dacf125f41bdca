package io.kcenter.versions;

import io.kcenter.core.Metrics;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.model.Trigger;
import io.kcenter.operators.EventTime;
import io.kcenter.operators.KCenter;
import io.kcenter.state.KCenterKryo;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/**
 * Runs two uses of the operator on RocksDB, one of them in event time with shards. {@code save
 * FOLDER} stops the job midway and prints its savepoint; {@code restore SAVEPOINT} finishes it.
 */
public final class LibraryCheck {
  private static final int INSERTS = 20_000;
  private static final int WINDOW = 5000;
  private static final long TIME_ZERO = 1_600_000_000_000L;

  /** The job runs in this process. */
  private static final Queue<Snapshot<double[]>> SNAPSHOTS = new ConcurrentLinkedQueue<>();

  private static final AtomicLong FIRST_READ = new AtomicLong(-1);

  private LibraryCheck() {}

  public static void main(String[] arguments) throws Exception {
    Configuration configuration = Checks.loopback();
    configuration.setString("state.backend.type", "rocksdb");
    configuration.setString("pipeline.generic-types", "false");
    if (arguments[0].equals("save")) {
      checkKryo();
      save(start(configuration, RateLimiterStrategy.perSecond(1500)), arguments[1]);
    } else {
      configuration.setString("execution.state-recovery.path", arguments[1]);
      start(configuration, RateLimiterStrategy.noOp()).getJobExecutionResult().get();
      checkEnd();
    }
  }

  private static void checkKryo() {
    boolean isRefused = false;
    try {
      KCenterKryo.register(new Configuration());
    } catch (UnsupportedOperationException e) {
      isRefused = true;
    }
    Checks.require(
        isRefused == EnvironmentInformation.getVersion().startsWith("1."),
        "only Flink 1 lacks Kryo 5");
  }

  private static JobClient start(Configuration configuration, RateLimiterStrategy<?> pace)
      throws Exception {
    StreamExecutionEnvironment env =
        StreamExecutionEnvironment.getExecutionEnvironment(configuration);
    DataStream<Long> numbers =
        env.fromSource(
                new DataGeneratorSource<>(LibraryCheck::noted, INSERTS, pace, Types.LONG),
                WatermarkStrategy.noWatermarks(),
                "numbers")
            .setParallelism(1)
            .uid("numbers");
    collect(
        KCenter.over(Metrics.euclidean())
            .k(5)
            .last(WINDOW)
            .everyEvents(1000)
            .stable()
            .apply(numbers, number -> insert("plain", number)));
    collect(
        KCenter.over(Metrics.euclidean())
            .k(5)
            .uid("timed")
            .shards(2)
            .eventTime(EventTime.maxOutOfOrder(Duration.ofSeconds(1)))
            .every(Duration.ofSeconds(1))
            .ttl(Duration.ofMillis(WINDOW))
            .apply(numbers, number -> insert("timed", number)));
    return env.executeAsync();
  }

  private static Long noted(Long number) {
    FIRST_READ.compareAndSet(-1, number);
    return number;
  }

  private static Event<double[]> insert(String key, long number) {
    return Event.insert(key, "p" + number, Checks.point(number)).at(TIME_ZERO + number);
  }

  private static void collect(DataStream<Snapshot<double[]>> snapshots) {
    snapshots.filter(snapshot -> SNAPSHOTS.add(snapshot)).sinkTo(new DiscardingSink<>());
  }

  private static void save(JobClient job, String folder) throws Exception {
    while (SNAPSHOTS.stream().map(Snapshot::key).distinct().count() < 2) {
      Checks.require(!job.getJobExecutionResult().isDone(), "the job ended early");
      Thread.sleep(20);
    }
    System.out.println(job.stopWithSavepoint(false, folder, SavepointFormatType.CANONICAL).get());
  }

  private static void checkEnd() {
    Checks.require(FIRST_READ.get() > 0, "the job started afresh");
    for (Snapshot<double[]> snapshot : SNAPSHOTS) {
      // The n-th snapshot of the plain use follows its n-th thousand of inserts.
      long end =
          Math.min(
              INSERTS,
              snapshot.key().equals("plain")
                  ? 1000 * snapshot.sequence()
                  : snapshot.time() - TIME_ZERO + 1);
      long start = Math.max(0, end - WINDOW);
      Checks.require(
          snapshot.points() == end - start,
          snapshot.key() + " has " + snapshot.points() + " points after " + end + " inserts");
      Checks.cover(
          LongStream.range(start, end),
          snapshot.clusters().stream().map(cluster -> cluster.center().point()).toList(),
          snapshot.radius(),
          snapshot.lowerBound());
    }
    Checks.require(
        SNAPSHOTS.stream().filter(snapshot -> snapshot.trigger() == Trigger.END).count() == 2,
        "both uses must end with a snapshot");
  }
}
