package io.kcenter.operators.internal;

import static java.util.Objects.requireNonNull;

import io.kcenter.operators.KCenter;
import io.kcenter.operators.internal.config.Settings;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the stock job read a builder's settings and set its wording, which are no part of the public
 * API.
 */
public final class BuilderAccess {
  private static @Nullable Function<KCenter<?>, Settings<?>> reader;

  private static @Nullable Consumer<KCenter<?>> rewording;

  private BuilderAccess() {}

  /** Called once, as {@link KCenter} is loaded. */
  public static void grant(
      Function<KCenter<?>, Settings<?>> settings, Consumer<KCenter<?>> toCommandLine) {
    reader = settings;
    rewording = toCommandLine;
  }

  /** Makes a builder's messages name options in place of methods. */
  public static void nameOptions(KCenter<?> builder) {
    requireNonNull(rewording).accept(builder);
  }

  /** Returns the settings, or throws what {@link KCenter#validate} would. */
  @SuppressWarnings("unchecked") // The settings are those of this builder.
  public static <P> Settings<P> settingsOf(KCenter<P> builder) {
    return (Settings<P>) requireNonNull(reader).apply(builder);
  }
}
