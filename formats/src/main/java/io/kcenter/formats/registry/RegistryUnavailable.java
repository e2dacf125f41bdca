package io.kcenter.formats.registry;

/**
 * The registry cannot say what a schema is. That is no fault of the record, so it must not become a
 * reject.
 */
public final class RegistryUnavailable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  RegistryUnavailable(String message) {
    super(message, null, false, false);
  }
}
