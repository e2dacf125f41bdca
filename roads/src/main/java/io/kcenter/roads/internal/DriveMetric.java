package io.kcenter.roads.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kcenter.core.internal.space.RoadMetric;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The metric itself. It travels as the name and digest of its extract, and opens the graph where it
 * arrives.
 */
public final class DriveMetric implements RoadMetric {
  private static final long serialVersionUID = 1L;

  /** Further than this, the plane that points are snapped in is no longer true. */
  private static final double MOST_METRES = 100_000;

  private final Extract extract;
  private final double mostMetres;
  private transient volatile @Nullable RoadNetwork network;

  /** The service. */
  public static final class Opener implements Provider {
    /** For {@link java.util.ServiceLoader}. */
    public Opener() {}

    @Override
    public RoadMetric open(Path file, double mostMetres, Consumer<String> progress) {
      if (!(mostMetres >= 1 && mostMetres <= MOST_METRES)) {
        throw new IllegalArgumentException(
            "the limit on a point's distance from a road must be from 1 m to 100 km, not "
                + mostMetres
                + " m");
      }
      Extract extract = Extract.at(file);
      return new DriveMetric(extract, mostMetres, RoadNetwork.of(extract, progress));
    }
  }

  private DriveMetric(Extract extract, double mostMetres, RoadNetwork network) {
    this.extract = extract;
    this.mostMetres = mostMetres;
    this.network = network;
  }

  RoadNetwork network() {
    RoadNetwork open = network;
    if (open == null) {
      open = RoadNetwork.of(extract, LoggerFactory.getLogger(DriveMetric.class)::info);
      network = open;
    }
    return open;
  }

  @Override
  public Place place(double[] point) {
    return network().place(point, mostMetres);
  }

  /**
   * A change to snapping, labels or the profile must change this too, or restored nets would keep
   * their old radii.
   */
  @Override
  public long edition() {
    return UUID.nameUUIDFromBytes(
                (extract.digest() + GraphCache.LAYOUT + mostMetres).getBytes(UTF_8))
            .getLeastSignificantBits()
        | 1;
  }

  @Override
  public List<Road> roads(List<double[]> around, int most) {
    return network().roads(around, most);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DriveMetric that
        && extract.digest().equals(that.extract.digest())
        && mostMetres == that.mostMetres;
  }

  @Override
  public int hashCode() {
    return Objects.hash(extract.digest(), mostMetres);
  }
}
