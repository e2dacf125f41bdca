package io.kcenter.formats.registry;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.parse.JsonInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One GET from a registry, which ends within a time limit and takes the credentials to no other
 * host.
 */
final class RegistryHttp {
  private static final int LARGEST_ANSWER = 16 << 20;
  private static final int MOST_REDIRECTS = 5;

  /**
   * What came back.
   *
   * @param body missing if it is not JSON
   * @param movedTo the host of a redirect that was not followed
   */
  record Reply(int status, JsonNode body, @Nullable String movedTo) {}

  private final HttpClient client;
  private final List<String> trustedOrigins;
  private final @Nullable String authorization;
  private final Duration timeout;

  /** Takes the addresses that the user has named. */
  RegistryHttp(List<String> addresses, @Nullable String authorization, Duration timeout) {
    client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    trustedOrigins = addresses.stream().map(URI::create).map(RegistryHttp::originOf).toList();
    this.authorization = authorization;
    this.timeout = timeout;
  }

  private static String originOf(URI uri) {
    String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
    int port = uri.getPort() >= 0 ? uri.getPort() : scheme.equals("https") ? 443 : 80;
    return scheme + "://" + String.valueOf(uri.getHost()).toLowerCase(Locale.ROOT) + ":" + port;
  }

  Reply get(String url) throws IOException, InterruptedException {
    URI uri = URI.create(url);
    for (int redirects = 0; ; redirects++) {
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      HttpResponse<Void> response = send(uri, body);
      String location = response.headers().firstValue("Location").orElse(null);
      if (response.statusCode() / 100 != 3 || location == null || redirects == MOST_REDIRECTS) {
        return new Reply(response.statusCode(), jsonOf(body), null);
      }
      try {
        uri = uri.resolve(location);
      } catch (IllegalArgumentException noAddress) {
        return new Reply(response.statusCode(), jsonOf(body), null);
      }
      if (!trustedOrigins.contains(originOf(uri))) {
        return new Reply(response.statusCode(), jsonOf(body), originOf(uri));
      }
    }
  }

  /** The client's own timeout ends with the headers, so the whole exchange is waited for here. */
  private HttpResponse<Void> send(URI uri, ByteArrayOutputStream body)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri)
            .header("Accept", "application/vnd.schemaregistry.v1+json, application/json");
    if (authorization != null) {
      request.header("Authorization", authorization);
    }
    Future<HttpResponse<Void>> exchange =
        client.sendAsync(
            request.build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                part ->
                    part.filter(bytes -> body.size() <= LARGEST_ANSWER)
                        .ifPresent(body::writeBytes)));
    try {
      return exchange.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new IOException("no whole reply in " + timeout.toMillis() + " ms", e);
    } catch (ExecutionException e) {
      throw new IOException(requireNonNullElse(e.getCause(), e).getMessage(), e);
    } finally {
      exchange.cancel(true);
    }
  }

  private static JsonNode jsonOf(ByteArrayOutputStream body) {
    try {
      return new JsonInput(LARGEST_ANSWER, 64).parse(body.toByteArray());
    } catch (BadRecord noJson) {
      return MissingNode.getInstance();
    }
  }
}
