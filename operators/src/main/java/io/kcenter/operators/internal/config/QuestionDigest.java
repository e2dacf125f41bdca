package io.kcenter.operators.internal.config;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.UUID;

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
    // Flink's helper for this would start the logging, which is a seventh of a short solve.
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new Object[] {question, onChange});
      out.flush();
      return UUID.nameUUIDFromBytes(bytes.toByteArray()).getLeastSignificantBits() | 1;
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "fixed centers and candidates are sent with the job, so their points must be Serializable: "
              + e.getMessage(),
          e);
    }
  }
}
