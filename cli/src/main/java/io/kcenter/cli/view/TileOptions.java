package io.kcenter.cli.view;

import io.kcenter.job.console.Failure;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a street map under the picture. A new instance asks for none. */
public final class TileOptions {
  @Option(
      names = "--tiles",
      paramLabel = "URL",
      description =
          "A street map, such as https://tile.openstreetmap.org/{z}/{x}/{y}.png. The page holds"
              + " this URL and fetches from it. Default: none.")
  private @Nullable String url;

  @Option(
      names = "--tiles-attribution",
      paramLabel = "TEXT",
      description =
          "The credit shown on the street map. Default: OpenStreetMap's for its servers, or else"
              + " the server's name.")
  private @Nullable String attribution;

  /** Throws a usage failure if the options are wrong. Call it before any long work. */
  public void check() {
    source();
  }

  Optional<TileSource> source() {
    if (url == null && attribution != null) {
      throw Failure.usage("--tiles-attribution needs --tiles");
    }
    return Optional.ofNullable(url).map(template -> TileSource.of(template, attribution));
  }
}
