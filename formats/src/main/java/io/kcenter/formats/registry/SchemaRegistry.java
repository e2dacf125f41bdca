package io.kcenter.formats.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.kcenter.formats.UnreadableInput;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A client for the calls of the Schema Registry's REST API that reading needs. It never shows its
 * credentials.
 */
public final class SchemaRegistry implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SCHEMA_NOT_FOUND = 40403;

  private static final int MOST_REFERENCES = 1000;
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long SHORTEST_TRY_MILLIS = 1000;
  private static final long LONGEST_TRY_MILLIS = 10_000;
  private static final Pattern CONTEXT = Pattern.compile(":\\.[^:]*:");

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
  private transient @Nullable RegistryHttp http;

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

  /** Returns a schema, or null if the registry says that it has none. */
  @Nullable Entry schema(SchemaName name) {
    // Given the subject, a registry looks through its contexts. Producers that name subjects
    // otherwise need the plain question.
    JsonNode found =
        name.isGuid()
            ? null
            : get("/schemas/ids/" + name.id() + "?subject=" + encoded(name.subject()), true);
    found =
        found != null
            ? found
            : get((name.isGuid() ? "/schemas/guids/" : "/schemas/ids/") + name.id(), false);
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

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  private void collect(JsonNode schema, Set<String> fetched, List<String> texts) {
    Matcher context = CONTEXT.matcher(schema.path("subject").asText());
    for (JsonNode reference : schema.path("references")) {
      String subject = reference.path("subject").asText();
      // A reference without a context is in that of the schema that makes it.
      String path =
          "/subjects/"
              + encoded(
                  context.lookingAt() && !subject.startsWith(":.")
                      ? context.group() + subject
                      : subject)
              + "/versions/"
              + reference.path("version").asInt()
              + "?deleted=true";
      if (fetched.add(path)) {
        JsonNode needed = fetched.size() > MOST_REFERENCES ? null : get(path, false);
        if (needed == null) {
          throw unavailable("does not give the schema that another refers to, " + path);
        }
        collect(needed, fetched, texts);
      }
    }
    texts.add(schema.path("schema").asText());
  }

  /**
   * Returns null if there is no such schema, or if a question that is only a first try is turned
   * down.
   */
  private @Nullable JsonNode get(String path, boolean isFirstTry) {
    long start = System.nanoTime();
    for (int attempt = 0; ; attempt++) {
      String trouble;
      try {
        RegistryHttp.Reply reply = http().get(urls[attempt % urls.length] + path);
        JsonNode body = reply.body();
        int status = reply.status();
        boolean isFinal = status < 500 && status != 408 && status != 429;
        if (reply.movedTo() != null) {
          throw unavailable(
              "redirects to "
                  + reply.movedTo()
                  + ", where no credentials are sent unasked; if that is the registry, add it to --schema-registry");
        }
        if (status == 200 && body.path("schema").isTextual()) {
          return body;
        }
        // Any other 404 comes from a wrong address or a proxy, and says nothing about the schema.
        if ((isFirstTry && isFinal)
            || (status == 404 && body.path("error_code").asInt() == SCHEMA_NOT_FOUND)) {
          return null;
        }
        if (status == 401 || status == 403) {
          throw unavailable("refuses access (HTTP " + status + "); check --schema-registry-auth");
        }
        trouble = "HTTP " + status + " without a schema";
        if (isFinal) {
          throw unavailable("answers " + path + " with " + trouble + "; check the address");
        }
      } catch (IOException e) {
        trouble = requireNonNullElse(e.getMessage(), "no connection");
      } catch (InterruptedException e) {
        throw cancelled();
      }
      if (System.nanoTime() - start > patience.toNanos()) {
        throw unavailable("did not answer in " + (attempt + 1) + " tries (" + trouble + ")");
      }
      pause(FIRST_PAUSE_MILLIS << Math.min(attempt, 5));
    }
  }

  private RegistryHttp http() {
    if (http == null) {
      http =
          new RegistryHttp(
              List.of(urls),
              authorization,
              Duration.ofMillis(
                  Math.max(
                      SHORTEST_TRY_MILLIS, Math.min(LONGEST_TRY_MILLIS, patience.toMillis()))));
    }
    return http;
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
