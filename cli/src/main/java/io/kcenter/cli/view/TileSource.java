package io.kcenter.cli.view;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.kcenter.job.console.Failure;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A server of map tiles. Its URL may hold an API key, so no message repeats any of it. */
final class TileSource {
  private final String template;
  private final String origin;
  private final String attribution;

  private TileSource(String template, String origin, String attribution) {
    this.template = template;
    this.origin = origin;
    this.attribution = attribution;
  }

  static TileSource of(String template, @Nullable String attribution) {
    URI tile = anyTile(template);
    String host = tile.getHost().toLowerCase(Locale.ROOT);
    return new TileSource(
        template,
        tile.getScheme() + "://" + host + (tile.getPort() < 0 ? "" : ":" + tile.getPort()),
        attribution == null || attribution.isBlank() ? defaultAttribution(host) : attribution);
  }

  private static URI anyTile(String template) {
    if (!template.matches("(?is)https?://.*")) {
      throw Failure.usage("--tiles takes a URL that starts with http:// or https://");
    }
    if (!Stream.of("{z}", "{x}", "{y}").allMatch(template::contains)) {
      throw Failure.usage("--tiles needs {z}, {x} and {y} in its URL");
    }
    // No host name has an underscore, so a placeholder in the host is refused below.
    String filled = template.replaceAll("\\{[zxy]}", "_");
    if (filled.contains("{")) {
      throw Failure.usage("--tiles fills in only {z}, {x} and {y}; for {s}, write a subdomain");
    }
    URI tile;
    try {
      tile = new URI(filled);
    } catch (URISyntaxException e) {
      throw Failure.usage("--tiles is not a valid URL: " + e.getReason());
    }
    // A content security policy cannot name an IPv6 address, and images are fetched with no login.
    if (tile.getHost() == null || tile.getHost().startsWith("[") || tile.getUserInfo() != null) {
      throw Failure.usage("--tiles needs one host name or IPv4 address, with no user or password");
    }
    return tile;
  }

  private static String defaultAttribution(String host) {
    return ("." + host).endsWith(".openstreetmap.org")
        ? "© OpenStreetMap contributors, openstreetmap.org/copyright"
        : "Map tiles: " + host;
  }

  /** The scheme, host and port, as a content security policy names them. */
  String origin() {
    return origin;
  }

  String json() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("url", template)
        .put("attribution", attribution)
        .toString();
  }
}
