package io.kcenter.operators.internal.config;

import java.io.IOException;
import java.util.UUID;
import org.apache.flink.util.InstantiationUtil;

/**
 * Tells one job's question from another's, so that a restored job can notice that it asks something
 * else.
 */
public final class QuestionDigest {
  /** Stands for a question that is not known, and so passes for another than the job's. */
  public static final long UNKNOWN = 0;

  private QuestionDigest() {}

  /** An answer that on-change has not watched over may be broken already, so that counts too. */
  public static long of(ResolvedQuestion<?> question, boolean onChange) {
    try {
      byte[] bytes = InstantiationUtil.serializeObject(new Object[] {question, onChange});
      return UUID.nameUUIDFromBytes(bytes).getLeastSignificantBits() | 1;
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "fixed centers and candidates are sent with the job, so their points must be Serializable: "
              + e.getMessage(),
          e);
    }
  }
}
