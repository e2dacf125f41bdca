package io.kcenter.roads.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import com.graphhopper.routing.util.AllEdgesIterator;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.util.Helper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Imported graphs, in a folder, by the content of their extracts. A graph is imported beside its
 * place and renamed once it is whole, under a lock that the system frees if the process dies.
 */
record GraphCache(Path folder) {
  /** Another way to import needs another name. */
  static final String LAYOUT = "-car-2";

  private static final long PAUSE_MILLIS = 200;

  /** Returns the user's own cache. */
  static GraphCache usual() {
    String named = System.getProperty("kcenter.cache", System.getenv("KCENTER_CACHE"));
    String caches = System.getenv("XDG_CACHE_HOME");
    Path root =
        named != null && !named.isEmpty()
            ? Path.of(named)
            : (caches != null && !caches.isEmpty()
                    ? Path.of(caches)
                    : Path.of(System.getProperty("user.home"), ".cache"))
                .resolve("kcenter");
    return new GraphCache(root.resolve("roads"));
  }

  CarRouter open(Extract extract, Consumer<String> progress) {
    Path graph = folder.resolve(extract.digest() + LAYOUT);
    CarRouter cached = loaded(graph);
    if (cached != null) {
      return cached;
    }
    try (FileChannel lock =
        FileChannel.open(
            Files.createDirectories(folder).resolve(graph.getFileName() + ".lock"),
            CREATE,
            WRITE)) {
      await(lock, progress);
      // Whoever held the lock may have imported it.
      cached = loaded(graph);
      return cached != null ? cached : imported(extract, graph, progress);
    } catch (IOException e) {
      throw Extract.refusal(
          extract.path(),
          "their cache "
              + folder
              + " cannot be written ("
              + e
              + "); name another folder in KCENTER_CACHE");
    }
  }

  private static void await(FileChannel lock, Consumer<String> progress) throws IOException {
    for (int tries = 0; !tryLock(lock); tries++) {
      if (tries == 0) {
        progress.accept("waiting for another import of the same roads");
      }
      try {
        Thread.sleep(PAUSE_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted while waiting for an import of roads", e);
      }
    }
  }

  private static boolean tryLock(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByAnotherJobInThisProcess) {
      return false;
    }
  }

  /** Returns null if the graph is not there, or has been damaged since. */
  private static @Nullable CarRouter loaded(Path graph) {
    try {
      if (!Files.readString(graph.resolve("checksum")).equals(checksum(graph))) {
        return null;
      }
    } catch (IOException absent) {
      return null;
    }
    CarRouter router = new CarRouter(graph, step -> {});
    router.setAllowWrites(false);
    return router.load() ? router : null;
  }

  private static CarRouter imported(Extract extract, Path graph, Consumer<String> progress)
      throws IOException {
    extract.checkUnchanged();
    progress.accept("importing " + Path.of(extract.path()).getFileName() + " once, into " + graph);
    Path draft = graph.resolveSibling(graph.getFileName() + ".draft");
    delete(draft);
    try {
      importInto(draft, extract, progress);
      extract.checkUnchanged();
      Files.writeString(draft.resolve("checksum"), checksum(draft));
      delete(graph);
      Files.move(draft, graph, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      delete(draft);
    }
    return requireNonNull(loaded(graph), "the graph that was just imported");
  }

  private static void importInto(Path draft, Extract extract, Consumer<String> progress) {
    CarRouter router = new CarRouter(draft, progress);
    boolean hasRoads = false;
    try {
      router.setOSMFile(extract.path()).importOrLoad();
      EdgeFilter isUsable = router.usableEdges();
      for (AllEdgesIterator edge = router.getBaseGraph().getAllEdges();
          !hasRoads && edge.next(); ) {
        hasRoads = isUsable.accept(edge);
      }
    } catch (RuntimeException e) {
      String cause = String.valueOf(rootOf(e).getMessage());
      if (!cause.contains("must not be empty")) {
        throw Extract.refusal(
            extract.path(),
            "it is corrupt, cut short, or no OpenStreetMap file: PBF, or XML named .osm, .osm.gz or .osm.bz2 ("
                + rootOf(e)
                + ")");
      }
    } finally {
      router.close();
    }
    if (!hasRoads) {
      throw Extract.refusal(
          extract.path(), "it has no roads for cars that can be driven there and back");
    }
    if (router.crossesTheAntimeridian()) {
      throw Extract.refusal(
          extract.path(),
          "one of its roads crosses longitude 180, where OpenStreetMap splits them");
    }
  }

  private static Throwable rootOf(Throwable thrown) {
    return thrown.getCause() == null ? thrown : rootOf(thrown.getCause());
  }

  /** GraphHopper does not notice changed bytes in its files, and they would be wrong distances. */
  private static String checksum(Path graph) throws IOException {
    CRC32C sum = new CRC32C();
    try (Stream<Path> files = Files.list(graph)) {
      for (Path file : files.filter(path -> !path.endsWith("checksum")).sorted().toList()) {
        try (InputStream in = Files.newInputStream(file)) {
          in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), sum));
        }
      }
    }
    return Long.toHexString(sum.getValue());
  }

  private static void delete(Path graph) throws IOException {
    Helper.removeDir(graph.toFile());
    Files.deleteIfExists(graph);
  }
}
