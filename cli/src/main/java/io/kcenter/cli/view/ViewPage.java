package io.kcenter.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.kcenter.job.console.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Assembles the page, with its scripts, styles, map and data inline. */
public final class ViewPage {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  /** In the order in which they need each other. */
  private static final List<String> SCRIPTS =
      List.of(
          "common.js",
          "metrics.js",
          "land.js",
          "tiles.js",
          "map.js",
          "principal.js",
          "plane.js",
          "marks.js",
          "roads.js",
          "plot.js",
          "history.js",
          "page.js");

  private ViewPage() {}

  /** Returns the self-contained page. */
  public static String html(SnapshotLog log, TileOptions tiles) throws IOException {
    return html(log, tiles, false);
  }

  public static void write(SnapshotLog log, Path file) {
    write(log, new TileOptions(), file);
  }

  public static void write(SnapshotLog log, TileOptions tiles, Path file) {
    try {
      Files.write(file, html(log, tiles, false).getBytes(UTF_8));
    } catch (IOException e) {
      throw Failure.usage(
          "cannot write "
              + file
              + ": "
              + (e instanceof NoSuchFileException ? "its folder does not exist" : e));
    }
  }

  static String html(SnapshotLog log, TileOptions tiles, boolean live) throws IOException {
    String licences = "/*\n" + resource(D3 + "LICENSE") + "\n" + resource("land.LICENSE") + "*/\n";
    StringBuilder script = new StringBuilder(licences + resource(D3 + "dist/d3.min.js") + "\n");
    for (String name : SCRIPTS) {
      script.append(resource(name));
    }
    Optional<TileSource> source = tiles.source();
    String data = log.after(0);
    // The outline is most of a page's size, and only a map needs it.
    boolean mayShowMap = live || data.contains("\"haversine\"") || data.contains("\"drive\"");
    Map<String, String> parts =
        Map.of(
            "policy", policy(script.toString(), source, live),
            "style", resource("page.css"),
            "land", mayShowMap ? resource("land.txt") : "",
            "live", Boolean.toString(live),
            "tiles", embedded(source.map(TileSource::json).orElse("null")),
            "data", embedded(data),
            "script", script.toString());
    // One pass, so that nothing in the data is taken for a placeholder.
    return Pattern.compile("\\{\\{(\\w+)}}")
        .matcher(resource("page.html"))
        .replaceAll(
            placeholder ->
                Matcher.quoteReplacement(requireNonNull(parts.get(placeholder.group(1)))));
  }

  private static String policy(String script, Optional<TileSource> tiles, boolean live) {
    return "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
        + tiles.map(source -> " " + source.origin()).orElse("")
        + "; script-src 'sha256-"
        + sha256(script)
        + "'"
        + (live ? "; connect-src 'self'" : "");
  }

  /** No text in some JSON can end the element that holds it if no "<" is left in it. */
  private static String embedded(String json) {
    return json.replace("<", "\\u003c");
  }

  private static String sha256(String text) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** Browsers read line ends as "\n" before they hash a script. */
  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(ViewPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
