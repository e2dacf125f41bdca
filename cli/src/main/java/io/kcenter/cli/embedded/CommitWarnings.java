package io.kcenter.cli.embedded;

import io.kcenter.job.Checkpoints;
import java.io.IOException;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.internal.KafkaCommitter;
import org.apache.logging.log4j.core.Filter;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.filter.AbstractFilter;

/**
 * Hides the Kafka sink's warning of data loss where none can have happened.
 *
 * <p>On a restore the sink commits the checkpoint's transactions again. One that was committed
 * before the failure may have had its id used since, and the sink cannot tell that from one that
 * timed out. A transaction starts at most half its timeout before its checkpoint, so that of a
 * checkpoint younger than the other half has not timed out.
 */
final class CommitWarnings extends AbstractFilter implements AutoCloseable {
  private final String checkpoints;

  private CommitWarnings(String checkpoints) {
    this.checkpoints = checkpoints;
  }

  /** Filters until closed, for a job that keeps its checkpoints in a folder. */
  static CommitWarnings filterFor(String checkpoints) {
    CommitWarnings filter = new CommitWarnings(checkpoints);
    committerLog().addFilter(filter);
    return filter;
  }

  private static LoggerConfig committerLog() {
    return LoggerContext.getContext(false)
        .getConfiguration()
        .getLoggerConfig(KafkaCommitter.class.getName());
  }

  @Override
  public Filter.Result filter(LogEvent event) {
    // The warning's parameters are the request, two property names and the timeout.
    Object[] parameters = event.getMessage().getParameters();
    boolean harmless =
        event.getMessage().getFormattedMessage().contains("already fenced")
            && parameters != null
            && parameters.length >= 4
            && parameters[0] instanceof Committer.CommitRequest<?> request
            && request.getCommittable() instanceof KafkaCommittable restored
            && restored.getProducer().isEmpty()
            && checkpointAgeMillis() < Long.parseLong(parameters[3].toString().strip()) / 2;
    return harmless ? Filter.Result.DENY : Filter.Result.NEUTRAL;
  }

  private long checkpointAgeMillis() {
    try {
      return Checkpoints.latest(checkpoints)
          .map(file -> System.currentTimeMillis() - file.getModificationTime())
          .orElse(Long.MAX_VALUE);
    } catch (IOException e) {
      return Long.MAX_VALUE;
    }
  }

  @Override
  public void close() {
    committerLog().removeFilter(this);
  }
}
