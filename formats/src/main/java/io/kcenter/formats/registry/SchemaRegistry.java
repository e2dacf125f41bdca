package io.kcenter.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.kcenter.formats.BadRecord;
import io.kcenter.formats.UnreadableInput;
import io.kcenter.formats.parse.JsonInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * A client for the two calls of the Schema Registry's REST API that reading needs. It never shows
 * its credentials.
 */
public final class SchemaRegistry implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SCHEMA_NOT_FOUND = 40403;
  private static final int LARGEST_ANSWER = 16 << 20;
  private static final int MOST_REFERENCES = 1000;
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  /**
   * A schema as registered.
   *
   * @param type AVRO, JSON or PROTOBUF
   * @param texts the schemas that it refers to, each after those that it needs, and at last itself
   */
  record Entry(String type, List<String> texts) {}

  private final String[] urls;
  private final @Nullable String authorization;
  private final Duration patience;
  private transient @Nullable HttpClient http;

  /** Takes addresses with commas between them, "user:password" or null, and how long to retry. */
  public SchemaRegistry(String addresses, @Nullable String userInfo, Duration patience) {
    urls =
        Arrays.stream(addresses.split(",", -1)).map(SchemaRegistry::checked).toArray(String[]::new);
    authorization =
        userInfo == null
            ? null
            : "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8));
    this.patience = patience;
  }

  private static String checked(String address) {
    if (address.contains("@")) {
      throw new UnreadableInput(
          "--schema-registry must not hold a password, since command lines are visible to others; use --schema-registry-auth FILE");
    }
    try {
      URI uri = URI.create(address.strip());
      if (uri.getHost() != null
          && String.valueOf(uri.getScheme()).matches("https?")
          && uri.getQuery() == null) {
        return uri.toString().replaceFirst("/+$", "");
      }
    } catch (IllegalArgumentException e) {
      // Said below.
    }
    throw new UnreadableInput("--schema-registry must be an address such as https://registry:8081");
  }

  /** Returns the schema with an id, or null if the registry says that it has none. */
  @Nullable Entry schema(int id) {
    JsonNode found = get("/schemas/ids/" + id);
    if (found == null) {
      return null;
    }
    String type = found.path("schemaType").asText("AVRO");
    List<String> texts = new ArrayList<>();
    if (type.equals("AVRO")) {
      collect(found, new HashSet<>(), texts);
    }
    return new Entry(type, texts);
  }

  private void collect(JsonNode schema, Set<String> fetched, List<String> texts) {
    for (JsonNode reference : schema.path("references")) {
      String path =
          "/subjects/"
              + URLEncoder.encode(reference.path("subject").asText(), UTF_8).replace("+", "%20")
              + "/versions/"
              + reference.path("version").asInt()
              + "?deleted=true";
      if (fetched.add(path)) {
        JsonNode needed = fetched.size() > MOST_REFERENCES ? null : get(path);
        if (needed == null) {
          throw unavailable("does not give the schema that another refers to, " + path);
        }
        collect(needed, fetched, texts);
      }
    }
    texts.add(schema.path("schema").asText());
  }

  private @Nullable JsonNode get(String path) {
    long start = System.nanoTime();
    for (int attempt = 0; ; attempt++) {
      String trouble;
      try {
        HttpResponse<InputStream> response = send(urls[attempt % urls.length] + path);
        JsonNode body = bodyOf(response);
        int status = response.statusCode();
        if (status == 200 && body.path("schema").isTextual()) {
          return body;
        }
        // Any other 404 comes from a wrong address or a proxy, and says nothing about the schema.
        if (status == 404 && body.path("error_code").asInt() == SCHEMA_NOT_FOUND) {
          return null;
        }
        if (status == 401 || status == 403) {
          throw unavailable("refuses access (HTTP " + status + "); check --schema-registry-auth");
        }
        trouble = "HTTP " + status + " without a schema";
        if (status < 500 && status != 408 && status != 429) {
          throw unavailable("answers " + path + " with " + trouble + "; check the address");
        }
      } catch (IOException e) {
        trouble = requireNonNullElse(e.getMessage(), "no connection");
      }
      if (System.nanoTime() - start > patience.toNanos()) {
        throw unavailable("did not answer in " + (attempt + 1) + " tries (" + trouble + ")");
      }
      pause(FIRST_PAUSE_MILLIS << Math.min(attempt, 5));
    }
  }

  private HttpResponse<InputStream> send(String url) throws IOException {
    http =
        http != null
            ? http
            : HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(TIMEOUT)
                .build();
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url))
            .timeout(TIMEOUT)
            .header("Accept", "application/vnd.schemaregistry.v1+json, application/json");
    if (authorization != null) {
      request.header("Authorization", authorization);
    }
    try {
      return http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  private static JsonNode bodyOf(HttpResponse<InputStream> response) throws IOException {
    try (InputStream body = response.body()) {
      return new JsonInput(LARGEST_ANSWER, 64).parse(body.readNBytes(LARGEST_ANSWER));
    } catch (BadRecord noJson) {
      return MissingNode.getInstance();
    }
  }

  private static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("the job is being stopped");
  }

  private RegistryUnavailable unavailable(String what) {
    return new RegistryUnavailable("the schema registry at " + String.join(",", urls) + " " + what);
  }
}
