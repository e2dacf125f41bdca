package io.kcenter.operators.internal.config;

import java.io.IOException;
import java.util.UUID;
import org.apache.flink.util.InstantiationUtil;
import org.jspecify.annotations.Nullable;

/** Names a job's fixed centers, candidates and radius, so that a restore can notice other ones. */
public final class SitingDigest {
  private SitingDigest() {}

  /** Returns null for a question without any. */
  public static @Nullable String of(ResolvedQuestion<?> question) {
    if (!question.hasSiting()) {
      return null;
    }
    try {
      byte[] bytes =
          InstantiationUtil.serializeObject(
              new Object[] {question.fixed(), question.candidates(), question.within()});
      return UUID.nameUUIDFromBytes(bytes).toString();
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "fixed centers and candidates are sent with the job, so their points must be Serializable: "
              + e.getMessage(),
          e);
    }
  }
}
