package io.kcenter.benchmarks;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Loads a release's {@code core}, which {@code bin/bench --release} builds from git, beside this
 * one.
 */
final class ReleasedLoader extends URLClassLoader {
  static final String PROPERTY = "kcenter.released";

  private static @Nullable ReleasedLoader instance;

  private ReleasedLoader(URL core) {
    super(
        new URL[] {core, Subject.class.getProtectionDomain().getCodeSource().getLocation()},
        getPlatformClassLoader());
  }

  static boolean isAvailable() {
    return !System.getProperty(PROPERTY, "").isEmpty();
  }

  static synchronized Subject subject(String metric) {
    try {
      if (instance == null) {
        instance = new ReleasedLoader(Path.of(System.getProperty(PROPERTY)).toUri().toURL());
      }
      return instance
          .loadClass(LibrarySubject.class.getName())
          .asSubclass(Subject.class)
          .getConstructor(String.class)
          .newInstance(metric);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load the released jar", e);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    return name.equals(Subject.class.getName()) ? Subject.class : super.findClass(name);
  }
}
