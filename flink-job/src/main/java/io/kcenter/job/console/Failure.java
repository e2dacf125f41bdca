package io.kcenter.job.console;

import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.registry.RegistryUnavailable;
import io.kcenter.operators.internal.config.OutOfRange;
import org.apache.flink.util.SerializedThrowable;

/** An end that one line explains. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public static final int FAILED = 1;
  public static final int USAGE = 2;
  public static final int REJECTS = 3;

  private final int status;

  private Failure(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  /** Wrong options, or input that cannot be read. */
  public static Failure usage(String message) {
    return new Failure(USAGE, message);
  }

  /** A value that the builder has refused. */
  public static Failure usage(IllegalArgumentException refusal) {
    return usage(
        refusal instanceof OutOfRange range
            ? range.forCommandLine()
            : String.valueOf(refusal.getMessage()));
  }

  public static Failure failed(String message) {
    return new Failure(FAILED, message);
  }

  public int status() {
    return status;
  }

  /** Finds the failure among the causes, or makes one of the root cause. */
  public static Failure of(Throwable thrown) {
    Throwable root = thrown;
    for (Throwable cause = thrown; cause != null; ) {
      root =
          cause instanceof SerializedThrowable wrapped
              ? wrapped.deserializeError(Failure.class.getClassLoader())
              : cause;
      if (root instanceof Failure failure) {
        return failure;
      }
      if (root instanceof UnreadableInput unreadable) {
        return usage(String.valueOf(unreadable.getMessage()));
      }
      if (root instanceof RegistryUnavailable registry) {
        return failed(String.valueOf(registry.getMessage()));
      }
      cause = root.getCause();
    }
    if (root instanceof OutOfMemoryError) {
      return failed(
          "out of memory ("
              + root.getMessage()
              + "); raise the heap with -Xmx, add a window, or use -Dstate.backend.type=rocksdb");
    }
    boolean speaksForItself =
        root instanceof IllegalStateException || root instanceof IllegalArgumentException;
    return failed(
        speaksForItself && root.getMessage() != null ? root.getMessage() : root.toString());
  }
}
