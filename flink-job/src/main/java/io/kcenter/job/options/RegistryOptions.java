package io.kcenter.job.options;

import io.kcenter.formats.registry.SchemaRegistry;
import io.kcenter.job.console.Failure;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach a Schema Registry. */
public final class RegistryOptions {
  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "For Avro in Confluent's wire format.")
  private @Nullable String url;

  @Option(
      names = "--schema-registry-auth",
      paramLabel = "FILE",
      description = "Holds user:password, alone or as the property basic.auth.user.info.")
  private @Nullable Path authFile;

  @Option(
      names = "--schema-registry-timeout",
      paramLabel = "DURATION",
      description = "How long to retry before the job fails. Default: 2m.")
  private Duration timeout = Duration.ofMinutes(2);

  public boolean isSet() {
    return url != null || authFile != null;
  }

  public @Nullable SchemaRegistry registry() {
    if (url == null && authFile != null) {
      throw Failure.usage("--schema-registry-auth needs --schema-registry");
    }
    return url == null
        ? null
        : new SchemaRegistry(url, authFile == null ? null : userInfo(authFile), timeout);
  }

  private static String userInfo(Path file) {
    try {
      String text = Files.readString(file).strip();
      Properties properties = new Properties();
      if (text.contains("basic.auth.user.info")) {
        properties.load(new StringReader(text));
      }
      String userInfo =
          properties
              .getProperty(
                  "basic.auth.user.info",
                  properties.getProperty("schema.registry.basic.auth.user.info", text))
              .strip();
      if (!userInfo.matches("[^:\\n]+:.*")) {
        throw Failure.usage(
            "--schema-registry-auth " + file + " must hold one line of user:password");
      }
      return userInfo;
    } catch (IOException | IllegalArgumentException e) {
      throw Failure.usage(
          "cannot read --schema-registry-auth "
              + file
              + (e instanceof NoSuchFileException ? ": no such file" : ""));
    }
  }
}
