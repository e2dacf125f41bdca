package io.kcenter.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.kcenter.job.console.Failure;
import io.kcenter.job.console.Notices;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the page, and the snapshots that came after it was loaded. */
public final class ViewServer implements AutoCloseable {
  private static final Pattern NEWER = Pattern.compile("/snapshots\\?after=(\\d{1,18})");

  private final SnapshotLog log;
  private final TileOptions tiles;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(4);
  private final String host;

  public ViewServer(SnapshotLog log, String host, int port) {
    this(log, new TileOptions(), host, port);
  }

  public ViewServer(SnapshotLog log, TileOptions tiles, String host, int port) {
    this.log = log;
    this.tiles = tiles;
    this.host = host.contains(":") ? "[" + host + "]" : host;
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getByName(host), port), 0);
    } catch (IOException | IllegalArgumentException e) {
      throw Failure.usage("cannot listen on " + host + ":" + port + ": " + e.getMessage());
    }
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  public String url() {
    return "http://" + host + ":" + server.getAddress().getPort() + "/";
  }

  public void announce() {
    Notices.say("serving " + url() + " (Ctrl-C stops)");
  }

  public void openBrowser() {
    String system = System.getProperty("os.name", "");
    String opener =
        system.startsWith("Mac") ? "open" : system.startsWith("Windows") ? "explorer" : "xdg-open";
    try {
      new ProcessBuilder(opener, url())
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      Notices.say("found no browser to start; open that address yourself");
    }
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      Matcher newer = NEWER.matcher(exchange.getRequestURI().toString());
      if (!isForThisHost(exchange)) {
        send(exchange, 403, "text/plain", "use " + url());
      } else if (!exchange.getRequestMethod().equals("GET")) {
        send(exchange, 405, "text/plain", "only GET is served");
      } else if (exchange.getRequestURI().getPath().equals("/")) {
        send(exchange, 200, "text/html", ViewPage.html(log, tiles, true));
      } else if (newer.matches()) {
        send(exchange, 200, "application/json", log.after(Long.parseLong(newer.group(1))));
      } else {
        send(exchange, 404, "text/plain", "not found");
      }
    }
  }

  /**
   * A web page elsewhere could otherwise read the snapshots, by pointing its own name at 127.0.0.1.
   */
  private boolean isForThisHost(HttpExchange exchange) {
    String name =
        requireNonNullElse(exchange.getRequestHeaders().getFirst("Host"), "")
            .replaceFirst(":\\d+$", "");
    return !server.getAddress().getAddress().isLoopbackAddress()
        || List.of(host, "127.0.0.1", "localhost", "[::1]").contains(name);
  }

  private static void send(HttpExchange exchange, int status, String type, String body)
      throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
